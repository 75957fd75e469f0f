/** The top-level names that a module sees: its own, its imports and the Prelude. */
import * as messages from "../diagnostics/catalogue/names.ts";
import type { Message, Report } from "../diagnostics/diagnostic.ts";
import { coalNamesFor } from "../diagnostics/habits.ts";
import { closestName } from "../diagnostics/spelling.ts";
import type { QualifiedName } from "../syntax/ast.ts";
import type { Entry, Library, Namespace } from "./library.ts";
import { NameTable } from "./name-table.ts";
import { internalNames, prelude, sourcelessExports, traitSynonyms } from "./prelude.ts";
import { BUILTIN, isStandard, type ModuleId, moduleName, nameOf, standardModule } from "./symbols.ts";

/** Each suggestion reads every name in scope, so a file of nothing but mistakes gets only this many. */
const SUGGESTIONS = 100;

export class ModuleScope {
  readonly id: ModuleId;
  readonly library: Library;
  /** The module's definitions and what it imports by name. */
  readonly names = new NameTable();
  /** Null stands for a module that could not be had. */
  readonly namespaces = new Map<string, ModuleId | null>();
  readonly imports = new Set<ModuleId>();
  private readonly tables = new Map<ModuleId, NameTable>();
  /** The modules from which a failed import of a type or trait may have been meant to bring members. */
  readonly failedSources = new Set<ModuleId | null>();
  private suggestionsLeft = SUGGESTIONS;

  constructor(id: ModuleId, library: Library) {
    this.id = id;
    this.library = library;
  }

  exportsOf(module: ModuleId): NameTable {
    let table = this.tables.get(module);
    if (table === undefined) {
      table = new NameTable(module === this.id ? [] : this.library.exportsOf(module));
      if (module === BUILTIN) for (const entry of sourcelessExports) table.add(entry);
      this.tables.set(module, table);
    }
    return table;
  }

  /** The table in which an unqualified name is found, with its entry there. */
  locate(namespace: Namespace, name: string): { table: NameTable; entry: Entry } | null {
    const entry = this.names[namespace].get(name);
    return entry === undefined ? this.locateInPrelude(namespace, name) : { table: this.names, entry };
  }

  locateInPrelude(namespace: Namespace, name: string): { table: NameTable; entry: Entry } | null {
    const inProject = !isStandard(this.id);
    if (inProject && internalNames.has(name)) return null;
    const source = inProject ? prelude.get(name) : undefined;
    const table = this.exportsOf(source?.module ?? BUILTIN);
    const entry = table[namespace].get(source?.exported ?? traitSynonyms.get(name) ?? name);
    return entry === undefined ? null : { table, entry };
  }

  /** An export of a module. A standard module also offers the built-in types and traits. */
  locateIn(module: ModuleId, namespace: Namespace, name: string): { table: NameTable; entry: Entry } | null {
    const table = this.exportsOf(module);
    const entry = table[namespace].get(name);
    if (entry !== undefined) return { table, entry };
    return isStandard(module) && namespace !== "values" ? this.locateInPrelude(namespace, name) : null;
  }

  /** Null if there is no such name. */
  find(namespace: Namespace, { qualifier, text }: QualifiedName): Entry | null {
    if (qualifier === null) return this.locate(namespace, text)?.entry ?? null;
    const module = this.namespaces.get(qualifier);
    if (module === null) return { kind: "invalid", name: text, namespace };
    return module === undefined ? null : (this.locateIn(module, namespace, text)?.entry ?? null);
  }

  /** Reports a name that is not there. The `locals` are offered as spellings too. */
  resolve(
    namespace: Namespace,
    name: QualifiedName,
    report: Report,
    locals?: ReadonlyMap<string, unknown>,
    noun: messages.Noun = messages.nouns[namespace],
  ): Entry {
    const entry = this.find(namespace, name);
    if (entry !== null) return entry;
    const isExcused =
      namespace !== "types" && name.qualifier === null && this.mayBeMember(namespace, name.text);
    if (!isExcused) report(name.span, this.explainUnknown(namespace, name, noun, locals));
    return { kind: "invalid", name: name.text, namespace };
  }

  suggest(name: string, candidates: () => Iterable<string>): string | null {
    return this.suggestionsLeft-- > 0 ? closestName(name, candidates()) : null;
  }

  suggestExport(module: ModuleId, namespace: Namespace, name: string): string | null {
    const exported = this.exportsOf(module)[namespace];
    return coalNamesFor(name).find((each) => exported.has(each)) ?? this.suggest(name, () => exported.keys());
  }

  private mayBeMember(namespace: Namespace, name: string): boolean {
    return [...this.failedSources].some(
      (source) => source === null || this.exportsOf(source)[namespace].has(name),
    );
  }

  private explainUnknown(
    namespace: Namespace,
    { qualifier, text }: QualifiedName,
    noun: messages.Noun,
    locals: ReadonlyMap<string, unknown> | undefined,
  ): Message {
    if (qualifier !== null) {
      const module = this.namespaces.get(qualifier);
      if (module === undefined || module === null) {
        if (qualifier === moduleName(this.id)) return messages.ownNamespace(noun, qualifier, text);
        const similar = this.suggest(qualifier, () => this.namespaces.keys());
        return messages.unknownNamespace(noun, qualifier, text, similar);
      }
      const similar = this.suggestExport(module, namespace, text);
      return messages.unknownInNamespace(noun, qualifier, text, this.library.defines(module, text), similar);
    }
    const type = namespace === "constructors" ? this.locate("types", text) : null;
    return messages.unknownName(noun, text, {
      ...this.leadsFor(namespace, text, locals),
      constructorsOfType: type?.table.membersOf(type.entry).map((member) => member.name) ?? null,
    });
  }

  /** Tries an import of the name, then a near spelling or another language's word for something in Coal. */
  private leadsFor(
    namespace: Namespace,
    text: string,
    locals: ReadonlyMap<string, unknown> | undefined,
  ): Pick<messages.Leads, "similar" | "imports"> {
    const imports = this.importsThatGive(namespace, text);
    if (imports.length > 0) return { similar: null, imports };
    const [habit = null] = coalNamesFor(text);
    const habitImports =
      habit === null || this.locate(namespace, habit) !== null ? [] : this.importsThatGive(namespace, habit);
    if (habit !== null && habitImports.length === 0) return { similar: habit, imports: [] };
    const similar = this.suggest(text, () => [
      ...(locals?.keys() ?? []),
      ...this.names[namespace].keys(),
      ...[...this.exportsOf(BUILTIN)[namespace].keys()].filter((name) => !internalNames.has(name)),
      ...[...prelude.keys()].filter((name) => namespace === (isCapitalised(name) ? "types" : "values")),
    ]);
    return similar === null ? { similar: habit, imports: habitImports } : { similar, imports: [] };
  }

  private importsThatGive(namespace: Namespace, name: string): messages.ImportLine[] {
    const standard = [...this.library.standardExports()].filter(([, names]) => names.includes(name));
    return [...new Set([...this.imports, ...standard.map(([module]) => standardModule(module))])].flatMap(
      (module) => {
        const entry =
          module === this.id || module === BUILTIN ? undefined : this.exportsOf(module)[namespace].get(name);
        if (entry === undefined) return [];
        return [
          {
            module: moduleName(module),
            item: entry.kind === "constructor" ? `${nameOf(entry.type)}(${name})` : name,
          },
        ];
      },
    );
  }
}

export function isCapitalised(name: string): boolean {
  return name[0] >= "A" && name[0] <= "Z";
}
