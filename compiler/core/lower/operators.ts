import type * as typed from "../../check/typed.ts";
import { builtin } from "../../resolve/symbols.ts";
import { callMethod, type Comparison } from "../dictionaries.ts";
import type { Atom, Binding, Expression, ThrowPlace } from "../ir.ts";
import * as make from "../make.ts";
import { bind } from "../make.ts";
import { dictionaryOf, type DefinitionScope } from "./scope.ts";

type Chain = typed.Expression & { kind: "operators" };

export function lowerOperators(chain: Chain, out: Binding[], scope: DefinitionScope): Expression {
  const { operators, associativity } = chain;
  const first = operators[0].name;
  if (first === "&&" || first === "||") return lowerLogic(chain, out, scope);
  const operands = chain.operands.map((operand) => bind(out, scope.lower(operand, out)));
  if (first === ">>") return compose(operands, scope.placeOf(chain.span));
  if (first === "<<") return compose(operands.toReversed(), scope.placeOf(chain.span));
  // Joining strings is associative, and reads better from the left.
  if (associativity === "left" || operators.every(({ name }) => name === "+++")) {
    return operators.reduce<Expression>(
      (left, operator, index) => lowerOperator(operator, bind(out, left), operands[index + 1], out, scope),
      operands[0],
    );
  }
  return operators.reduceRight<Expression>(
    (right, operator, index) => lowerOperator(operator, operands[index], bind(out, right), out, scope),
    operands[operators.length],
  );
}

/** A short chain nests to the right, which keeps its last operand in tail position. A long one is flat. */
const LONGEST_NESTED_LOGIC = 8;

function lowerLogic({ operators, operands }: Chain, out: Binding[], scope: DefinitionScope): Expression {
  const shortCircuit = (left: Atom, right: (out: Binding[]) => Expression): Expression =>
    operators[0].name === "&&"
      ? make.ifElse(left, make.block(right), make.just(make.FALSE))
      : make.ifElse(left, make.just(make.TRUE), make.block(right));
  const flatEnd = Math.max(0, operands.length - LONGEST_NESTED_LOGIC);
  let left = scope.lower(operands[0], out);
  for (let index = 1; index <= flatEnd; index++) {
    left = shortCircuit(bind(out, left), (inner) => scope.lower(operands[index], inner));
  }
  const nest = (value: Expression, next: number, into: Binding[]): Expression =>
    next === operands.length
      ? value
      : shortCircuit(bind(into, value), (inner) => nest(scope.lower(operands[next], inner), next + 1, inner));
  return nest(left, flatEnd + 1, out);
}

function compose(stages: readonly Atom[], place: ThrowPlace | null): Expression {
  return make.lambdaOf(1, ([input], out) =>
    stages.reduce<Expression>((value, stage) => make.call(stage, [bind(out, value)], place), input),
  );
}

function lowerOperator(
  operator: typed.OperatorUse,
  a: Atom,
  b: Atom,
  out: Binding[],
  scope: DefinitionScope,
): Expression {
  const { name } = operator;
  const place = scope.placeOf(operator.span);
  switch (name) {
    case "::":
      return make.build(make.CONS, [a, b]);
    case "++":
      return make.primitive("listAppend", [a, b]);
    case "+++":
      return make.primitive("stringAppend", [a, b]);
    case "|.":
      return make.call(b, [a], place);
    case ".|":
      return make.call(a, [b], place);
  }
  if (!operator.dictionary) throw new Error(`${name} has no dictionary`);
  const dictionary = dictionaryOf(operator.dictionary, scope);
  switch (name) {
    case "!=":
      return make.primitive("not", [bind(out, callMethod("==", dictionary, [a, b], out, place))]);
    case "<":
    case "<=":
    case ">":
    case ">=":
      return callMethod(`is ${name}` satisfies Comparison, dictionary, [a, b], out, place);
    case "^":
      if (make.sameAtom(b, make.literal(2))) return callMethod("*", dictionary, [a, a], out, place);
      return make.call(
        bind(out, make.overloaded(make.global(builtin("power")), [dictionary])),
        [a, b],
        place,
      );
    default:
      return callMethod(name, dictionary, [a, b], out, place);
  }
}
