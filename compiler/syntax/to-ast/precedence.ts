/** Groups a flat chain of operands and operators by precedence. */
import * as messages from "../../diagnostics/catalogue/syntax.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Expression, Operator } from "../ast.ts";
import { Rejection, type Reader } from "./reader.ts";

/** The tokens from `start` up to `valueStart` are its prefix operators. */
export interface Operand {
  readonly start: number;
  readonly valueStart: number;
  readonly end: number;
  readonly value: Expression;
}

export interface Chain {
  readonly operands: Operand[];
  readonly operators: { readonly name: Operator; readonly span: Span }[];
}

/** Loosest first. */
const levels: readonly (readonly [associativity: "left" | "right" | "none", ...Operator[]])[] = [
  ["right", ">>"],
  ["left", "|.", ".|", "$.", ".$"],
  ["right", "||"],
  ["right", "&&"],
  ["none", "==", "!=", "<", ">", "<=", ">="],
  ["right", "++", "+++", "::"],
  ["right", "<>"],
  ["left", "+", "-"],
  ["left", "*", "/", "%"],
  ["right", "^"],
  ["right", "<<"],
];

const operatorLevels: ReadonlyMap<Operator, number> = new Map(
  levels.flatMap(([, ...names], level) => names.map((name) => [name, level] as const)),
);
export const levelOf = (name: Operator): number => operatorLevels.get(name) ?? levels.length;
const PREFIX_LEVEL = levelOf("^");

/** Applies the prefix operators of `operand` to `value`, which ends before the token `end`. */
function applyPrefixes(reader: Reader, operand: Operand, value: Expression, end: number): Expression {
  let result = value;
  for (let at = operand.valueStart - 1; at >= operand.start; at--) {
    const operator = reader.kinds[at] === "-" ? "-" : "!";
    const span = reader.between(at, end);
    const kind = reader.kinds[at + 1];
    result =
      operator === "-" && at + 2 === end && (kind === "<integer>" || kind === "<decimal>")
        ? { kind: "literal", span, literal: reader.literal(at + 1, true) }
        : { kind: "prefix", span, operator, operand: result };
  }
  return result;
}

/** Groups the operands from `first` to `last`, inclusive. The first one's prefixes may be taken already. */
export function group(reader: Reader, chain: Chain, first: number, last: number, bare = false): Expression {
  const head = chain.operands[first];
  const { end } = chain.operands[last];
  if (first === last) return bare ? head.value : applyPrefixes(reader, head, head.value, end);

  let level = levels.length;
  for (let index = first; index < last; index++)
    level = Math.min(level, levelOf(chain.operators[index].name));
  if (level >= PREFIX_LEVEL && !bare && head.start < head.valueStart)
    return applyPrefixes(reader, head, group(reader, chain, first, last, true), end);

  const operands: Expression[] = [];
  const operators: Chain["operators"] = [];
  for (let index = first, from = first; index <= last; index++) {
    if (index < last) {
      const operator = chain.operators[index];
      if (levelOf(operator.name) !== level) continue;
      if (operator.name === "^") refuseNegatedBase(reader, chain.operands[from], chain.operands[index + 1]);
      operators.push(operator);
    }
    operands.push(group(reader, chain, from, index, bare && from === first));
    from = index + 1;
  }
  const [associativity] = levels[level];
  if (associativity === "none" && operators.length > 1)
    throw new Rejection(operators[1].span, messages.chainedComparison(operators[0].name, operators[1].name));
  const span = reader.between(bare ? head.valueStart : head.start, end);
  return {
    kind: "operators",
    span,
    associativity: associativity === "right" ? "right" : "left",
    operands,
    operators,
  };
}

function refuseNegatedBase(reader: Reader, base: Operand, exponent: Operand): void {
  if (reader.kinds.slice(base.start, base.valueStart).includes("-"))
    throw new Rejection(reader.between(base.start, exponent.end), messages.negatedPower());
}
