/** The order of the passes that work on one definition. */
import type { Block, Definition } from "../core/ir.ts";
import type { Context } from "./library.ts";
import { accumulate } from "./passes/accumulate.ts";
import { caseOfCase } from "./passes/case-of-case.ts";
import { countUp } from "./passes/count-up.ts";
import { dropParameters } from "./passes/drop-parameters.ts";
import { fuse } from "./passes/fuse.ts";
import { makeLoops } from "./passes/loops.ts";
import { removeMemos } from "./passes/memos.ts";
import { raiseArity } from "./passes/raise-arity.ts";
import { sink } from "./passes/sink.ts";
import { unbox } from "./passes/unbox.ts";
import { unwrapResults } from "./passes/unwrap-result.ts";
import { simplify } from "./simplify/simplify.ts";
import { type Census, countUses } from "./uses.ts";

interface Pass {
  /** Changes the body in place and says whether it did. It may rely on counted uses. */
  readonly run: (body: Block, context: Context) => boolean;
  readonly when: (census: Census) => boolean;
}

const onFolds = (census: Census): boolean => census.recursion;
const onLabels = (census: Census): boolean => census.recursion || census.merges;

/** These leave folds as folds, so that a caller that inlines the result can still fuse with it. */
export const EARLY_PASSES: readonly Pass[] = [
  { run: unwrapResults, when: onFolds },
  { run: raiseArity, when: onFolds },
  { run: removeMemos, when: (census) => census.lazy },
  { run: dropParameters, when: onLabels },
  { run: caseOfCase, when: (census) => census.merges },
  { run: fuse, when: (census) => census.recursion || census.passesResults },
  { run: sink, when: (census) => census.sinkable },
];

export const LOOP_PASSES: readonly Pass[] = [
  { run: countUp, when: onFolds },
  { run: accumulate, when: onFolds },
  { run: makeLoops, when: onFolds },
  { run: dropParameters, when: onLabels },
  { run: caseOfCase, when: (census) => census.merges },
  { run: unbox, when: onLabels },
  { run: sink, when: (census) => census.sinkable },
];

const MOST_SIMPLIFICATIONS = 12;
const MOST_ROUNDS = 12;
/** A huge definition gets few rounds, which keeps compile time linear. Any result is correct and safe. */
const HUGE = { size: 4000, rounds: 2 };

/** Simplifies until nothing more can move, and leaves the uses counted. */
export function settle(definition: Definition, context: Context): Census {
  let census = countUses(definition.body, context.effectful);
  for (let round = 0; round === 0 || (census.movable && round < MOST_SIMPLIFICATIONS); round++) {
    definition.body = simplify(definition.body, context);
    census = countUses(definition.body, context.effectful);
  }
  return census;
}

/** Goes round the passes until none of them changes the definition, which must be settled. */
export function runPasses(
  passes: readonly Pass[],
  definition: Definition,
  context: Context,
  start: Census,
): Census {
  const rounds = start.size > HUGE.size ? HUGE.rounds : MOST_ROUNDS;
  let census = start;
  for (let step = 0, idle = 0; idle < passes.length && step < rounds * passes.length; step++) {
    const { run, when } = passes[step % passes.length];
    const changed = when(census) && run(definition.body, context);
    if (changed) census = settle(definition, context);
    idle = changed ? 0 : idle + 1;
  }
  return census;
}
