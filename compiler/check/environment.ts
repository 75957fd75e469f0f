/** The declarations that checking a module can look up: its own so far, and those of other modules. */
import type { Library } from "../resolve/library.ts";
import { primitiveNames } from "../resolve/prelude.ts";
import { builtin, type GlobalId, globalId, type ModuleId, moduleOf } from "../resolve/symbols.ts";
import type {
  InterfaceLookup,
  ModuleInterface,
  TraitDeclaration,
  TypeDeclaration,
  ValueDeclaration,
} from "./interface.ts";
import type { DataShape } from "./typed.ts";

export interface Imports {
  resolveImport(name: string): ModuleId | null;
  readonly interfaceOf: InterfaceLookup;
  standardExports(): ReadonlyMap<string, readonly string[]>;
}

export type DataDeclaration = TypeDeclaration & { kind: "data" };
export type CotypeDeclaration = TypeDeclaration & { kind: "cotype" };

const opaque = {
  kind: "data",
  doc: null,
  parameters: [],
  typeKind: "*",
  negativeParameters: [],
  constructors: [],
} as const;

/** The types that have no source. */
const primitiveTypes: readonly DataDeclaration[] = [
  ...primitiveNames.filter((name) => name !== "nat").map((name) => ({ ...opaque, id: builtin(name) })),
  { ...opaque, id: builtin("List"), parameters: [{ name: "a" }], typeKind: { parameter: "*", result: "*" } },
  {
    ...opaque,
    id: builtin("nat"),
    constructors: [
      { name: "Zero", fields: [] },
      { name: "Succ", fields: [{ kind: "named", id: builtin("nat"), arguments: [] }] },
    ],
  },
];

export interface DataInfo {
  readonly declaration: DataDeclaration;
  readonly shape: DataShape;
  readonly indexes: ReadonlyMap<string, number>;
}

export class Environment {
  readonly id: ModuleId;
  readonly imports: Imports;
  readonly types = new Map<GlobalId, TypeDeclaration>(primitiveTypes.map((type) => [type.id, type]));
  readonly traits = new Map<GlobalId, TraitDeclaration>();
  private readonly values = new Map<GlobalId, ValueDeclaration>();
  private readonly loaded: Set<ModuleId>;
  private readonly data = new Map<GlobalId, DataInfo>();
  private readonly ancestry = new Map<GlobalId, Map<GlobalId, GlobalId | null>>();

  constructor(id: ModuleId, imports: Imports) {
    this.id = id;
    this.imports = imports;
    this.loaded = new Set([id]);
  }

  library(): Library {
    const { imports } = this;
    return {
      resolveImport: (name) => {
        const module = imports.resolveImport(name);
        return module === null || isUnreadable(imports.interfaceOf(module)) ? null : module;
      },
      standardExports: () => imports.standardExports(),
      exportsOf: (module) => [
        ...imports.interfaceOf(module).exports,
        ...imports.interfaceOf(module).invalidExports,
      ],
      defines: (module, name) =>
        [this.values, this.types, this.traits].some((table) =>
          this.lookUp<unknown>(table, globalId(module, name)),
        ),
      labelsOf: (id) => {
        const type = this.type(id);
        return type.kind === "cotype" ? type.fields.map(({ label }) => label) : [];
      },
    };
  }

  isOwn(id: GlobalId): boolean {
    return id[this.id.length] === "/" && id.startsWith(this.id);
  }

  importedValue(id: GlobalId): ValueDeclaration {
    return this.lookUp(this.values, id) ?? undeclared(id);
  }

  type(id: GlobalId): TypeDeclaration {
    return this.lookUp(this.types, id) ?? undeclared(id);
  }

  trait(id: GlobalId): TraitDeclaration {
    return this.lookUp(this.traits, id) ?? undeclared(id);
  }

  dataInfo(id: GlobalId): DataInfo {
    let info = this.data.get(id);
    if (info === undefined) {
      const declaration = this.type(id) as DataDeclaration;
      const constructors = declaration.constructors.map(({ name, fields }) => ({
        name,
        arity: fields.length,
      }));
      const indexes = new Map(constructors.map(({ name }, index) => [name, index]));
      info = { declaration, shape: { id, constructors }, indexes };
      this.data.set(id, info);
    }
    return info;
  }

  /** The trait and its ancestors, each with the child through which it is reached. */
  ancestors(trait: GlobalId): ReadonlyMap<GlobalId, GlobalId | null> {
    let found = this.ancestry.get(trait);
    if (found === undefined) {
      found = new Map([[trait, null]]);
      for (const child of found.keys()) {
        for (const parent of this.trait(child).parents) if (!found.has(parent)) found.set(parent, child);
      }
      this.ancestry.set(trait, found);
    }
    return found;
  }

  /** The modules given and all that they import, directly or not. */
  reachableFrom(modules: Iterable<ModuleId>): Set<ModuleId> {
    const reached = new Set(modules);
    for (const module of reached)
      for (const next of this.imports.interfaceOf(module).imports) reached.add(next);
    return reached;
  }

  private lookUp<Declaration>(
    table: ReadonlyMap<GlobalId, Declaration>,
    id: GlobalId,
  ): Declaration | undefined {
    const known = table.get(id);
    if (known !== undefined || this.loaded.has(moduleOf(id))) return known;
    this.loaded.add(moduleOf(id));
    const { values, types, traits } = this.imports.interfaceOf(moduleOf(id));
    for (const value of values) this.values.set(value.id, value);
    for (const type of types) this.types.set(type.id, type);
    for (const trait of traits) this.traits.set(trait.id, trait);
    return table.get(id);
  }
}

/** Nothing is known of what such a module meant to export, just as if it were missing. */
function isUnreadable({ isComplete, exports, invalidExports }: ModuleInterface): boolean {
  return !isComplete && exports.length + invalidExports.length === 0;
}

function undeclared(id: GlobalId): never {
  throw new Error(`${id} is not declared`);
}
