import path from "node:path";
import { buildSync } from "esbuild";
import { BENCH } from "./places.ts";
import { execute, nodeInShell } from "./processes.ts";
import type { Sampled } from "./sampler.ts";

export interface Effort {
  /** How many processes each version gets. */
  readonly rounds: number;
  readonly warmUpMs: number;
  readonly sampleMs: number;
  readonly samples: number;
}

export const THOROUGH: Effort = { rounds: 5, warmUpMs: 300, sampleMs: 80, samples: 3 };
export const ONCE: Effort = { rounds: 1, warmUpMs: 0, sampleMs: 0, samples: 1 };

export function timed(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);

/** Gives each trial's results. They take turns, a different one first each round, so that drift hits all alike. */
export async function interleave<T>(
  rounds: number,
  trials: readonly (() => T | Promise<T>)[],
): Promise<T[][]> {
  const results = trials.map((): T[] => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < trials.length; turn++) {
      const index = (round + turn) % trials.length;
      results[index].push(await trials[index]());
    }
  }
  return results;
}

export function requireAgreement(
  name: string,
  answers: readonly (readonly [side: string, answer: string])[],
): void {
  if (new Set(answers.map(([, answer]) => answer)).size === 1) return;
  const lines = new Set(answers.map(([side, answer]) => `  ${side}: ${answer}`));
  throw new Error([`The answers to ${name} disagree:`, ...lines].join("\n"));
}

/** Runs modules in plain Node processes of their own, with no loader in the way. */
export class Sampler {
  private readonly script: string;

  constructor(folder: string) {
    this.script = path.join(folder, "sampler.mjs");
    buildSync({ entryPoints: [path.join(BENCH, "sampler.ts")], outfile: this.script });
  }

  sample(file: string, size: number, effort: Effort, nodeFlags: readonly string[] = []): Sampled {
    const numbers = [size, effort.warmUpMs, effort.sampleMs, effort.samples].map(String);
    return JSON.parse(execute("sh", nodeInShell([...nodeFlags, this.script, file, ...numbers])));
  }

  /** The milliseconds of every sample of each side's module, whose answers must agree. */
  async compare(
    name: string,
    files: Record<string, string>,
    size: number,
    effort: Effort,
  ): Promise<number[][]> {
    const trials = Object.values(files).map((file) => () => this.sample(file, size, effort));
    const results = await interleave(effort.rounds, trials);
    const answers = Object.keys(files).flatMap((side, i) =>
      results[i].map(({ answer }) => [side, answer] as const),
    );
    requireAgreement(name, answers);
    return results.map((rounds) => rounds.flatMap(({ times }) => times));
  }
}
