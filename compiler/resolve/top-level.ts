/** Fills a module's scope from its imports and definitions, and works out what it exports. */
import * as messages from "../diagnostics/catalogue/names.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import type { Span } from "../diagnostics/source.ts";
import type * as ast from "../syntax/ast.ts";
import type { Entry, Library, Namespace } from "./library.ts";
import { NameTable, namespaceOf, ownerOf } from "./name-table.ts";
import { isCapitalised, ModuleScope } from "./scope.ts";
import { globalId, type ModuleId, moduleName, moduleOf, nameOf } from "./symbols.ts";

export interface TopLevel {
  readonly scope: ModuleScope;
  /** Without the second of two definitions of one name. */
  readonly definitions: readonly ast.Definition[];
  readonly repeats: readonly ast.Definition[];
  readonly exports: readonly Entry[];
  /** The first import of each module. */
  readonly importSpans: ReadonlyMap<ModuleId, Span>;
  readonly hasAllImports: boolean;
}

export function resolveTopLevel(
  id: ModuleId,
  module: ast.Module,
  library: Library,
  report: Report,
): TopLevel {
  const scope = new ModuleScope(id, library);
  const importSpans = new Map<ModuleId, Span>();
  let hasAllImports = true;
  for (const line of module.imports) {
    const source = library.resolveImport(line.module.text);
    if (source === null) hasAllImports = false;
    else if (!importSpans.has(source)) {
      scope.imports.add(source);
      importSpans.set(source, line.module.span);
    }
    if (line.items === null) scope.namespaces.set(line.module.text, source);
    else for (const item of line.items) importItem(scope, source, item, report);
  }
  const own = new NameTable();
  const definitions: ast.Definition[] = [];
  const repeats: ast.Definition[] = [];
  // What did not parse comes last: it may only be the type of a later definition, on a line of its own.
  const parsed = module.definitions.filter(({ kind }) => kind !== "invalid");
  const broken = module.definitions.filter(({ kind }) => kind === "invalid");
  for (const definition of [...parsed, ...broken])
    (define(scope, own, definition, report) ? definitions : repeats).push(definition);
  const exports = module.exports === null ? own : exportList(scope, own, module, module.exports, report);
  return { scope, definitions, repeats, exports: exports.entries(), importSpans, hasAllImports };
}

export const itemNamespace = (item: ast.Item): Namespace =>
  isCapitalised(item.name.text) ? "types" : "values";

function invalidItem({ name, members }: ast.Item): Entry[] {
  return [name, ...(members ?? [])].flatMap(({ text }): Entry[] =>
    (isCapitalised(text) ? (["types", "constructors"] as const) : (["values"] as const)).map((namespace) => ({
      kind: "invalid",
      name: text,
      namespace,
    })),
  );
}

/** The members that an item names, out of those `offered`. A cotype's fields may be listed, to no effect. */
function chooseMembers(
  item: ast.Item,
  offered: readonly Entry[],
  labels: readonly string[],
  missing: (member: ast.Name) => void,
): readonly Entry[] {
  if (item.members === null) return offered;
  const byName = new Map(offered.map((entry) => [entry.name, entry]));
  return item.members.flatMap((member) => {
    if (labels.includes(member.text)) return [];
    const entry = byName.get(member.text);
    if (entry !== undefined) return [entry];
    missing(member);
    return invalidItem({ name: member, members: null }).slice(-1);
  });
}

function importItem(scope: ModuleScope, source: ModuleId | null, item: ast.Item, report: Report): void {
  const { text, span } = item.name;
  const found = source === null ? null : scope.locateIn(source, itemNamespace(item), text);
  if (source === null || found === null || found.entry.kind === "invalid") {
    if (source !== null && found === null) reportMissingImport(scope, source, item, report);
    for (const entry of invalidItem(item)) scope.names.add(entry);
    if (itemNamespace(item) === "types" && item.members === null) scope.failedSources.add(source);
    return;
  }
  const { table, entry } = found;
  const offered = table.membersOf(entry);
  const labels = entry.kind === "type" && item.members !== null ? scope.library.labelsOf(entry.id) : [];
  const members = chooseMembers(item, offered, labels, (member) => {
    const names = offered.map(({ name }) => name);
    const similar = scope.suggest(member.text, () => names);
    report(member.span, messages.unknownMember("import", text, member.text, names, similar));
  });
  for (const imported of [{ ...entry, name: text }, ...members]) {
    const earlier = scope.names.add(imported);
    if (earlier === null) continue;
    report(span, messages.importedTwice(imported.name, homeOf(earlier), moduleName(source)));
    scope.names.spoil(imported);
  }
}

