import type { Effort } from "../measure.ts";
import type { Workload } from "../workloads.ts";

export interface Settings {
  /** Tiny sizes: the answers are checked, and the times mean nothing. */
  readonly isQuick: boolean;
  readonly effort: Effort;
  readonly workloads: readonly Workload[];
  /** Another build of coalc, which takes the place of ReScript when builds are timed. */
  readonly against: { readonly name: string; readonly command: string } | null;
  /** An empty folder of the section's own. */
  readonly folder: string;
}

/** Prints a table, and throws if an answer is wrong. */
export type Section = (settings: Settings) => void | Promise<void>;
