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
  mentions,
  sizeOf,
  tailsOf,
  usesDirectly,
  visit,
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

export function caseOfCase(body: Block, { effectful }: Context): boolean {
  let changed = false;
  visitBlocks(body, (block) => {
    for (let index = block.bindings.length - 1; index >= 0; index--) {
      const { value } = block.bindings[index];
      if (!isBranching(value) || sizeOf(make.just(value), LARGEST_PART) > LARGEST_PART) continue;
      const results = tailsOf(make.just(value)).map(({ result }) => result);
      changed = pushUser(block, index, results, effectful) || joinProduct(block, index, results) || changed;
    }
  });
  return changed;
}

const isKnown = ({ kind }: Expression): boolean =>
  kind === "build" || kind === "constant" || kind === "literal";

function usesIn(expression: Expression, variable: Local): number {
  let uses = 0;
  visitAtoms(make.just(expression), (atom) => void (atom === variable && uses++));
  return uses;
}

/** Moves a match on the variable, a call of it or a `++` onto it into the branches that define it. */
function pushUser(block: Block, index: number, results: readonly Expression[], effectful: boolean): boolean {
  const { local: variable, value } = block.bindings[index];
  const later = block.bindings.slice(index + 1, index + 1 + FARTHEST_USE);
  const binding = later.find((candidate) => mentions(candidate.value, variable));
  const user = binding?.value ?? block.result;
  const isAppend = user.kind === "primitive" && user.name === "listAppend";
  if ((user.kind !== "match" && user.kind !== "call" && !isAppend) || user.operands[0] !== variable)
    return false;
  if (binding !== later[0] && !isPure(value, effectful)) return false;
  if (usesIn(user, variable) !== variable.uses) return false;

  const branches = make.just(value);
  let merged: Expression;
  if (user.kind !== "match") {
    const cancels = isAppend
      ? results.every(isKnown)
      : results.some(({ kind }) => kind === "lambda" || kind === "global");
    if (variable.uses > 1 || !cancels) return false;
    // The call that gives the rest of a list goes along, and so stays in the tail of each cell.
    const rest = later.find(({ local }) => isAppend && local === user.operands[1] && local.uses === 1)?.value;
    const restCall = rest?.kind === "call" && !effectful ? rest : null;
    mapResults(branches, (result, out) => ({
      ...user,
      operands: [result, ...(restCall ? [make.bind(out, restCall)] : user.operands.slice(1))],
    }));
    // The arguments now have more uses than were counted.
    for (const argument of [...user.operands, ...(restCall?.operands ?? [])])
      if (argument.kind === "local") argument.uses = Infinity;
    merged = branches.result;
  } else {
    const unknown = results.filter((result) => !isKnown(result)).length;
    if (
      unknown === results.length ||
      unknown * blocksOf(user).length > 12 ||
      readsBetterAsCondition(user, value)
    )
      return false;
    merged = pushMatch(user, variable, branches);
  }
  if (binding) binding.value = merged;
  else block.result = merged;
  block.bindings.splice(index, 1);
  return true;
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

      const shape =
        tests.length === 1 && test?.kind === "constant" && !isUsedWhole(subject, body)
          ? make.dataShape(test.of)
          : null;
      const keys = shape && test?.kind === "constant" && make.arityOf(test.of) > 0 ? shape.keys : null;
      // Each arm binds the subject anew. They do not overlap, and `simplify` gives each its own variable.
      const parameters = keys ? keys.map(() => make.local()) : [subject];
      if (shape && keys) body.bindings.unshift({ local: subject, value: make.build(shape, parameters) });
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
  let handOvers = 0;
  visit(
    rest,
    (expression) =>
      void (expression.kind === "jump" && expression.operands.includes(variable) && handOvers++),
  );
  if (variable.inspections + handOvers < variable.uses) return false;

  const label = make.local("joined");
  const branches = make.just(value);
  mapResults(branches, (result) => make.jump(label, [result]));
  block.bindings.length = index;
  block.result = make.join(label, [variable], rest, branches);
  return true;
}
