/** `|.`, `.|`, `$.` and `.$`. The last two change a call's arguments, and come out as calls and `|.`. */
import * as reasons from "../../diagnostics/catalogue/reasons.ts";
import { joinSpans, type Span } from "../../diagnostics/source.ts";
import type * as ast from "../../syntax/ast.ts";
import { arrow, type Term } from "../terms/term.ts";
import type { Expression, OperatorUse } from "../typed.ts";
import { type Argument, calleeName, checkArguments, checkCall } from "./calls.ts";
import { checkExpression } from "./expressions.ts";
import type { Inference } from "./inference.ts";
import type { Chain } from "./operators.ts";
import { expandSection } from "./sections.ts";

export function checkPipeline(
  inference: Inference,
  chain: Chain,
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const operands: Expression[] = [];
  const operators: OperatorUse[] = [];
  let type: Term = inference.fresh();
  for (let index = 0; index < chain.operands.length; index++) {
    const operand = chain.operands[index];
    const operator = index === 0 ? null : chain.operators[index - 1];
    const input: Term = type;
    type = inference.fresh();
    const inserted: Argument[] = [];
    if (operator === null || operator.name === "$.") {
      while (chain.operators[index]?.name === ".$") inserted.unshift(chain.operands[++index]);
    }
    const span = joinSpans(operand.span, chain.operands[index].span);
    if (operator === null) {
      operands.push(
        inserted.length === 0
          ? checkExpression(inference, operand, type, reasons.noReason)
          : checkInserted(inference, span, operand, inserted, type),
      );
    } else if (operator.name === "|.") {
      operands.push(checkExpression(inference, operand, arrow(input, type), reasons.piped()));
    } else if (operator.name === "$.") {
      const symbol = { name: "piped" };
      const value: Expression = {
        kind: "local",
        span: joinSpans(chain.span, operator.span),
        symbol,
        dictionaries: [],
      };
      const body = checkInserted(inference, span, operand, [...inserted, { node: value, type: input }], type);
      const patterns = [{ kind: "variable", span, symbol } as const];
      operands.push({
        kind: "function",
        span,
        clauses: [{ span, patterns, choices: [{ guard: null, body }] }],
      });
    } else {
      const name = index === 1 ? calleeName(chain.operands[0]) : null;
      operands.push(
        checkArguments(
          inference,
          { type: input, name, span: joinSpans(chain.span, span) },
          [operand],
          type,
          reasons.noReason,
        )[0],
      );
    }
    if (operator !== null) {
      operators.push({
        name: operator.name === "|." || operator.name === "$." ? "|." : ".|",
        span: operator.span,
        dictionary: null,
      });
    }
  }
  inference.expect(chain.span, type, expected, reason);
  return operators.length === 0
    ? operands[0]
    : { kind: "operators", span: chain.span, associativity: "left", operands, operators };
}

/** Calls a function with the `inserted` arguments before any that are written. */
function checkInserted(
  inference: Inference,
  span: Span,
  target: ast.Expression,
  inserted: readonly Argument[],
  result: Term,
): Expression {
  const call = target.kind === "section" ? expandSection(inference, target) : target;
  const [callee, written] = call.kind === "call" ? [call.callee, call.arguments] : [call, []];
  return checkCall(inference, span, callee, [...inserted, ...written], result, reasons.noReason);
}
