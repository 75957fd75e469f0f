/** Expressions and clauses, from the parse tree. */
import * as messages from "../../diagnostics/catalogue/syntax.ts";
import type { Binding, Clause, Expression, Field, Operator, QualifiedName, Statement } from "../ast.ts";
import type { Tree } from "../ohm/matcher.ts";
import { isCapitalised } from "../tokens.ts";
import { buildParameters, buildPattern, buildToken } from "./pattern.ts";
import { group, type Chain } from "./precedence.ts";
import { childrenOf, lastChild, Rejection, type Reader } from "./reader.ts";
import { buildAnnotation, buildType } from "./type.ts";

export function buildExpression(reader: Reader, tree: Tree): Expression {
  if (tree.end === tree.start + 1) return buildAtom(reader, tree.start);
  reader.enter(tree);
  const { kinds } = reader;
  const { children } = tree;
  const chain: Chain = { operands: [], operators: [] };
  let at = tree.start;
  let next = 0;
  for (;;) {
    const start = at;
    while (kinds[at] === "-" || kinds[at] === "!") at++;
    const valueStart = at;
    let value: Expression;
    if (next < children.length && children[next].start === at) {
      value = buildCompound(reader, children[next]);
      at = children[next++].end;
    } else value = buildAtom(reader, at++);
    const parameter = sectionParameter(reader, value, valueStart);
    while (next < children.length && children[next].start === at) {
      value = buildPostfix(reader, value, valueStart, children[next]);
      at = children[next++].end;
    }
    if (parameter !== null) value = { kind: "section", span: value.span, parameter, body: value };
    chain.operands.push({ start, valueStart, end: at, value });
    if (at === tree.end || kinds[at] === ":") break;
    const operatorStart = at;
    let name: string = kinds[at++];
    if (name === ">…") name = ">" + kinds[at++];
    else if (name === "<…") name = "<";
    chain.operators.push({ name: name as Operator, span: reader.between(operatorStart, at) });
  }
  const value = group(reader, chain, 0, chain.operators.length);
  reader.leave();
  if (at === tree.end) return value;
  return { kind: "annotated", span: reader.span(tree), value, type: buildType(reader, children[next]) };
}

function buildAtom(reader: Reader, index: number): Expression {
  const kind = reader.kinds[index];
  const isVariable = kind === "<name>" || kind === "<Module.name>" || kind === "<operator>";
  if (isVariable || isCapitalised(kind)) {
    const name = reader.qualifiedName(index);
    return { kind: isVariable ? "variable" : "constructor", span: name.span, name };
  }
  return { kind: "literal", span: reader.between(index, index + 1), literal: reader.literal(index, false) };
}

/** The `_` of `_.label`, if that is what stands at the token `start`. */
function sectionParameter({ kinds }: Reader, first: Expression, start: number): QualifiedName | null {
  const isSelectedFrom = first.kind === "variable" && kinds[start] === "<name>" && kinds[start + 1] === ".";
  return isSelectedFrom && first.name.text === "_" ? first.name : null;
}

function buildPostfix(reader: Reader, target: Expression, start: number, tree: Tree): Expression {
  const span = reader.between(start, tree.end);
  if (tree.rule === "arguments")
    return { kind: "call", span, callee: target, arguments: buildArguments(reader, tree) };
  if (tree.rule === "update")
    return { kind: "update", span, record: target, fields: buildFields(reader, tree) };
  const label = reader.name(tree.start + 1);
  return reader.kinds[tree.start + 1] === "<name>"
    ? { kind: "field", span, record: target, label }
    : { kind: "observe", span, codata: target, label };
}

function buildAll(reader: Reader, trees: Tree[]): Expression[] {
  const expressions: Expression[] = [];
  for (const tree of trees) expressions.push(buildExpression(reader, tree));
  return expressions;
}

/** `()` stands for one argument, the unit literal. */
function buildArguments(reader: Reader, tree: Tree): Expression[] {
  if (tree.children.length === 0)
    return [{ kind: "literal", span: reader.span(tree), literal: { kind: "unit" } }];
  return buildAll(reader, reader.limited(tree.children, tree, "arguments"));
}

