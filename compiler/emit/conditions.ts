/** Writes branches the way a person would: guards, `?:`, `&&` and `||`. */
import type * as es from "estree";
import * as js from "./builders.ts";

export function negate(test: es.Expression): es.Expression {
  if (test.type === "UnaryExpression" && test.operator === "!") return test.argument;
  if (test.type === "BinaryExpression" && (test.operator === "===" || test.operator === "!==")) {
    return { ...test, operator: test.operator === "===" ? "!==" : "===" };
  }
  return js.unary("!", test);
}

const isBoolean = (node: es.Expression, value: boolean): boolean =>
  node.type === "Literal" && node.value === value;

function chain(left: es.Expression, operator: "&&" | "||", right: es.Expression): es.Expression {
  const isSame = right.type === "LogicalExpression" && right.operator === operator;
  return isSame
    ? js.logical(chain(left, operator, right.left), operator, right.right)
    : js.logical(left, operator, right);
}

export function choose(test: es.Expression, yes: es.Expression, no: es.Expression): es.Expression {
  if (isBoolean(no, false)) return isBoolean(yes, true) ? test : chain(test, "&&", yes);
  if (isBoolean(yes, true)) return chain(test, "||", no);
  if (isBoolean(yes, false)) return isBoolean(no, true) ? negate(test) : chain(negate(test), "&&", no);
  return isBoolean(no, true) ? chain(negate(test), "||", yes) : js.conditional(test, yes, no);
}

/** Whether control surely never runs off the end. */
export function leaves(statements: readonly es.Statement[]): boolean {
  const last = statements.at(-1);
  if (last?.type === "BlockStatement") return leaves(last.body);
  if (last?.type === "IfStatement")
    return !!last.alternate && leaves([last.consequent]) && leaves([last.alternate]);
  return (
    last?.type === "ReturnStatement" || last?.type === "BreakStatement" || last?.type === "ContinueStatement"
  );
}

/** Names are unique in a function, so a branch that follows a guard needs no block of its own. */
export function branch(test: es.Expression, yes: es.Statement[], no: es.Statement[]): es.Statement[] {
  const isYesGuard = leaves(yes) && (yes.length <= no.length + 2 || !leaves(no));
  if (isYesGuard) return [js.ifThen(test, yes), ...no];
  if (leaves(no)) return [js.ifThen(negate(test), no), ...yes];
  if (yes.length === 0) return [onlyIf(negate(test), no)];
  return [no.length === 0 ? onlyIf(test, yes) : js.ifThen(test, yes, no)];
}

function onlyIf(test: es.Expression, statements: es.Statement[]): es.Statement {
  const [inner] = statements;
  const isNested = statements.length === 1 && inner.type === "IfStatement" && !inner.alternate;
  return isNested ? { ...inner, test: chain(test, "&&", inner.test) } : js.ifThen(test, statements);
}
