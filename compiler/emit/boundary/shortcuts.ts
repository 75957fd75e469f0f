/** An export's own code for a call with all its arguments. The engine inlines it, where shared code would not be. */
import type * as es from "estree";
import { type Type, isNamed, unalias } from "../../check/types.ts";
import { builtin } from "../../resolve/symbols.ts";
import { anonymous, arrow, call, conditional, id, logical, spread } from "../builders.ts";
import type { Linker } from "../linker.ts";
import { parameter } from "./shapes.ts";

const NUMBER_TESTS = new Map([
  [builtin("int32"), "isInt32"],
  [builtin("nat"), "isNat"],
  [builtin("float"), "isNumber"],
  [builtin("double"), "isNumber"],
]);

/** Longer chains of tests would nest too deeply for the engine, and no hot call has them. */
const MOST_PARAMETERS = 16;

function numberTest(type: Type): string | undefined {
  const plain = unalias(type);
  if (plain.kind === "variable") return "isNumber";
  return plain.kind === "named" ? NUMBER_TESTS.get(plain.id) : undefined;
}

export const takesNumbers = (parameters: readonly Type[]): boolean =>
  parameters.length <= MOST_PARAMETERS && parameters.every(numberTest);

/** Calls a target that takes `arity` arguments at once, and the rest one at a time. */
export function applied(target: es.Expression, arity: number, values: es.Expression[]): es.Expression {
  let value = arity === 0 ? target : call(target, values.slice(0, arity));
  for (const later of values.slice(arity)) value = call(value, [later]);
  return value;
}

/**
 * Makes a front that tests number arguments itself, and leaves every other call to `$checked`. `resultFor` gives
 * the call's result, and is passed `$leave` for one that needs converting.
 */
export function shortcut(
  parameters: readonly Type[],
  resultFor: (values: es.Expression[], leave: es.Identifier) => es.Expression,
  linker: Linker,
): es.Expression {
  const names = parameters.map((_, index) => parameter(index));
  const test = parameters
    .map((type, index): es.Expression => call(linker.runtime(numberTest(type) as string), [names[index]]))
    .reduce((all, next) => logical(all, "&&", next));
  const values = names.map((name, index) =>
    isNamed(parameters[index], builtin("float")) ? call(linker.runtime("doubleToFloat"), [name]) : name,
  );
  const [checked, leave] = [id("$checked"), id("$leave")];
  const result = resultFor(values, leave);
  const usesLeave = result.type === "CallExpression" && result.callee === leave;
  const body = conditional(test, result, call(checked, [spread(id("arguments"))]));
  return arrow(usesLeave ? [checked, leave] : [checked], anonymous(names, body));
}
