/**
 * Where a branching expression builds a value only for the next expression to take it apart, that next
 * expression moves into the branches, and the two cancel. Whatever would be copied becomes a join point
 * first, so the code does not grow. Order of evaluation is kept, but for pure bindings.
 */
import type { Atom, Binding, Block, Expression, Local, Match } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import {
  blockContains,
  blocksOf,
  contains,
  isBranching,
  isInspection,
  mentions,
  sizeOf,
  substitute,
  tailsOf,
  usesDirectly,
  visitAtoms,
  visitBlocks,
} from "../../core/traverse.ts";
import { isPure } from "../costs.ts";
import { mapResults } from "../labels.ts";
import type { Context } from "../library.ts";
import { remainingTest } from "../simplify/matches.ts";

/** Each step nests one expression in another, so these bound the depth as well as the time. */
const LARGEST_PART = 300;
const FARTHEST_USE = 8;
const MOST_COPIED_ARMS = 12;

export function caseOfCase(body: Block, { effectful }: Context): boolean {
  let changed = false;
  visitBlocks(body, (block) => {
    // Merging two steps of the block never gives a variable more users, so one look serves for all merges.
    let shared: ReadonlySet<Atom> | undefined;
    const hasOneUser = (variable: Atom): boolean => !(shared ??= usedBySeveralSteps(block)).has(variable);
    for (let index = block.bindings.length - 1; index >= 0; index--) {
      const { value } = block.bindings[index];
      if (!isBranching(value) || sizeOf(make.just(value), LARGEST_PART) > LARGEST_PART) continue;
      const results = tailsOf(make.just(value)).map(({ result }) => result);
      changed =
        pushUser(block, index, results, hasOneUser, effectful) ||
        joinProduct(block, index, results) ||
        changed;
    }
  });
  return changed;
}

const isKnown = ({ kind }: Expression): boolean =>
  kind === "build" || kind === "constant" || kind === "literal";

/** The variables that more than one of the block's bindings and result mention. */
function usedBySeveralSteps({ bindings, result }: Block): Set<Atom> {
  const firstUsers = new Map<Atom, number>();
  const shared = new Set<Atom>();
  [...bindings.map(({ value }) => value), result].forEach((step, index) =>
    visitAtoms(make.just(step), (atom) => {
      if (atom.kind !== "local") return;
      const first = firstUsers.get(atom);
      if (first === undefined) firstUsers.set(atom, index);
      else if (first !== index) shared.add(atom);
    }),
  );
  return shared;
}

/** Moves a match on the variable, a call of it or a `++` onto it into the branches that define it. */
function pushUser(
  block: Block,
  index: number,
  results: readonly Expression[],
  hasOneUser: (variable: Atom) => boolean,
  effectful: boolean,
): boolean {
  const { local: variable, value } = block.bindings[index];
  const later = block.bindings.slice(index + 1, index + 1 + FARTHEST_USE);
  const binding = later.find((candidate) => mentions(candidate.value, variable));
  const user = binding?.value ?? block.result;
  if (make.isAtom(user) || user.operands[0] !== variable || !cancels(user, value, results)) return false;
  if (binding !== later[0] && !isPure(value, effectful)) return false;
  const isLastUser = !binding && later.length < FARTHEST_USE;
  if (!isLastUser && !hasOneUser(variable)) return false;

  const branches = make.just(value);
  let merged: Expression;
  if (user.kind === "match") merged = pushMatch(user, variable, branches);
  else {
    // The call that gives the rest of a list goes along, and so stays in the tail of each cell.
    const rest = later.find(
      ({ local, value }) =>
        isAppend(user) &&
        !effectful &&
        local === user.operands[1] &&
        value.kind === "call" &&
        hasOneUser(local),
    );
    mapResults(branches, (result, out) => ({
      ...user,
      operands: [result, ...(rest ? [make.bind(out, rest.value)] : user.operands.slice(1))],
    }));
    if (rest) block.bindings.splice(index + 1 + later.indexOf(rest), 1);
    merged = branches.result;
  }
  if (binding) binding.value = merged;
  else block.result = merged;
  block.bindings.splice(index, 1);
  return true;
}

