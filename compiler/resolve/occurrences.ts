/** Every name that is written in a module, with its symbol. Only tools ask for this; a build does not. */
import type { Span } from "../diagnostics/source.ts";
import type * as ast from "../syntax/ast.ts";
import { isMissing } from "../syntax/tokens.ts";
import type { Entry, Namespace } from "./library.ts";
import type { Local, ResolvedBody } from "./meanings.ts";
import type { NameSymbol } from "./name-symbols.ts";
import { holderOf, type Part } from "./parts.ts";
import type { ModuleScope } from "./scope.ts";
import { globalId, type ModuleId, moduleName } from "./symbols.ts";
import { itemNamespace } from "./top-level.ts";

/** An implementation is an instance's method, or an `unfold`'s field. */
export type Role = "definition" | "implementation" | "use" | "import" | "export";

export interface Occurrence {
  /** Without the qualifier of `A.B.f`, which is an occurrence of its own. */
  readonly span: Span;
  readonly symbol: NameSymbol;
  readonly role: Role;
  /** Null in the module's header and imports. */
  readonly part: Part | null;
}

/** Leaves out the names that mean nothing, and those that only types can explain: observations and operators. */
export function findOccurrences(
  module: ast.Module,
  parts: readonly Part[],
  scope: ModuleScope,
  meanings: ResolvedBody["meanings"],
): Occurrence[] {
  const finder = new OccurrenceFinder(scope, meanings);
  finder.header(module);
  for (const part of parts) finder.visit(part);
  return finder.finish();
}

class OccurrenceFinder {
  private readonly scope: ModuleScope;
  private readonly meanings: ResolvedBody["meanings"];
  private readonly found: Occurrence[] = [];
  private readonly typeVariables: { readonly name: ast.Name; readonly part: Part }[] = [];

  constructor(scope: ModuleScope, meanings: ResolvedBody["meanings"]) {
    this.scope = scope;
    this.meanings = meanings;
  }

  header({ name, imports, exports }: ast.Module): void {
    const { scope } = this;
    this.module(name.span, scope.id, "definition", null);
    for (const { module, items } of imports) {
      const source = scope.library.resolveImport(module.text);
      if (source === null) continue;
      this.module(module.span, source, "import", null);
      this.items(items, "import", (namespace, text) => scope.locateIn(source, namespace, text));
    }
    this.items(exports, "export", (namespace, text) => scope.locate(namespace, text));
  }

  visit(part: Part): void {
    switch (part.sort) {
      case "definition":
        return this.definition(part.node, part);
      case "constraint":
        return this.use(part.node.trait, this.scope.find("types", part.node.trait), part);
      case "type":
        return this.type(part.node, part);
      case "expression":
        return this.expression(part.node, part);
      case "pattern":
        return this.pattern(part.node, part);
    }
  }

  /** A type variable belongs to its definition or method, unless the head of the trait or instance has it. */
  finish(): Occurrence[] {
    const tables = new Map<Part | null, Map<string, NameSymbol>>();
    for (const { name, part } of this.typeVariables.sort((a, b) => a.name.span.start - b.name.span.start)) {
      const holder = holderOf(part);
      const own = tables.get(holder) ?? new Map<string, NameSymbol>();
      tables.set(holder, own);
      const known = tables.get(holder.parent)?.get(name.text) ?? own.get(name.text);
      const symbol = known ?? { kind: "type-variable", name: name.text, span: name.span };
      own.set(name.text, symbol);
      this.add(name, symbol, known === undefined ? "definition" : "use", part);
    }
    return this.found;
  }

  private add(
    name: ast.Name,
    symbol: NameSymbol | Entry | null | undefined,
    role: Role,
    part: Part | null,
  ): void {
    if (symbol && symbol.kind !== "invalid" && !isMissing(name))
      this.found.push({ span: name.span, symbol, role, part });
  }

  private module(span: Span, id: ModuleId, role: Role, part: Part | null): void {
    this.found.push({ span, symbol: { kind: "module", name: moduleName(id), id }, role, part });
  }

