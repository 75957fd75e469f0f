import * as reasons from "../../diagnostics/catalogue/reasons.ts";
import * as messages from "../../diagnostics/catalogue/types.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Local } from "../../resolve/meanings.ts";
import { builtin } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import { Freezer, invalidType } from "../terms/convert.ts";
import { showTerm } from "../terms/print.ts";
import { arrow, invalid, isNamed, shapeOf, type Term } from "../terms/term.ts";
import type { Expression, Pattern } from "../typed.ts";
import { checkExpression, inferExpression } from "./expressions.ts";
import { type Inference, isUnknown } from "./inference.ts";
import type { Inferred } from "./names.ts";
import { refusesPlaceholder } from "./sections.ts";

/** An operator may pass an argument that it has already checked. */
export type Argument = ast.Expression | Inferred;

export interface Callee {
  readonly type: Term;
  readonly name: string | null;
  /** The whole call's. */
  readonly span: Span;
}

export function calleeName(node: ast.Expression): string | null {
  if (node.kind === "field") return node.label.text;
  return node.kind === "variable" || node.kind === "constructor" ? node.name.text : null;
}

export function checkCall(
  inference: Inference,
  span: Span,
  callee: ast.Expression,
  given: readonly Argument[],
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const { node, type } = inferExpression(inference, callee);
  const checked = checkArguments(
    inference,
    { type, name: calleeName(callee), span },
    given,
    expected,
    reason,
  );
  return { kind: "call", span, callee: node, arguments: checked };
}

/** The parameter and result of a function, or of an unknown type that is now to be one. */
function splitFunction(
  inference: Inference,
  type: Term,
): { readonly parameter: Term; readonly result: Term } | null {
  const shape = shapeOf(type);
  if (shape.kind === "function") return shape;
  if (shape.kind === "invalid") return { parameter: invalid, result: invalid };
  const [parameter, result] = [inference.fresh(), inference.fresh()];
  return inference.fits(type, arrow(parameter, result)) ? { parameter, result } : null;
}

export function checkArguments(
  inference: Inference,
  callee: Callee,
  given: readonly Argument[],
  expected: Term,
  reason: reasons.Reason,
): Expression[] {
  const parameters: Term[] = [];
  let result = callee.type;
  for (
    let shape = shapeOf(result);
    shape.kind === "function" && parameters.length < given.length;
    shape = shapeOf(result)
  ) {
    parameters.push(shape.parameter);
    result = shape.result;
  }
  // What is expected of the result goes into the arguments first, so that the wrong argument is blamed.
  const wasOpen = isUnknown(expected) ? null : parameters.map(isUnknown);

  const fits = parameters.length === given.length && inference.fits(result, expected);
  if (!fits && parameters.length === given.length && shapeOf(result).kind !== "function") {
    const written = given.filter((argument): argument is ast.Expression => !("node" in argument));
    if (refusesPlaceholder(inference, written, "call", expected)) return [];
  }
  const isInherited = fits ? wasOpen?.map((open, index) => open && !isUnknown(parameters[index])) : undefined;
  const checked: Expression[] = [];
  /** Gives whether what the call has given so far can take one more argument. */
  const addParameter = (): boolean => {
    const split = splitFunction(inference, result);
    if (split === null) {
      const index = parameters.length;
      const argument = given[index];
      const { span } = "node" in argument ? argument.node : argument;
      inference.fail(
        index === 0 ? callee.span : span,
        messages.tooManyArguments(callee.name, showTerm(callee.type), index, given.length),
      );
    }
    parameters.push(split?.parameter ?? invalid);
    result = split?.result ?? invalid;
    return split !== null;
  };
  // After one wrong argument the others prove little, since they may be swapped, or meant as one tuple.
  let isSpoilt = parameters.length < given.length && !isUnknown(result) && !addParameter();
  for (let index = 0; index < given.length; index++) {
    const argument = given[index];
    if (index >= parameters.length) addParameter();
    let parameter = parameters[index];
    const why = isInherited?.[index]
      ? reasons.partOf(reason)
      : reasons.argument(callee.name, index, given.length);
    if (isSpoilt) {
      inference.giveUp(parameter);
      parameter = invalid;
    }
    if ("node" in argument) inference.expect(argument.node.span, argument.type, parameter, why);
    checked.push("node" in argument ? argument.node : checkExpression(inference, argument, parameter, why));
    isSpoilt ||= inference.faults.wasLetDown(why);
  }
  if (!fits) inference.expect(callee.span, result, expected, reason);
  return checked;
}

export function checkForeign(
  inference: Inference,
  node: ast.Expression & { kind: "foreign" },
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const { span, name, continuation } = node;
  const type = inference.reader.read(node.type);
  const result = continuation === null ? expected : inference.fresh();
  // Where the type has no parameter, `()` passes nothing.
  const [first] = node.arguments;
  const isEmpty = node.arguments.length === 1 && first.kind === "literal" && first.literal.kind === "unit";
  const written = isEmpty && shapeOf(type).kind !== "function" ? [] : node.arguments;
  const given = checkArguments(inference, { type, name: name.text, span }, written, result, reason);
  const call: Expression = { kind: "foreign", span, name: name.text, type: invalidType, arguments: given };
  inference.finishers.push(() => (call.type = new Freezer().freeze(type)));
  if (continuation === null) return call;
  const callee = checkExpression(
    inference,
    continuation,
    arrow(result, expected),
    reasons.continuation(name.text),
  );
  if (callee.kind === "function" && callee.clauses.every(({ patterns }) => isIgnored(patterns[0]))) {
    inference.finishers.push(() => {
      if (isNamed(result, builtin("IO")))
        inference.report(continuation.span, messages.droppedByContinuation(name.text));
    });
  }
  return { kind: "call", span, callee, arguments: [call] };
}

/** Any other unused name of an action gets its warning where it is bound. */
function isIgnored(pattern: Pattern): boolean {
  if (pattern.kind !== "variable") return pattern.kind === "wildcard";
  return pattern.symbol.name.startsWith("_") && !(pattern.symbol as Local).isUsed;
}
