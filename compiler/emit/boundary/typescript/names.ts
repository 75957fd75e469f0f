/** The names in one declaration file. */
import { valueHint } from "../../../core/hints.ts";
import {
  isStandard,
  moduleName,
  moduleOf,
  nameOf,
  type GlobalId,
  type ModuleId,
} from "../../../resolve/symbols.ts";
import { KEYWORDS } from "../../keywords.ts";
import type { TypeCatalogue } from "../type-catalogue.ts";

const RESERVED = new Set([...KEYWORDS, "globalThis", "undefined"]);

export const isReserved = (name: string): boolean => RESERVED.has(name);

export function docComment(doc: string | null): string {
  if (doc === null) return "";
  const lines = doc.replaceAll("*/", "*\\/").split("\n");
  if (lines.length === 1) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

/** Each file declares these for itself. They are structural, so one file's fit another's. */
const HELPERS = {
  List: (name: string) =>
    `/** An immutable Coal list. Spread it to get an array. */\n${name === "List" ? "export " : ""}type ${name}<A> = Iterable$<A> & { toJSON(): A[] };`,
  Opaque: (name: string) =>
    `/** A value that only Coal can make. The two fields exist only in the type. */
type ${name}<Name, Arguments = []> = { readonly "coal:type": Name; readonly "coal:arguments": Arguments };`,
  Primitive: (name: string) => `type ${name} = number | bigint | string | boolean;`,
  Widened: (name: string) =>
    `type ${name}<A> = A extends number ? number : A extends bigint ? bigint : A extends string ? string : A extends boolean ? boolean : A;`,
  Curried: (name: string) =>
    `/** A function whose arguments may be split over calls. */
type ${name}<Now extends unknown[], Result, Later extends unknown[] = []> =
  (Now extends [...infer Fewer, infer Last] ? (Fewer extends [] ? unknown : ${name}<Fewer, Result, [Last, ...Later]>) : unknown) &
  ((...values: Now) => Later extends [] ? Result : ${name}<Later, Result>);`,
};

const GLOBALS = ["Iterable", "Promise", "PromiseLike", "Omit"] as const;

export class TypeNames {
  /** The types that this file has to declare. */
  readonly declared = new Map<GlobalId, string>();
  readonly imported = new Map<ModuleId, string>();
  private readonly helpers = new Map<keyof typeof HELPERS, string>();
  private readonly renamedValues = new Map<string, string>();
  private readonly exportedHere = new Set<GlobalId>();
  /** `Input` is taken inside each type's namespace. */
  private readonly taken = new Set<string>(["Input", ...GLOBALS]);
  private readonly exportedNames = new Set<string>();
  private readonly variables = new Set<string>();
  private readonly types: TypeCatalogue;
  private readonly hasFile: (module: ModuleId) => boolean;

  constructor(types: TypeCatalogue, hasFile: (module: ModuleId) => boolean) {
    this.types = types;
    this.hasFile = hasFile;
    for (const item of types.module.exports) {
      if (item.kind === "type") {
        this.exportedHere.add(item.id);
        this.exportedNames.add(item.name);
        this.declared.set(item.id, item.name === "Input" ? "Input$" : item.name);
      }
      this.taken.add(item.name);
    }
  }

  isExportedHere(id: GlobalId): boolean {
    return this.exportedHere.has(id);
  }

  /** Standard modules have no declaration files, nor has a bundled one, so each file offers those of their types that it mentions. */
  isOffered(id: GlobalId): boolean {
    const isAdopted = isStandard(id) || (!this.hasFile(moduleOf(id)) && this.types.isExported(id));
    return (this.isExportedHere(id) || isAdopted) && this.declared.get(id) === nameOf(id);
  }

  /** The type's name through an import, if its own module has a declaration file that exports it. */
  importedName(id: GlobalId): string | undefined {
    const module = moduleOf(id);
    if (module === this.types.module.id || isStandard(id) || !this.types.isExported(id)) return undefined;
    if (!this.hasFile(module)) return undefined;
    const namespace = this.nameIn(this.imported, module, moduleName(module).replaceAll(".", "_"));
    return `${namespace}.${nameOf(id)}`;
  }

  type(id: GlobalId): string {
    return this.declared.get(id) ?? this.importedName(id) ?? this.nameIn(this.declared, id, nameOf(id));
  }

  helper(helper: keyof typeof HELPERS): string {
    return this.nameIn(this.helpers, helper, helper);
  }

  /** The local name of a value whose own name cannot be declared. */
  renamedValue(name: string): string {
    return this.nameIn(this.renamedValues, name, `${valueHint(name)}$`);
  }

  global(name: (typeof GLOBALS)[number]): string {
    return this.exportedNames.has(name) ? `globalThis.${name}` : name;
  }

  /** Names for the variables of one declaration, which hide no type. */
  forVariables(written: readonly string[]): string[] {
    const chosen = new Set<string>();
    for (const each of written) {
      const letters = each.replace(/^[^A-Za-z]+|\W/g, "") || "T";
      const name = unique(
        letters[0].toUpperCase() + letters.slice(1),
        (n) => this.taken.has(n) || chosen.has(n),
      );
      chosen.add(name);
      this.variables.add(name);
    }
    return [...chosen];
  }

  helperDeclarations(): string[] {
    return [...this.helpers].map(([helper, name]) =>
      HELPERS[helper](name).replace("Iterable$", this.global("Iterable")),
    );
  }

  private nameIn<Key>(names: Map<Key, string>, key: Key, hint: string): string {
    const name = names.get(key) ?? unique(hint, (each) => this.taken.has(each) || this.variables.has(each));
    names.set(key, name);
    this.taken.add(name);
    return name;
  }
}

export function unique(hint: string, isTaken: (name: string) => boolean): string {
  let name = hint;
  for (let suffix = 2; isTaken(name); suffix++) name = `${hint}${suffix}`;
  return name;
}
