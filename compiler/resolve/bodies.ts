/** Says what each name in a definition's body means, and enforces the rules on shadowing. */
import * as messages from "../diagnostics/catalogue/names.ts";
import * as recursion from "../diagnostics/catalogue/recursion.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import { Findings, type Hole, type Local, type ResolvedBody } from "./meanings.ts";
import { PatternResolver, type PatternContext } from "./patterns.ts";
import type { ModuleScope } from "./scope.ts";
import type { GlobalId } from "./symbols.ts";

export type Body = ast.ValueDefinition | ast.FoldDefinition | ast.UnfoldDefinition;

export function resolveBody(
  body: Body,
  scope: ModuleScope,
  isFold: (id: GlobalId) => boolean,
  report: Report,
): ResolvedBody {
  const resolver = new BodyResolver(scope, isFold, report);
  resolver.definition(body);
  return { meanings: resolver.found.meanings, references: resolver.found.references };
}

class BodyResolver {
  readonly found: Findings;
  private readonly patterns: PatternResolver;
  private readonly scope: ModuleScope;
  private readonly report: Report;
  private readonly locals = new Map<string, Local>();
  private readonly bound: Bound[] = [];
  /** The names of the `let`s whose values are being resolved. */
  private readonly beingDefined: string[] = [];

  constructor(scope: ModuleScope, isFold: (id: GlobalId) => boolean, report: Report) {
    this.found = new Findings(scope.id);
    this.patterns = new PatternResolver(this.found, scope, isFold, report);
    this.scope = scope;
    this.report = report;
  }

  definition(body: Body): void {
    if (body.kind === "clauses") return this.clauses(body.clauses, "plain");
    if (body.kind === "fold") return this.clauses(body.clauses, "top-level fold");
    if (body.kind !== "let") this.bind(body.parameters, "plain", body);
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
      case "invalid":
        return this.useAllLocals();
      case "variable":
        return this.variable(node.name);
      case "constructor":
        return this.patterns.constructorName(node.name);
      case "call":
        this.expression(node.callee);
        return this.expressions(node.arguments);
      case "field":
        return this.expression(node.record);
      case "observe":
        return this.expression(node.codata);
      case "update":
        return this.expressions([node.record, ...node.fields.map(({ value }) => value)]);
      case "section":
        return this.section(node);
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
        this.bind(node.parameters, "plain", node);
        this.expression(node.body);
        return this.unbind(mark);
      case "let":
        for (const binding of node.bindings) this.binding(binding, node);
        this.expression(node.body);
        return this.unbind(mark);
      case "do":
        for (const statement of node.statements) {
          if (statement.kind === "let") this.binding(statement.binding, node);
          else this.expression(statement.action);
          if (statement.kind === "action" && statement.pattern !== null)
            this.bind([statement.pattern], "plain", node, statement);
        }
        return this.unbind(mark);
    }
  }

  /** Code that is missing may be meant to use any of them. */
  private useAllLocals(): void {
    for (const local of this.locals.values()) local.isUsed = true;
  }

  /** A program may have a `_` of its own, such as the one that `@_` binds. */
  private isPlaceholder(name: ast.QualifiedName): boolean {
    const isUnderscore = name.text === "_" && name.qualifier === null;
    return isUnderscore && !this.locals.has("_") && this.scope.find("values", name) === null;
  }

  /** The parameter is put in no scope, so any other `_` in the body is not the same one. */
  private section(node: ast.Expression & { kind: "section" }): void {
    const { parameter } = node;
    if (this.isPlaceholder(parameter)) {
      const local: Local = { kind: "local", name: "_", span: parameter.span, isUsed: true };
      this.found.meanings.set(node, local);
      this.found.meanings.set(parameter, local);
    }
    this.expression(node.body);
  }

  private variable(name: ast.QualifiedName): void {
    if (this.found.meanings.has(name)) return;
    const local = name.qualifier === null ? this.locals.get(name.text) : undefined;
    if (local !== undefined) {
      local.isUsed = true;
      this.found.meanings.set(name, local);
    } else if (this.isPlaceholder(name)) {
      this.useAllLocals();
      const locals = [...this.locals.values()].reverse();
      const hole: Hole = { kind: "invalid", name: name.text, namespace: "values", locals };
      this.found.meanings.set(name, hole);
    } else if (this.beingDefined.includes(name.text) && this.scope.find("values", name) === null) {
      this.report(name.span, recursion.directRecursion(name.text, "local"));
      this.found.meanings.set(name, { kind: "invalid", name: name.text, namespace: "values" });
    } else {
      this.found.refer(name, this.scope.resolve("values", name, this.report, this.locals), false);
    }
  }

  private binding({ pattern, value }: ast.Binding, within: ast.Node): void {
    this.beingDefined.push(boundName(pattern)?.text ?? "");
    this.expression(value);
    this.beingDefined.pop();
    this.bind([pattern], "plain", within, value);
  }

  private clauses(clauses: readonly ast.Clause[], context: PatternContext): void {
    for (const clause of clauses) {
      const mark = this.bound.length;
      this.bind(clause.patterns, context, clause);
      for (const { guard, body } of clause.choices) {
        if (guard !== null) this.expression(guard);
        this.expression(body);
      }
      this.unbind(mark);
    }
  }

  /** The names can be used in the rest of `within`, from the end of `after`. */
  private bind(
    patterns: readonly ast.Pattern[],
    context: PatternContext,
    within: ast.Node,
    after: ast.Node = patterns[patterns.length - 1],
  ): void {
    const region = { start: after.span.end, end: within.span.end };
    this.patterns.bindersOf(patterns, context).forEach((local, name) => {
      local.region = region;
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
}

interface Bound {
  readonly name: string;
  /** The local that it wrongly shadows. */
  readonly hidden: Local | undefined;
}

/** The name, if the pattern is only a name, with or without a type. */
export function boundName(pattern: ast.Pattern): ast.Name | null {
  if (pattern.kind === "annotated") return boundName(pattern.pattern);
  return pattern.kind === "variable" ? pattern.name : null;
}
