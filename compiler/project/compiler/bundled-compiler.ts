/** Loads the compiler proper only when a module has to be compiled, with V8's code cache if there is one. */
import fs from "node:fs";
import type { Artifact, ModuleRequest } from "../../pipeline/artifact.ts";
import { loadBundle, type LoadedBundle } from "../cache/code-cache.ts";
import { compilerBundle } from "../installation.ts";
import { restoreV8, tuneV8 } from "./v8-flags.ts";

type Compiler = LoadedBundle<{ compileModule(request: ModuleRequest): Artifact }>;

/** In characters of source. Below this, tuning V8 costs more than it saves. */
const LONG_BUILD = 6_000;

let compiler: Compiler | undefined;
let charactersCompiled = 0;

export interface BundleOptions {
  /** Names the build of coalc. With none, the cache folder is left alone. */
  readonly codeCacheKey?: string | null;
  /** Only for a command that owns its process, and calls `finishCompiling` after each build. */
  readonly mayTuneV8?: boolean;
}

export function compileWithBundle(
  request: ModuleRequest,
  { codeCacheKey = null, mayTuneV8 }: BundleOptions = {},
): Artifact {
  compiler ??= load(codeCacheKey);
  charactersCompiled += request.source.text.length;
  if (mayTuneV8 && charactersCompiled >= LONG_BUILD) tuneV8();
  return compiler.exports.compileModule(request);
}

export function finishCompiling(): void {
  restoreV8();
  // The number of digits: the cache is written again only after ten times as much work.
  const warmth = Math.min(String(charactersCompiled).length, 6);
  charactersCompiled = 0;
  compiler?.saveCode(warmth);
}

const load = (key: string | null): Compiler =>
  loadBundle({ file: compilerBundle, code: fs.readFileSync(compilerBundle, "utf8"), key });