function reportMissingImport(scope: ModuleScope, source: ModuleId, item: ast.Item, report: Report): void {
  const { text, span } = item.name;
  const module = moduleName(source);
  const member = scope.locateIn(source, "constructors", text)?.entry;
  if (member?.kind === "constructor") {
    report(span, messages.loneConstructor("import", text, nameOf(member.type)));
  } else if (scope.library.defines(source, text)) {
    report(span, messages.importIsPrivate(module, text));
  } else {
    const similar = scope.suggestExport(source, itemNamespace(item), text);
    const inPrelude = scope.locateInPrelude(itemNamespace(item), text) !== null;
    report(span, messages.importIsUnknown(module, text, similar, inPrelude));
  }
}

function homeOf(entry: Entry): string {
  return moduleName(moduleOf(ownerOf(entry) ?? ""));
}

/** Gives whether the definition is the first of its name. */
function define(scope: ModuleScope, own: NameTable, definition: ast.Definition, report: Report): boolean {
  const add = ({ span }: ast.Name, entry: Entry): boolean => {
    const isRepeat = own[namespaceOf(entry)].has(entry.name);
    if (isRepeat && entry.kind !== "invalid") {
      report(span, messages.definedTwice(messages.nouns[namespaceOf(entry)], entry.name));
      scope.names.spoil(entry);
      own.spoil(entry);
      return false;
    }
    own.add(entry);
    const imported = scope.names.add(entry);
    if (imported === null) return true;
    const through = imported.kind === "method" || imported.kind === "constructor" ? ownerOf(imported) : null;
    report(span, messages.definedAndImported(entry.name, homeOf(imported), through && nameOf(through)));
    scope.names.spoil(entry);
    return true;
  };
  if (definition.kind === "instance") return true;
  if (definition.kind === "invalid") {
    for (const namespace of ["values", "types", "constructors"] as const) {
      for (const name of definition[namespace]) add(name, { kind: "invalid", name: name.text, namespace });
    }
    return true;
  }
  const name = definition.name.text;
  const id = globalId(scope.id, name);
  switch (definition.kind) {
    case "data": {
      const isFirst = add(definition.name, { kind: "type", name, id });
      for (const { name: member } of definition.constructors) {
        if (isFirst) add(member, { kind: "constructor", name: member.text, type: id });
        else add(member, { kind: "invalid", name: member.text, namespace: "constructors" });
      }
      return isFirst;
    }
    case "trait": {
      const isFirst = add(definition.name, { kind: "trait", name, id });
      for (const { name: member } of definition.methods) {
        if (isFirst) add(member, { kind: "method", name: member.text, trait: id });
        else add(member, { kind: "invalid", name: member.text, namespace: "values" });
      }
      return isFirst;
    }
    case "alias":
    case "cotype":
      return add(definition.name, { kind: "type", name, id });
    default:
      return add(definition.name, { kind: "value", name, id });
  }
}

function exportList(
  scope: ModuleScope,
  own: NameTable,
  module: ast.Module,
  items: readonly ast.Item[],
  report: Report,
): NameTable {
  const exports = new NameTable();
  const cotypes = new Map(
    module.definitions.flatMap((it) => (it.kind === "cotype" ? [[it.name.text, it]] : [])),
  );
  for (const item of items) {
    const { text, span } = item.name;
    const namespace = itemNamespace(item);
    const ownEntry = own[namespace].get(text);
    const found = ownEntry === undefined ? scope.locate(namespace, text) : { table: own, entry: ownEntry };
    if (found === null || found.entry.kind === "invalid") {
      const member = scope.locate("constructors", text)?.entry;
      if (found === null && member?.kind === "constructor") {
        report(span, messages.loneConstructor("export", text, nameOf(member.type)));
      } else if (found === null) {
        const similar = scope.suggest(text, () => own[namespace].keys());
        report(span, messages.exportIsUnknown(text, similar));
      }
      for (const entry of invalidItem(item)) exports.add(entry);
      continue;
    }
    const offered = found.table.membersOf(found.entry);
    const labels = cotypes.get(text)?.fields.map(({ label }) => label.text) ?? [];
    const members = chooseMembers(item, offered, labels, (member) => {
      const names = offered.map(({ name }) => name);
      const similar = scope.suggest(member.text, () => names);
      report(member.span, messages.unknownMember("export", text, member.text, names, similar));
    });
    const hidesFields = cotypes.has(text) && item.members?.length === 0;
    exports.add({ ...found.entry, name: text, ...(hidesFields && { hidesFields }) });
    for (const member of members) exports.add(member);
  }
  return exports;
}