  private use(name: ast.QualifiedName, meaning: Local | Entry | null | undefined, part: Part): void {
    const { qualifier, text, span } = name;
    if (qualifier === null) return this.add(name, meaning, "use", part);
    const dot = span.start + qualifier.length;
    const module = this.scope.namespaces.get(qualifier);
    if (module) this.module({ start: span.start, end: dot }, module, "use", part);
    this.add({ text, span: { start: dot + 1, end: span.end } }, meaning, "use", part);
  }

  private items(
    items: readonly ast.Item[] | null,
    role: Role,
    locate: (namespace: Namespace, text: string) => ReturnType<ModuleScope["locate"]>,
  ): void {
    for (const item of items ?? []) {
      const found = locate(itemNamespace(item), item.name.text);
      if (found === null) continue;
      const { table, entry } = found;
      this.add(item.name, entry, role, null);
      for (const name of item.members ?? []) {
        const isField = entry.kind === "type" && this.scope.library.labelsOf(entry.id).includes(name.text);
        const member = table.membersOf(entry).find((candidate) => candidate.name === name.text);
        this.add(
          name,
          isField ? { kind: "observation", name: name.text, cotype: entry.id } : member,
          role,
          null,
        );
      }
    }
  }

  private labels(fields: readonly { readonly label: ast.Name }[], role: Role, part: Part): void {
    for (const { label } of fields) this.add(label, { kind: "label", name: label.text }, role, part);
  }

  private definition(node: ast.Definition, part: Part): void {
    if (node.kind === "instance" || node.kind === "invalid") return;
    const name = node.name.text;
    const id = globalId(this.scope.id, name);
    const define = (written: ast.Name, symbol: NameSymbol): void =>
      this.add(written, symbol, "definition", part);
    if (part.parent?.sort === "definition" && part.parent.node.kind === "instance") {
      const trait = this.scope.find("types", part.parent.node.head.trait);
      if (trait?.kind === "trait")
        this.add(node.name, { kind: "method", name, trait: trait.id }, "implementation", part);
    } else if (node.kind === "trait") {
      define(node.name, { kind: "trait", name, id });
      this.typeVariables.push({ name: node.parameter, part });
      for (const method of node.methods)
        define(method.name, { kind: "method", name: method.name.text, trait: id });
    } else if ("annotation" in node) {
      define(node.name, { kind: "value", name, id });
    } else {
      define(node.name, { kind: "type", name, id });
      for (const parameter of node.parameters) this.typeVariables.push({ name: parameter, part });
      for (const { name: member } of node.kind === "data" ? node.constructors : [])
        define(member, { kind: "constructor", name: member.text, type: id });
      for (const { label } of node.kind === "cotype" ? node.fields : [])
        define(label, { kind: "observation", name: label.text, cotype: id });
    }
  }

  private type(node: ast.Type, part: Part): void {
    if (node.kind === "named") this.use(node.name, this.scope.find("types", node.name), part);
    if (node.kind === "variable") this.typeVariables.push({ name: node.name, part });
    if (node.kind !== "record") return;
    this.labels(node.fields, "definition", part);
    if (node.rest !== null) this.typeVariables.push({ name: node.rest, part });
  }

  private expression(node: ast.Expression, part: Part): void {
    switch (node.kind) {
      case "variable":
      case "constructor":
        return this.use(node.name, this.meanings.get(node.name), part);
      case "field":
        return this.labels([node], "use", part);
      case "record":
      case "update":
        return this.labels(node.fields, "use", part);
      case "foreign":
        return this.add(
          node.name,
          { kind: "foreign", name: node.name.text, module: this.scope.id },
          "use",
          part,
        );
    }
  }

  private pattern(node: ast.Pattern, part: Part): void {
    if (node.kind === "record") this.labels(node.fields, "use", part);
    if (node.kind === "constructor") this.use(node.name, this.meanings.get(node.name), part);
    if (node.kind === "folded" && node.fold !== null)
      this.use(node.fold, this.scope.find("values", node.fold), part);
    if (node.kind === "variable" || node.kind === "as" || node.kind === "folded")
      this.add(node.name, this.meanings.get(node.name), "definition", part);
  }
}
