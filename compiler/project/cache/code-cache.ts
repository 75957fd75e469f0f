/** Runs one of coalc's own CommonJS bundles, from V8's bytecode for it if an earlier process saved that. */
import path from "node:path";
import vm from "node:vm";
import { cacheFolderFor, readChecked, writeChecked } from "./folder.ts";

export interface LoadedBundle<Exports> {
  readonly exports: Exports;
  /**
   * V8 compiles a function on first use, so a process that has done more has better bytecode to save.
   * `warmth`, from 1 to 255, says how much: nothing is written unless it beats the one that is saved.
   */
  saveCode(warmth: number): void;
}

interface Bundle {
  readonly file: string;
  readonly code: string;
  /** Has to change with the code, which V8 does not check. With none, the cache folder is left alone. */
  readonly key: string | null;
  /** The variables that the code needs, apart from `module`. */
  readonly scope?: Readonly<Record<string, unknown>>;
}

export function loadBundle<Exports>({ file, code, key, scope = {} }: Bundle): LoadedBundle<Exports> {
  const node = [process.version, process.arch];
  const cacheFile = key && path.join(cacheFolderFor(JSON.stringify([key, node])), "code");
  const saved = cacheFile ? readChecked(cacheFile) : null;
  const wrapped = `(function (${["module", ...Object.keys(scope)].join(", ")}) {${code}\n})`;
  const script = new vm.Script(wrapped, { filename: file, cachedData: saved?.subarray(1) });
  const module = { exports: {} as Exports };
  (script.runInThisContext() as (...values: unknown[]) => void)(module, ...Object.values(scope));

  let savedWarmth = saved && !script.cachedDataRejected ? saved[0] : 0;
  function saveCode(warmth: number): void {
    if (!cacheFile || warmth <= savedWarmth) return;
    writeChecked(cacheFile, Buffer.concat([Uint8Array.of(warmth), script.createCachedData()]));
    savedWarmth = warmth;
  }
  return { exports: module.exports, saveCode };
}
