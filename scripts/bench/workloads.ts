/** Each folder of workloads/ holds one algorithm in Coal, ReScript and TypeScript, exported as `run(size)`. */
export interface Workload {
  /** The folder. */
  readonly name: string;
  /** The name of the Coal module and of the ReScript one. */
  readonly module: string;
  readonly size: number;
  /** Enough to check the answer. */
  readonly tinySize: number;
  /** Measured again under a small heap limit. */
  readonly isConstantMemory?: true;
  /** Measured again without its depth checks. */
  readonly isShallowRecursion?: true;
}

export const WORKLOADS: readonly Workload[] = [
  {
    name: "accumulator-fold",
    module: "AccumulatorFold",
    size: 50_000_000,
    tinySize: 70_000,
    isConstantMemory: true,
  },
  { name: "numeric-loop", module: "NumericLoop", size: 1_000_000, tinySize: 1_000, isConstantMemory: true },
  { name: "pipeline", module: "Pipeline", size: 10_000, tinySize: 100 },
  { name: "balanced-tree", module: "BalancedTree", size: 10_000, tinySize: 500, isShallowRecursion: true },
  { name: "interpreter", module: "Interpreter", size: 10, tinySize: 5, isShallowRecursion: true },
  { name: "simulation", module: "Simulation", size: 500, tinySize: 100 },
  { name: "state-machine", module: "StateMachine", size: 2_000, tinySize: 3 },
  { name: "sorting", module: "Sorting", size: 20_000, tinySize: 500 },
  { name: "json-encoding", module: "JsonEncoding", size: 7, tinySize: 2, isShallowRecursion: true },
  { name: "state-monad", module: "StateMonad", size: 13, tinySize: 5, isShallowRecursion: true },
  { name: "codata-stream", module: "CodataStream", size: 200_000, tinySize: 500, isConstantMemory: true },
  { name: "machine", module: "Thermostat", size: 500_000, tinySize: 500, isConstantMemory: true },
  { name: "int64-hashing", module: "Hashing", size: 200_000, tinySize: 100, isConstantMemory: true },
  { name: "deep-fold", module: "DeepFold", size: 5_000, tinySize: 1_000 },
  { name: "queens", module: "Queens", size: 8, tinySize: 6 },
];
