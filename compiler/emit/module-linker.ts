import type * as es from "estree";
import type { Access, GlobalSummary } from "../optimize/summary.ts";
import { type GlobalId, type ModuleId, moduleOf, nameOf } from "../resolve/symbols.ts";
import { constants, imports } from "./builders.ts";
import type { Linker } from "./linker.ts";
import { ModuleNames } from "./names.ts";

export interface Specifiers {
  readonly runtime: string;
  readonly foreignFile: string;
  moduleSpecifier(module: ModuleId): string;
}

export const className = (type: GlobalId, fieldCount: number): string => `${nameOf(type)}$${fieldCount}`;

export const shapeName = (type: GlobalId): string => `${nameOf(type)}$shape`;

/** The runtime's functions whose work dwarfs the reading of an import. */
const SLOW_ANYWAY = [
  /^(runSteps|stepsOf|listOf|remember|listAppend|stringRepeat|stringToLower|stringToUpper|quoted)$/,
  /^io(Print|Read|Write|Exit|Arguments)/,
  /^foreignCall$|^[a-z]\w*Shape$/,
];

const isSlowAnyway = (name: string): boolean => SLOW_ANYWAY.some((pattern) => pattern.test(name));

export class ModuleLinker implements Linker {
  readonly names = new ModuleNames();
  readonly importedModules = new Set<ModuleId>();
  readonly accessOf: (id: GlobalId) => Access;
  private readonly module: ModuleId;
  private readonly specifiers: Specifiers;
  private readonly summaryOf: (id: GlobalId) => GlobalSummary;
  private readonly globals = new Map<GlobalId, { readonly name: es.Identifier; readonly arity: number }>();
  private readonly ownData = new Map<string, es.Identifier>();
  private readonly imported = new Map<string, Map<string, es.Identifier>>();

  constructor(
    module: ModuleId,
    specifiers: Specifiers,
    summaryOf: (id: GlobalId) => GlobalSummary,
    accessOf: (id: GlobalId) => Access,
  ) {
    this.accessOf = accessOf;
    this.module = module;
    this.specifiers = specifiers;
    this.summaryOf = summaryOf;
  }

  declare(id: GlobalId, hint: string, arity: number): void {
    this.globals.set(id, { name: this.fresh(hint), arity });
  }

  runtime(name: string): es.Identifier {
    return this.importFrom(this.specifiers.runtime, name, name);
  }

  foreign(name: string): es.Identifier {
    return this.importFrom(this.specifiers.foreignFile, name, `${name}$js`);
  }

  global(id: GlobalId): es.Identifier {
    return this.link(id).name;
  }

  arity(id: GlobalId): number {
    return this.link(id).arity;
  }

  constructorOf(type: GlobalId, name: string): es.Identifier {
    return this.data(moduleOf(type), name);
  }

  classOf(type: GlobalId, fieldCount: number): es.Identifier {
    return this.data(moduleOf(type), className(type, fieldCount));
  }

  shapeOf(type: GlobalId): es.Identifier {
    return this.data(moduleOf(type), shapeName(type));
  }

  fresh(hint: string): es.Identifier {
    return this.names.claim(hint);
  }

  /** The names imported so far, but for those whose use costs far more than reading them. */
  hotImports(): Set<es.Identifier> {
    const fromCoal = [...this.imported].filter(([specifier]) => specifier !== this.specifiers.foreignFile);
    const entries = fromCoal.flatMap(([, names]) => [...names]);
    return new Set(entries.filter(([name]) => !isSlowAnyway(name)).map(([, local]) => local));
  }

  /** The engine reads an import through a cell at each use, so the `hot` ones are copied to constants. */
  importDeclarations(hot: ReadonlySet<es.Identifier>): (es.ImportDeclaration | es.Statement)[] {
    const copies: [es.Identifier, es.Identifier][] = [];
    const arriving = (name: string, local: es.Identifier): es.Identifier => {
      if (!hot.has(local)) return local;
      copies.push([local, this.fresh(name.startsWith("$") ? name : `_${local.name}`)]);
      return copies[copies.length - 1][1];
    };
    const declarations = [...this.imported].map(([specifier, names]) =>
      imports(
        [...names].map(([name, local]) => [name, arriving(name, local)]),
        specifier,
      ),
    );
    return copies.length > 0 ? [...declarations, constants(copies)] : declarations;
  }

  private link(id: GlobalId): { readonly name: es.Identifier; readonly arity: number } {
    let linked = this.globals.get(id);
    if (linked) return linked;
    const summary = this.summaryOf(id);
    if (summary.kind !== "value") throw new Error(`${id} is not a value`);
    linked = {
      name: this.importFromModule(moduleOf(id), summary.exportName, summary.name),
      arity: summary.arity,
    };
    this.globals.set(id, linked);
    return linked;
  }

  private data(module: ModuleId, name: string): es.Identifier {
    if (module !== this.module) return this.importFromModule(module, `$${name}`, name);
    const own = this.ownData.get(name) ?? this.fresh(name);
    this.ownData.set(name, own);
    return own;
  }

  private importFromModule(module: ModuleId, name: string, hint: string): es.Identifier {
    this.importedModules.add(module);
    return this.importFrom(this.specifiers.moduleSpecifier(module), name, hint);
  }

  private importFrom(specifier: string, name: string, hint: string): es.Identifier {
    const names = this.imported.get(specifier) ?? new Map<string, es.Identifier>();
    const local = names.get(name) ?? this.fresh(hint);
    this.imported.set(specifier, names.set(name, local));
    return local;
  }
}
