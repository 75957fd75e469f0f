/** Runs the Ohm grammar over tokens, from any token and at any depth of nesting. */
import { makeRecipe } from "ohm-js";
import recipe from "../generated/recipe.ts";
import { kindsBetween, tokenCharacters, type TokenKind } from "../tokens.ts";
import { Apply, leadingRange, Seq } from "./internals.ts";
import type { OhmExpression, OhmGrammar, OhmNode, OhmResult, OhmState } from "./internals.ts";
import { addShortcuts } from "./shortcuts.ts";

/** A match of a rule over the tokens from `start` up to `end`. Its children are the rules inside, in order. */
export interface Tree {
  readonly rule: string;
  readonly start: number;
  readonly end: number;
  readonly children: Tree[];
}

interface Goal {
  readonly rule: string;
  readonly position: number;
}

/** Ohm takes about 2 kB of stack for each rule it is inside. */
const MAX_ACTIVE_RULES = 100;

/** Abandons a match that has got too deep, naming a rule halfway down to be matched and memoised first. */
class Postponed {
  readonly goal: Goal;

  constructor(state: OhmState) {
    const positions = state._posStack.slice(1);
    for (const position of positions) state.getPosInfo(position).exit();
    const middle = positions.length >> 1;
    this.goal = { rule: state._applicationStack[middle].ruleName, position: positions[middle] };
  }
}

const FORGET_AFTER = 2000;
const SHORT_EXPRESSION = 64;

/**
 * Ohm remembers every rule at every token, which is most of the memory that a huge definition takes. A
 * short expression is cheap to match again, unless a postponed match is counting on it being remembered.
 */
function forget({ inputStream: { pos }, memoTable, userData }: OhmState, start: number): void {
  if (!userData.hasPostponed && pos - start <= SHORT_EXPRESSION) memoTable.fill(undefined, start, pos);
}

function loadGrammar(): OhmGrammar {
  const loaded = makeRecipe(recipe) as unknown as OhmGrammar;
  addShortcuts(loaded);
  for (const name of ["expression", "pattern", "type", "kind"]) {
    const { body } = loaded.rules[name];
    const evaluate = body.eval.bind(body);
    body.eval = (state) => {
      if (state._applicationStack.length > MAX_ACTIVE_RULES) throw new Postponed(state);
      const start = state.inputStream.pos;
      const matched = evaluate(state);
      if (matched && start > FORGET_AFTER && name === "expression") forget(state, start);
      return matched;
    };
  }
  return loaded;
}

const grammar = loadGrammar();

const skipNoSpaces = (): number => 0;

function startAt({ rule, position }: Goal, hasPostponed: boolean): OhmExpression {
  const application = new Apply(rule);
  const start = new Seq([application]);
  start.eval = (state) => {
    state.inputStream.pos = position;
    state.userData = { hasPostponed };
    state.maybeSkipSpacesBefore = skipNoSpaces;
    return state.eval(application);
  };
  return start;
}

function run(input: string, rule: string, positionToRecordFailures?: number): OhmResult {
  const matcher = grammar.matcher();
  matcher._input = input;
  const waiting: Goal[] = [];
  let hasPostponed = false;
  for (let goal: Goal = { rule, position: 0 }; ;) {
    try {
      const result = matcher._match(startAt(goal, hasPostponed), { positionToRecordFailures });
      const next = waiting.pop();
      if (next === undefined) return result;
      goal = next;
    } catch (thrown) {
      if (!(thrown instanceof Postponed)) throw thrown;
      waiting.push(goal);
      hasPostponed = true;
      goal = thrown.goal;
    }
  }
}

function toTree(root: OhmNode, rule: string, start: number): Tree {
  const result: Tree = { rule, start, end: start + root.matchLength, children: [] };
  const nodes = [root];
  const trees = [result];
  // Ohm keeps a repetition as one column for each of its parts, so the order may need restoring.
  let inOrder: boolean;
  const collect = ({ children = [], childOffsets }: OhmNode, parent: Tree): void => {
    for (let index = 0; index < children.length; index++) {
      const node = children[index];
      if (node.ruleName !== undefined) {
        const start = parent.start + childOffsets[index];
        const tree = { rule: node.ruleName, start, end: start + node.matchLength, children: [] };
        const count = parent.children.push(tree);
        if (count > 1 && parent.children[count - 2].start > start) inOrder = false;
        nodes.push(node);
        trees.push(tree);
      } else if (node.children !== undefined) collect(node, parent);
    }
  };
  for (let index = 0; index < nodes.length; index++) {
    inOrder = true;
    collect(nodes[index], trees[index]);
    if (!inOrder) trees[index].children.sort((a, b) => a.start - b.start);
  }
  return result;
}

export function encodeTokens(kinds: readonly TokenKind[]): string {
  return kinds.map((kind) => tokenCharacters.get(kind)).join("");
}

/** Matches as much as the rule can from the token `start`. `furthest` is the last token that was refused. */
export function matchRule(
  encoded: string,
  rule: string,
  start: number,
): { tree: Tree | null; furthest: number } {
  const result = run(encoded.slice(start), rule);
  const tree = result._cst === undefined ? null : toTree(result._cst, rule, start);
  return { tree, furthest: Math.max(start + result.getRightmostFailurePosition(), tree?.end ?? start) };
}

/** The tokens that the rule would have taken at `position`. */
export function expectedAt(encoded: string, rule: string, start: number, position: number): Set<TokenKind> {
  const failures = run(encoded.slice(start), rule, position - start).getRightmostFailures();
  return new Set(
    failures.flatMap(({ pexpr }) => {
      const range = leadingRange(pexpr);
      return range === null ? [] : kindsBetween(...range);
    }),
  );
}
