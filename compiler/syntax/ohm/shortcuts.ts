/**
 * Lets a grammar look at the next token before it tries a choice or a repetition, so that it enters only
 * the parts that could match. Where Ohm is asked what it expected, it still tries them all.
 */
import {
  leadingRange,
  type OhmExpression,
  type OhmGrammar,
  type OhmNode,
  type OhmState,
} from "./internals.ts";

/** A bit for each character that can come first, and `EMPTY` if there need be none. */
type Starters = bigint;

const EMPTY = 1n;
const CHARACTERS = 128;
const NO_MATCHES: OhmNode = { matchLength: 0, childOffsets: [] };

const bit = (code: number): Starters => 1n << BigInt(code);

/** If the whole fails when this part does, there is no need to note a place to come back to. */
const evaluatePart = (part: OhmExpression, state: OhmState): boolean =>
  state.positionToRecordFailures === undefined ? part.eval(state) : state.eval(part);

export function addShortcuts({ rules }: OhmGrammar): void {
  const known = new Map<OhmExpression, Starters>();

  function startersOf(expression: OhmExpression): Starters {
    let starters = known.get(expression);
    if (starters === undefined) known.set(expression, (starters = findStarters(expression)));
    return starters;
  }

  function findStarters(expression: OhmExpression): Starters {
    const { terms, factors, expr, minNumMatches, ruleName } = expression;
    const range = leadingRange(expression);
    if (range !== null) return bit(range[1].charCodeAt(0) + 1) - bit(range[0].charCodeAt(0));
    if (ruleName !== undefined) return startersOf(rules[ruleName].body);
    if (terms !== undefined) return terms.reduce((all, term) => all | startersOf(term), 0n);
    if (factors !== undefined)
      return factors.reduce((all, factor) => (all & EMPTY ? (all ^ EMPTY) | startersOf(factor) : all), EMPTY);
    if (expr === undefined || minNumMatches === undefined) return EMPTY;
    return startersOf(expr) | (minNumMatches === 0 ? EMPTY : 0n);
  }

  /** Gives the options that may match at a character, or at 0 for the end of the input. The table is filled in as characters turn up. */
  function selector(options: readonly OhmExpression[]): (code: number) => readonly OhmExpression[] {
    const table = new Array<readonly OhmExpression[] | undefined>(CHARACTERS);
    return (code) => (table[code] ??= options.filter((option) => startersOf(option) & (bit(code) | EMPTY)));
  }

  function visit(expression: OhmExpression): void {
    const { terms, factors, expr, minNumMatches } = expression;
    (terms ?? factors ?? (expr === undefined ? [] : [expr])).forEach(visit);
    const arity = expression.getArity();
    if (factors !== undefined || terms !== undefined || expr !== undefined) expression.getArity = () => arity;
    const tryAll = expression.eval;
    if (terms !== undefined) {
      const select = selector(terms);
      expression.eval = (state) => {
        const { pos } = state.inputStream;
        if (pos === state.positionToRecordFailures) return tryAll.call(expression, state);
        const options = select(state.input.charCodeAt(pos) | 0);
        for (let index = 0; index < options.length; index++) {
          const isLast = index === options.length - 1;
          if (isLast ? evaluatePart(options[index], state) : state.eval(options[index])) return true;
        }
        state.processFailure(pos, expression);
        return false;
      };
    } else if (factors !== undefined) {
      expression.eval = (state) => {
        for (let index = 0; index < factors.length; index++)
          if (!evaluatePart(factors[index], state)) return false;
        return true;
      };
    } else if (expr !== undefined && minNumMatches === 0) {
      const select = selector([expr]);
      expression.eval = (state) => {
        const { pos } = state.inputStream;
        if (pos === state.positionToRecordFailures || select(state.input.charCodeAt(pos) | 0).length > 0)
          return tryAll.call(expression, state);
        state.processFailure(pos, expression);
        for (let column = 0; column < arity; column++) state.pushBinding(NO_MATCHES, pos);
        return true;
      };
    }
  }

  for (const { body } of Object.values(rules)) visit(body);
}
