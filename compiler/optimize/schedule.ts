/** The order of the passes that work on one definition. */
import type { Pass } from "./driver.ts";
import { accumulate } from "./passes/accumulate.ts";
import { caseOfCase } from "./passes/case-of-case.ts";
import { countUp } from "./passes/count-up.ts";
import { dropParameters } from "./passes/drop-parameters.ts";
import { fuse } from "./passes/fuse.ts";
import { makeLoops } from "./passes/loops.ts";
import { removeMemos } from "./passes/memos.ts";
import { raiseArity } from "./passes/raise-arity.ts";
import { scanText } from "./passes/scan-text.ts";
import { sink } from "./passes/sink.ts";
import { unbox } from "./passes/unbox.ts";
import { unwrapResults } from "./passes/unwrap-result.ts";
import type { Census } from "./uses.ts";

const onFolds = (census: Census): boolean => census.recursion;
const onLists = (census: Census): boolean => census.recursion || census.passesResults;
const onLabels = (census: Census): boolean => census.recursion || census.merges;

/** These leave folds as folds, so that a caller that inlines the result can still fuse with it. */
export const EARLY_PASSES: readonly Pass[] = [
  { name: "unwrap-result", run: unwrapResults, when: onFolds },
  { name: "raise-arity", run: raiseArity, when: onFolds },
  { name: "memos", run: removeMemos, when: (census) => census.lazy },
  { name: "drop-parameters", run: dropParameters, when: onLabels },
  { name: "case-of-case", run: caseOfCase, when: (census) => census.merges },
  { name: "scan-text", run: scanText, when: onLists },
  { name: "fuse", run: fuse, when: onLists },
  { name: "sink", run: sink, when: (census) => census.sinkable },
];

export const LOOP_PASSES: readonly Pass[] = [
  { name: "count-up", run: countUp, when: onFolds },
  { name: "accumulate", run: accumulate, when: onFolds },
  { name: "loops", run: makeLoops, when: onFolds },
  { name: "drop-parameters", run: dropParameters, when: onLabels },
  { name: "case-of-case", run: caseOfCase, when: (census) => census.merges },
  { name: "unbox", run: unbox, when: onLabels },
  { name: "sink", run: sink, when: (census) => census.sinkable },
];
