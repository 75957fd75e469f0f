/** Loads the compiler proper only when a module has to be compiled, with V8's code cache if there is one. */
import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import type { Artifact, ModuleRequest } from "../../pipeline/artifact.ts";
import { cacheFolderFor, readChecked, writeChecked } from "../cache/folder.ts";
import { compilerBundle } from "../installation.ts";
import { restoreV8, tuneV8 } from "./v8-flags.ts";

type CompileModule = (request: ModuleRequest) => Artifact;

interface Compiler {
  readonly compileModule: CompileModule;
  readonly script: vm.Script;
  readonly cacheFile: string | null;
  /** How much the process that saved the code cache had compiled, as `warmth` counts it. */
  savedWarmth: number;
}

/** In characters of source. Below this, tuning V8 costs more than it saves. */
const LONG_BUILD = 20_000;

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
  return compiler.compileModule(request);
}

/** V8 compiles a function on first use, so a process that has done more makes a better code cache. */
export function finishCompiling(): void {
  restoreV8();
  // The number of digits: the cache is written again only after ten times as much work.
  const warmth = Math.min(String(charactersCompiled).length, 6);
  charactersCompiled = 0;
  if (!compiler?.cacheFile || warmth <= compiler.savedWarmth) return;
  writeChecked(
    compiler.cacheFile,
    Buffer.concat([Uint8Array.of(warmth), compiler.script.createCachedData()]),
  );
  compiler.savedWarmth = warmth;
}

function load(codeCacheKey: string | null): Compiler {
  const node = [process.version, process.arch];
  const cacheFile = codeCacheKey && path.join(cacheFolderFor(JSON.stringify([codeCacheKey, node])), "code");
  const saved = cacheFile ? readChecked(cacheFile) : null;
  const code = `(function (module) {${fs.readFileSync(compilerBundle, "utf8")}\n})`;
  const script = new vm.Script(code, { filename: compilerBundle, cachedData: saved?.subarray(1) });
  const module = { exports: {} as { compileModule: CompileModule } };
  (script.runInThisContext() as (target: typeof module) => void)(module);
  const savedWarmth = saved && !script.cachedDataRejected ? saved[0] : 0;
  return { compileModule: module.exports.compileModule, script, cacheFile, savedWarmth };
}
