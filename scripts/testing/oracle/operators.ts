import type { Expression, OperatorUse, Wanted } from "../../../compiler/check/typed.ts";
import { builtin } from "../../../compiler/resolve/symbols.ts";
import { evaluate } from "./expressions.ts";
import type { OracleScope } from "./scope.ts";
import { apply, type Data, type List } from "./values.ts";

export function evaluateOperators(chain: Expression & { kind: "operators" }, scope: OracleScope): unknown {
  const { operands, operators } = chain;
  if (operators[0].name === "&&") return operands.every((operand) => evaluate(operand, scope));
  if (operators[0].name === "||") return operands.some((operand) => evaluate(operand, scope));
  const values = operands.map((operand) => evaluate(operand, scope));
  if (chain.associativity === "left")
    return values.reduce((left, right, index) => operate(operators[index - 1], left, right, scope));
  return values.reduceRight((right, left, index) => operate(operators[index], left, right, scope));
}

function operate(
  { name, dictionary }: OperatorUse,
  left: unknown,
  right: unknown,
  scope: OracleScope,
): unknown {
  const { oracle } = scope;
  const composed = (first: unknown, second: unknown) => (argument: unknown) => {
    oracle.meter.spend(1);
    return apply(second, apply(first, argument));
  };
  switch (name) {
    case "|.":
      return apply(right, left);
    case ".|":
      return apply(left, right);
    case "<<":
      return composed(right, left);
    case ">>":
      return composed(left, right);
    case "::":
      return oracle.runtime.listOf([left], right as List);
    case "++":
      return oracle.runtime.listOf([...(left as List)], right as List);
    case "+++":
      return oracle.weighed((left as string) + (right as string));
    case "^":
      return apply(oracle.global(builtin("power"))([scope.typeOf(dictionary!)]), left, right);
    case "!=":
      return !apply(scope.method(dictionary!, "=="), left, right);
    case "<":
    case "<=":
    case ">":
    case ">=":
      return HOLDS_WHEN[name].includes(orderOf(dictionary!, left, right, scope));
    default:
      return apply(scope.method(dictionary!, name), left, right);
  }
}

const HOLDS_WHEN = {
  "<": ["LessThan"],
  "<=": ["LessThan", "EqualTo"],
  ">": ["GreaterThan"],
  ">=": ["GreaterThan", "EqualTo"],
};

/** The operators follow `compare`, except that on the standard decimals NaN has no place in the order. */
function orderOf(ordered: Wanted, left: unknown, right: unknown, scope: OracleScope): string {
  const hasNaN = Number.isNaN(left) || Number.isNaN(right);
  if (hasNaN && scope.oracle.instances.isStandard(ordered.trait, scope.typeOf(ordered))) return "unordered";
  return (apply(scope.method(ordered, "compare"), left, right) as Data).tag;
}
