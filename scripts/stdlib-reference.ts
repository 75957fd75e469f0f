/** The standard library's public declarations and their doc comments, read from the built library. */
import type {
  Export,
  ModuleInterface,
  TraitDeclaration,
  TypeDeclaration,
} from "../compiler/check/interface.ts";
import { showScheme } from "../compiler/check/terms/print.ts";
import type { Type } from "../compiler/check/types.ts";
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

/** `> expression` is followed by what `show` gives for it, and `>> action` by the lines that it prints. */
export interface Example {
  readonly source: string;
  readonly isAction: boolean;
  readonly output: string[];
}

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
  if ("scheme" in declaration) return { signature: `${nameOf(id)} : ${showScheme(declaration.scheme)}`, doc };
  if ("methods" in declaration) return { signature: traitSignature(declaration), doc };
  const isOpen = exports.some((exported) => exported.kind === "constructor" && exported.type === id);
  return { signature: typeSignature(declaration, isOpen), doc };
}

function typeSignature(declaration: TypeDeclaration, isOpen: boolean): string {
  const { id, parameters } = declaration;
  const head =
    nameOf(id) + (parameters.length > 0 ? `<${parameters.map(({ name }) => name).join(", ")}>` : "");
  const show = (type: Type): string => showScheme({ variables: parameters, constraints: [], type });
  if (declaration.kind === "alias") return `type alias ${head} = ${show(declaration.type)}`;
  if (declaration.kind !== "data" || !isOpen) return `type ${head}`;
  const constructors = declaration.constructors.map(({ name, fields }) =>
    fields.length > 0 ? `${name}(${fields.map(show).join(", ")})` : name,
  );
  return `type ${head}\n  = ${constructors.join("\n  | ")}`;
}

function traitSignature({ id, parents, methods }: TraitDeclaration): string {
  const applied = (trait: GlobalId): string => `${nameOf(trait)}<${methods[0].scheme.variables[0].name}>`;
  const lines = methods.map(({ name, scheme }) => {
    const type = showScheme({ ...scheme, constraints: scheme.constraints.slice(1) });
    return `  ${/^\w/.test(name) ? name : `\`${name}\``} : ${type}\n`;
  });
  const context = parents.length > 0 ? ` with (${parents.map(applied).join(", ")})` : "";
  return `trait ${applied(id)}${context} {\n${lines.join("")}}`;
}

function parseDoc(doc: string): Pick<Entry, "prose" | "examples"> {
  const prose: string[] = [];
  const examples: Example[] = [];
  for (const line of doc.split("\n")) {
    const prompt = /^(>>?) (.*)/.exec(line);
    if (prompt) examples.push({ source: prompt[2], isAction: prompt[1] === ">>", output: [] });
    else (examples.at(-1)?.output ?? prose).push(line);
  }
  return { prose: prose.join("\n").trim(), examples };
}