const isAppend = (expression: Expression): boolean =>
  expression.kind === "primitive" && expression.name === "listAppend";

/** Whether the user gains from meeting the results of the value, which is its first operand. */
function cancels(
  user: Exclude<Expression, Atom>,
  value: Expression,
  results: readonly Expression[],
): boolean {
  if (user.kind === "match") {
    const unknown = results.filter((result) => !isKnown(result)).length;
    const copiedArms = unknown * blocksOf(user).length;
    return unknown < results.length && copiedArms <= MOST_COPIED_ARMS && !readsBetterAsCondition(user, value);
  }
  if (user.operands.includes(user.operands[0], 1)) return false;
  if (user.kind === "call") return results.some(({ kind }) => kind === "lambda" || kind === "global");
  return isAppend(user) && results.every(isKnown);
}

/** `if (a && b)` is as fast as the jumps that it would become. */
function readsBetterAsCondition({ cases }: Match, value: Expression): boolean {
  return (
    make.sameAtom(cases[0].tests[0], make.TRUE) &&
    !contains(value, ({ kind }) => kind === "loop" || kind === "join")
  );
}

function pushMatch({ cases, otherwise }: Match, subject: Local, branches: Block): Expression {
  const arms = [...cases, ...(otherwise ? [{ tests: [remainingTest(cases)], body: otherwise }] : [])].map(
    ({ tests, body }) => {
      const [test] = tests;
      const hasFields = tests.length === 1 && test?.kind === "constant" && make.arityOf(test.of) > 0;
      const shape = hasFields && !isUsedWhole(subject, body) ? make.dataShape(test.of) : null;
      const keys = shape?.keys;
      const own = make.local(subject.name, subject.labels);
      substitute(body, new Map([[subject, own]]));
      const parameters = keys ? keys.map(() => make.local()) : [own];
      if (shape) body.bindings.unshift({ local: own, value: make.build(shape, parameters) });
      const label = make.local("matched");
      const enter = (value: Atom): Block =>
        make.block((out: Binding[]) =>
          make.jump(label, keys ? keys.map((key) => make.bind(out, make.select(value, key))) : [value]),
        );
      return { label, parameters, continuation: body, enter };
    },
  );
  mapResults(branches, (value) =>
    make.match(
      value,
      cases.map(({ tests }, index) => ({ tests, body: arms[index].enter(value) })),
      otherwise && arms[cases.length].enter(value),
    ),
  );
  return arms.reduce(
    (inner, arm) => make.just(make.join(arm.label, arm.parameters, arm.continuation, inner)),
    branches,
  ).result;
}

function isUsedWhole(variable: Local, block: Block): boolean {
  return blockContains(
    block,
    (expression) => expression.kind !== "select" && usesDirectly(expression, variable),
  );
}

/** Whether the expression does more with the variable than look into it, or hand it on to a label. */
function needsWhole(user: Expression, variable: Local): boolean {
  if (make.isAtom(user)) return user === variable;
  return user.kind !== "jump" && user.operands.includes(variable, isInspection(user) ? 1 : 0);
}

/** Makes the rest of the block a join point, whose parameter `unbox` can then take apart. */
function joinProduct(block: Block, index: number, results: readonly Expression[]): boolean {
  if (
    !results.some(
      (result) => (result.kind === "build" && make.isProduct(result.shape)) || result.kind === "extend",
    )
  )
    return false;
  if (block.bindings.length - index > LARGEST_PART) return false;
  const { local: variable, value } = block.bindings[index];
  const rest: Block = { bindings: block.bindings.slice(index + 1), result: block.result };
  if (sizeOf(rest, LARGEST_PART) > LARGEST_PART) return false;
  if (blockContains(rest, (user) => needsWhole(user, variable))) return false;

  const label = make.local("joined");
  const branches = make.just(value);
  mapResults(branches, (result) => make.jump(label, [result]));
  block.bindings.length = index;
  block.result = make.join(label, [variable], rest, branches);
  return true;
}
