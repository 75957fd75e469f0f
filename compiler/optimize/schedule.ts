/** The order of the passes that work on one definition. */
import type { Pass } from "./driver.ts";
import { accumulate } from "./passes/accumulate.ts";
import { caseOfCase } from "./passes/case-of-case.ts";
import { countUp } from "./passes/count-up.ts";
import { dropParameters } from "./passes/drop-parameters.ts";
import { fuse, isListForOneUse } from "./passes/fuse.ts";
import { makeLoops } from "./passes/loops.ts";
import { removeMemos } from "./passes/memos.ts";
import { raiseArity } from "./passes/raise-arity.ts";
import { isToList, scanText } from "./passes/scan-text.ts";
import { sink } from "./passes/sink.ts";
import { unbox } from "./passes/unbox.ts";
import { unwrapResults } from "./passes/unwrap-result.ts";
import type { Census } from "./uses.ts";

const onFolds = (census: Census): boolean => census.folds;
const onFoldsWithFunctions = (census: Census): boolean => census.foldsWithFunctions;
const onBoundBranches = (census: Census): boolean => census.boundBranches;
const onSinkable = (census: Census): boolean => census.sinkable;

export const hasLabelsWithParameters = (census: Census): boolean =>
  census.folds || census.loops || census.joinsWithParameters;

/** These leave folds as folds, so that a caller that inlines the result can still fuse with it. */
export const EARLY_PASSES: readonly Pass[] = [
  { name: "unwrap-result", run: unwrapResults, when: onFoldsWithFunctions },
  { name: "raise-arity", run: raiseArity, when: onFoldsWithFunctions },
  { name: "memos", run: removeMemos, when: (census) => census.lazy },
  { name: "drop-parameters", run: dropParameters, when: hasLabelsWithParameters },
  { name: "case-of-case", run: caseOfCase, when: onBoundBranches },
  { name: "scan-text", run: scanText, when: ({ results }) => results.some(({ value }) => isToList(value)) },
  {
    name: "fuse",
    run: fuse,
    when: ({ results }, context) =>
      results.some(({ local, value }) => isListForOneUse(local, value, context)),
  },
  { name: "sink", run: sink, when: onSinkable },
];

export const LOOP_PASSES: readonly Pass[] = [
  { name: "count-up", run: countUp, when: onFolds },
  { name: "accumulate", run: accumulate, when: onFolds },
  { name: "loops", run: makeLoops, when: onFolds },
  { name: "drop-parameters", run: dropParameters, when: hasLabelsWithParameters },
  { name: "case-of-case", run: caseOfCase, when: onBoundBranches },
  { name: "unbox", run: unbox, when: hasLabelsWithParameters },
  { name: "sink", run: sink, when: onSinkable },
];
