/** Says what each name in a definition's body means, and enforces the rules on binding and on `@`. */
import * as messages from "../diagnostics/catalogue/names.ts";
import * as recursion from "../diagnostics/catalogue/recursion.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import type { Span } from "../diagnostics/source.ts";
import type * as ast from "../syntax/ast.ts";
import type { Entry } from "./library.ts";
import type { Scope } from "./scope.ts";
import { type GlobalId, type LocalSymbol, moduleOf } from "./symbols.ts";

export type Body = ast.ValueDefinition | ast.FoldDefinition | ast.UnfoldDefinition;

export interface Local extends LocalSymbol {
  readonly kind: "local";
  readonly span: Span;
  isUsed: boolean;
}

export interface Reference {
  readonly target: GlobalId;
  readonly span: Span;
  /** `name(@x)`, which is the one way to be recursive. */
  readonly inPattern: boolean;
}

export interface ResolvedBody {
  /** For binders as well as uses. An `@x` that may not stand where it does has its pattern here, as invalid. */
  readonly meanings: ReadonlyMap<ast.Node, Local | Entry>;
  /** The uses of the module's own values. */
  readonly references: readonly Reference[];
}

/** What encloses a pattern. */
type Place = "plain" | "fold" | "top-level fold";

type Binders = Map<string, Local>;

export function resolveBody(
  body: Body,
  scope: Scope,
  isFold: (id: GlobalId) => boolean,
  report: Report,
): ResolvedBody {
  const resolver = new BodyResolver(scope, isFold, report);
  resolver.definition(body);
  return { meanings: resolver.meanings, references: resolver.references };
}

class BodyResolver {
  readonly meanings = new Map<ast.Node, Local | Entry>();
  readonly references: Reference[] = [];
  private readonly scope: Scope;
  private readonly isFold: (id: GlobalId) => boolean;
  private readonly report: Report;
  private readonly locals = new Map<string, Local>();
  private readonly bound: Bound[] = [];
  /** The names of the `let`s whose values are being resolved. */
  private readonly beingDefined: string[] = [];

  constructor(scope: Scope, isFold: (id: GlobalId) => boolean, report: Report) {
    this.scope = scope;
    this.isFold = isFold;
    this.report = report;
  }

  definition(body: Body): void {
    if (body.kind === "clauses") return this.clauses(body.clauses, "plain");
    if (body.kind === "fold") return this.clauses(body.clauses, "top-level fold");
    if (body.kind !== "let") this.bind(body.parameters, "plain");
    if (body.kind !== "unfold") return this.expression(body.body);
    for (const field of body.fields) this.expression(field.value);
  }

  private expressions(nodes: readonly ast.Expression[]): void {
    for (const node of nodes) this.expression(node);
  }

  private expression(node: ast.Expression): void {
    const mark = this.bound.length;
    switch (node.kind) {
      case "literal":
        return;
      case "variable":
        return this.variable(node.name);
      case "constructor":
        return this.constructorName(node.name);
      case "call":
        this.expression(node.callee);
        return this.expressions(node.arguments);
      case "field":
        return this.expression(node.record);
      case "observe":
        return this.expression(node.codata);
      case "prefix":
        return this.expression(node.operand);
      case "operators":
        return this.expressions(node.operands);
      case "annotated":
        return this.expression(node.value);
      case "tuple":
      case "list":
        return this.expressions(node.items);
      case "record":
        for (const field of node.fields) this.expression(field.value);
        if (node.rest !== null) this.expression(node.rest);
        return;
      case "if":
        for (const { condition, body } of node.branches) this.expressions([condition, body]);
        return this.expression(node.otherwise);
      case "match":
        if (node.subject !== null) this.expression(node.subject);
        return this.clauses(node.clauses, "plain");
      case "fold":
        this.expressions(node.arguments);
        return this.clauses(node.clauses, "fold");
      case "foreign":
        this.expressions(node.arguments);
        if (node.continuation !== null) this.expression(node.continuation);
        return;
      case "lambda":
        this.bind(node.parameters, "plain");
        this.expression(node.body);
        return this.unbind(mark);
      case "let":
        for (const binding of node.bindings) this.binding(binding);
        this.expression(node.body);
        return this.unbind(mark);
      case "do":
        for (const statement of node.statements) {
          if (statement.kind === "let") this.binding(statement.binding);
          else this.expression(statement.action);
          if (statement.kind === "action" && statement.pattern !== null)
            this.bind([statement.pattern], "plain");
        }
        return this.unbind(mark);
    }
  }

  private variable(name: ast.QualifiedName): void {
    const local = name.qualifier === null ? this.locals.get(name.text) : undefined;
    if (local !== undefined) {
      local.isUsed = true;
      this.meanings.set(name, local);
    } else if (this.beingDefined.includes(name.text) && this.scope.find("values", name) === null) {
      this.report(name.span, recursion.directRecursion(name.text, "local"));
      this.meanings.set(name, { kind: "invalid", name: name.text, namespace: "values" });
    } else {
      this.refer(name, this.scope.resolve("values", name, this.report, this.locals), false);
    }
  }

  private refer(name: ast.QualifiedName, entry: Entry, inPattern: boolean): void {
    this.meanings.set(name, entry);
    if (entry.kind === "value" && moduleOf(entry.id) === this.scope.id) {
      this.references.push({ target: entry.id, span: name.span, inPattern });
    }
  }

