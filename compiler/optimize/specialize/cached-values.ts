import type { Expression, Template } from "../../core/ir.ts";
import type { GlobalId } from "../../resolve/symbols.ts";

/** The global that remembers a constrained value for each type, in the module that defines it. */
export const cacheId = (template: GlobalId): GlobalId => `${template}~cache`;

/** A function is not computed, and a bare number is not worth remembering. */
export function needsCache({ dictionaryCount, body }: Template): boolean {
  const isConversion = (expression: Expression): boolean =>
    expression.kind === "overloaded"
      ? expression.target.kind === "method" && /^(from_|negate$)/.test(expression.target.name)
      : expression.kind === "call" && expression.operands[0].kind === "local" && body.bindings.length <= 3;
  const steps = [...body.bindings.map(({ value }) => value), body.result];
  const isFunction = body.bindings.length === 0 && body.result.kind === "lambda";
  return dictionaryCount > 0 && !isFunction && !(steps[0].kind === "overloaded" && steps.every(isConversion));
}
