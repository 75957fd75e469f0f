import type { Artifact, ModuleRequest } from "../pipeline/artifact.ts";
import type { Cache } from "./cache.ts";
import type { StandardLibrary } from "./standard-library.ts";

/** Must give different texts different results. */
export type Hash = (text: string) => string;

/** A text stands for itself. That suits a few modules with a cache in memory, and needs nothing of the host. */
export const noHash: Hash = (text) => text;

/** What the engine is given, beside its sources. */
export interface Host {
  readonly library: StandardLibrary;
  readonly hash: Hash;
  readonly cache: Cache;
  /** The pipeline. It is handed in so that a build in which nothing has changed never has to load it. */
  readonly compileModule: (request: ModuleRequest) => Artifact;
}
