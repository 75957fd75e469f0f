/** The standard library's public declarations and their doc comments, read from the built library. */
import {
  type Example,
  parseDoc,
  traitSignature,
  typeSignature,
  valueSignature,
} from "../compiler/analysis/signatures.ts";
import type { Export, ModuleInterface } from "../compiler/check/interface.ts";
import { installedLibrary } from "../compiler/project/installation.ts";
import { internalNames } from "../compiler/resolve/prelude.ts";
import {
  BUILTIN,
  type GlobalId,
  type ModuleId,
  moduleOf,
  nameOf,
  standardModule,
} from "../compiler/resolve/symbols.ts";

export interface Entry {
  readonly kind: "value" | "type" | "trait";
  readonly name: string;
  readonly signature: string;
  readonly prose: string;
  readonly examples: readonly Example[];
}

export function documentedModules(): ModuleInterface[] {
  const ids: ModuleId[] = [BUILTIN, ...installedLibrary.index.names.toSorted().map(standardModule)];
  return ids.map((id) => installedLibrary.interfaceOf(id));
}

/** In the order of the export list. Constructors and methods come with their type or trait. */
export function entriesOf({ exports }: ModuleInterface): Entry[] {
  return exports.flatMap((exported) => {
    if (exported.kind === "constructor" || exported.kind === "method" || internalNames.has(exported.name))
      return [];
    const described = describe(exported.kind, exported.id, exports);
    return described
      ? [
          {
            kind: exported.kind,
            name: exported.name,
            signature: described.signature,
            ...parseDoc(described.doc),
          },
        ]
      : [];
  });
}

/** Null for the primitives and `List`, which have no source. */
function describe(
  kind: Entry["kind"],
  id: GlobalId,
  exports: readonly Export[],
): { signature: string; doc: string } | null {
  const { values, types, traits } = installedLibrary.interfaceOf(moduleOf(id));
  const declaration = { value: values, type: types, trait: traits }[kind].find(
    (candidate) => candidate.id === id,
  );
  if (!declaration?.doc) {
    if (kind === "type" && moduleOf(id) === BUILTIN) return null;
    throw new Error(`${id} has no doc comment`);
  }
  const { doc } = declaration;
  if ("scheme" in declaration) return { signature: valueSignature(nameOf(id), declaration.scheme), doc };
  if ("methods" in declaration) return { signature: traitSignature(declaration), doc };
  const isOpen = exports.some((exported) => exported.kind === "constructor" && exported.type === id);
  return { signature: typeSignature(declaration, isOpen), doc };
}