  private constructorName(name: ast.QualifiedName): void {
    this.meanings.set(name, this.scope.resolve("constructors", name, this.report));
  }

  private binding({ pattern, value }: ast.Binding): void {
    this.beingDefined.push(boundName(pattern)?.text ?? "");
    this.expression(value);
    this.beingDefined.pop();
    this.bind([pattern], "plain");
  }

  private clauses(clauses: readonly ast.Clause[], place: Place): void {
    for (const clause of clauses) {
      const mark = this.bound.length;
      this.bind(clause.patterns, place);
      for (const { guard, body } of clause.choices) {
        if (guard !== null) this.expression(guard);
        this.expression(body);
      }
      this.unbind(mark);
    }
  }

  private bind(patterns: readonly ast.Pattern[], place: Place): void {
    const binders: Binders = new Map();
    const site = { place, binders, symbols: binders };
    for (const pattern of patterns) this.pattern(pattern, site, false);
    binders.forEach((local, name) => {
      const hidden = this.locals.get(name);
      if (hidden !== undefined) this.report(local.span, messages.shadowing(name));
      this.bound.push({ name, hidden });
      this.locals.set(name, local);
    });
  }

  private unbind(mark: number): void {
    while (this.bound.length > mark) {
      const { name, hidden } = this.bound.pop() as Bound;
      if (hidden === undefined) this.locals.delete(name);
      else this.locals.set(name, hidden);
    }
  }

  private pattern(node: ast.Pattern, site: Site, isSmaller: boolean): void {
    switch (node.kind) {
      case "wildcard":
      case "literal":
        return;
      case "variable":
        return this.binder(node.name, site);
      case "constructor":
        this.constructorName(node.name);
        for (const argument of node.arguments) this.pattern(argument, site, true);
        return;
      case "tuple":
        for (const item of node.items) this.pattern(item, site, isSmaller);
        return;
      case "list":
        for (const item of node.items) this.pattern(item, site, true);
        if (node.rest !== null) this.pattern(node.rest, site, true);
        return;
      case "record":
        for (const field of node.fields) this.pattern(field.value, site, isSmaller);
        if (node.rest !== null) this.pattern(node.rest, site, isSmaller);
        return;
      case "annotated":
        return this.pattern(node.pattern, site, isSmaller);
      case "as":
        this.pattern(node.pattern, site, isSmaller);
        return this.binder(node.name, site);
      case "or":
        return this.alternatives(node.alternatives, site, isSmaller);
      case "folded":
        if (!this.checkFolded(node, site.place, isSmaller)) {
          this.meanings.set(node, { kind: "invalid", name: node.name.text, namespace: "values" });
        }
        return this.binder(node.name, site);
    }
  }

  private binder(name: ast.Name, { binders, symbols }: Site): void {
    const { text, span } = name;
    const local: Local = { kind: "local", name: text, span, isUsed: false };
    if (binders.has(text)) {
      this.report(span, messages.boundTwice(text));
      this.meanings.set(name, local);
      return;
    }
    const symbol = symbols.get(text) ?? local;
    symbols.set(text, symbol);
    binders.set(text, symbol);
    this.meanings.set(name, symbol);
  }

  private alternatives(alternatives: readonly ast.Pattern[], site: Site, isSmaller: boolean): void {
    const symbols = site.symbols === site.binders ? new Map<string, Local>() : site.symbols;
    const sides = alternatives.map((alternative) => {
      const binders = new Map(site.binders);
      this.pattern(alternative, { place: site.place, binders, symbols }, isSmaller);
      return binders;
    });
    for (const side of sides) for (const [name, local] of side) site.binders.set(name, local);
    const lacking = sides.findIndex((side) => side.size < site.binders.size);
    if (lacking === -1) return;
    const names = [...site.binders.keys()].filter((name) => !sides[lacking].has(name));
    this.report(alternatives[lacking].span, messages.alternativeLacks(names));
  }

  private checkFolded(node: ast.Pattern & { kind: "folded" }, place: Place, isSmaller: boolean): boolean {
    const { name, fold, span } = node;
    if (place === "plain") this.report(span, recursion.foldedOutsideFold(name.text));
    else if (!isSmaller) this.report(span, recursion.foldedIsNotSmaller(name.text));
    else if (fold === null) return true;
    else if (place === "fold") this.report(span, recursion.namedFoldInExpression(fold.text, name.text));
    else {
      const entry = this.scope.resolve("values", fold, this.report);
      if (entry.kind === "value" && this.isFold(entry.id)) {
        this.refer(fold, entry, true);
        return true;
      }
      if (entry.kind !== "invalid") this.report(fold.span, recursion.notAFold(fold.text, name.text));
    }
    return false;
  }
}

interface Bound {
  readonly name: string;
  /** The local that it wrongly shadows. */
  readonly hidden: Local | undefined;
}

interface Site {
  readonly place: Place;
  /** The names bound so far, on this side of any `or`. */
  readonly binders: Binders;
  /** The names bound on any side, since the sides share their symbols. Outside any `or`, the `binders`. */
  readonly symbols: Binders;
}

/** The name, if the pattern is only a name, with or without a type. */
export function boundName(pattern: ast.Pattern): ast.Name | null {
  if (pattern.kind === "annotated") return boundName(pattern.pattern);
  return pattern.kind === "variable" ? pattern.name : null;
}