function buildCompound(reader: Reader, tree: Tree): Expression {
  const { children } = tree;
  const span = reader.span(tree);
  switch (tree.rule) {
    case "tuple":
      if (children.length < 2) return buildArguments(reader, tree)[0];
      return { kind: "tuple", span, items: buildAll(reader, reader.limited(children, tree, "tuple items")) };
    case "list":
      return { kind: "list", span, items: buildAll(reader, children) };
    case "record":
      return buildRecord(reader, tree);
    case "lambda": {
      const parameters = buildParameters(reader, children[0]);
      return { kind: "lambda", span, parameters, body: buildExpression(reader, children[1]) };
    }
    case "if":
      return buildIf(reader, tree);
    case "let": {
      const bindings: Binding[] = [];
      for (let index = 0; index < children.length - 1; index++)
        bindings.push(buildBinding(reader, children[index]));
      return { kind: "let", span, bindings, body: buildExpression(reader, lastChild(tree)) };
    }
    case "match": {
      const subject = children.length > 1 ? buildExpression(reader, children[0]) : null;
      return { kind: "match", span, subject, clauses: buildClauses(reader, lastChild(tree).children) };
    }
    case "foldOver": {
      const values = buildAll(reader, reader.limited(children.slice(0, -1), tree, "arguments"));
      return {
        kind: "fold",
        span,
        arguments: values,
        clauses: buildClauses(reader, lastChild(tree).children),
      };
    }
    case "do":
      return buildDo(reader, tree);
    default:
      return buildForeign(reader, tree);
  }
}

function buildFields(reader: Reader, tree: Tree): Field<Expression>[] {
  return childrenOf(tree, "field").map(({ start, children }) => {
    return { label: reader.name(start), value: buildExpression(reader, children[0]) };
  });
}

function buildRecord(reader: Reader, tree: Tree): Expression {
  const fields = buildFields(reader, tree);
  const rest = fields.length < tree.children.length ? buildExpression(reader, lastChild(tree)) : null;
  return { kind: "record", span: reader.span(tree), fields, rest };
}

function buildIf(reader: Reader, tree: Tree): Expression {
  const parts = buildAll(reader, tree.children);
  const branches = [];
  for (let index = 0; index + 1 < parts.length; index += 2)
    branches.push({ condition: parts[index], body: parts[index + 1] });
  return { kind: "if", span: reader.span(tree), branches, otherwise: parts[parts.length - 1] };
}

function buildForeign(reader: Reader, tree: Tree): Expression {
  const [type, call] = tree.children;
  const second = tree.children.at(2);
  if (second !== undefined && second.children.length !== 1)
    throw new Rejection(reader.span(second), messages.badContinuation());
  return {
    kind: "foreign",
    span: reader.span(tree),
    name: reader.name(tree.start + 2),
    type: buildType(reader, type),
    arguments: buildArguments(reader, call),
    continuation: second === undefined ? null : buildExpression(reader, second.children[0]),
  };
}

function buildBinding(reader: Reader, tree: Tree): Binding {
  const [target, definition] = tree.children;
  const span = reader.span(tree);
  const value = buildExpression(reader, definition);
  if (target.rule === "pattern") return { span, pattern: buildPattern(reader, target), value };
  const type = buildAnnotation(reader, target);
  const body: Expression = type === null ? value : { kind: "annotated", span: value.span, value, type };
  const parameters = buildParameters(reader, target.children[0]);
  return {
    span,
    pattern: buildToken(reader, target.start),
    value: { kind: "lambda", span, parameters, body },
  };
}

/** Plain loops keep the stack shallow enough for the deepest nesting that is allowed. */
function buildDo(reader: Reader, tree: Tree): Expression {
  const last = lastChild(tree);
  if (last.rule === "letStatement" || last.rule === "binding")
    throw new Rejection(reader.span(last), messages.doEndsInLet(last.rule === "letStatement"));
  const statements: Statement[] = [];
  for (const statement of tree.children) {
    const { rule, children } = statement;
    const span = reader.span(statement);
    if (rule === "letStatement" || rule === "binding") {
      for (const binding of rule === "binding" ? [statement] : children)
        statements.push({ kind: "let", span, binding: buildBinding(reader, binding) });
    } else {
      const pattern = rule === "bind" ? buildPattern(reader, children[0]) : null;
      const action = buildExpression(reader, rule === "bind" ? children[1] : statement);
      statements.push({ kind: "action", span, pattern, action });
    }
  }
  return { kind: "do", span: reader.span(tree), statements };
}

export function buildClauses(reader: Reader, trees: Tree[]): Clause[] {
  const clauses: Clause[] = [];
  for (const tree of trees) {
    const patterns = reader
      .limited(tree.children.slice(0, -1), tree, "parameters")
      .map((pattern) => buildPattern(reader, pattern));
    const outcome = lastChild(tree);
    const choices = [];
    let guard: Expression | null = null;
    for (const part of outcome.rule === "result" ? [outcome] : outcome.children) {
      if (part.rule === "expression") guard = buildExpression(reader, part);
      else {
        choices.push({ guard, body: buildExpression(reader, part.children[0]) });
        guard = null;
      }
    }
    clauses.push({ span: reader.span(tree), patterns, choices });
  }
  return clauses;
}
