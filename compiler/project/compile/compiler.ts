/** Loads the compiler proper only when a module has to be compiled, with V8's code cache if there is one. */
import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import type { Artifact, ModuleRequest } from "../../pipeline/artifact.ts";
import { cacheFolderFor, readChecked, writeChecked } from "../cache-folder.ts";
import { compilerBundle } from "../installation.ts";

export type CompileModule = (request: ModuleRequest) => Artifact;

let loaded: { readonly compileModule: CompileModule; readonly script: vm.Script } | undefined;
let unsavedCodeCache: string | undefined;

/** `codeCacheKey` names the build of coalc, or is null to leave the cache folder alone. */
export function loadCompiler(codeCacheKey: string | null): CompileModule {
  if (loaded) return loaded.compileModule;
  const engine = [process.version, process.arch, process.execArgv, process.env.NODE_OPTIONS];
  const cacheFile = codeCacheKey && path.join(cacheFolderFor(JSON.stringify([codeCacheKey, engine])), "code");
  const cachedData = (cacheFile && readChecked(cacheFile)) || undefined;
  const code = `(function (module) {${fs.readFileSync(compilerBundle, "utf8")}\n})`;
  const script = new vm.Script(code, { filename: compilerBundle, cachedData });
  if (cacheFile && (!cachedData || script.cachedDataRejected)) unsavedCodeCache = cacheFile;
  const module = { exports: {} as { compileModule: CompileModule } };
  (script.runInThisContext() as (target: typeof module) => void)(module);
  loaded = { compileModule: module.exports.compileModule, script };
  return loaded.compileModule;
}

/** Called after compiling, when the cache also holds the functions that V8 compiles on first use. */
export function saveCodeCache(): void {
  if (loaded && unsavedCodeCache) writeChecked(unsavedCodeCache, loaded.script.createCachedData());
  unsavedCodeCache = undefined;
}
