import type { BuildOptions, BuildResult, CompileResult } from "./api.ts";
import { checkApiOptions } from "./cli/api-options.ts";
import { toJson } from "./diagnostics/render.ts";
import { buildProject } from "./project/build.ts";
import { compileTexts } from "./project/compile-texts.ts";
import { isObject } from "./project/files.ts";
import { Session } from "./project/session.ts";

export type { BuildOptions, BuildResult, CompileResult, Diagnostic } from "./api.ts";

/**
 * Compiles text to text, and touches no file but coalc's own. `sources` is one module, or the files of a
 * source folder by path: `{ "Main.coal": ..., "Utils/Math.coal": ..., "Main.ffi.mjs": ... }`.
 */
export function compile(sources: string | Readonly<Record<string, string>>): CompileResult {
  const isText = (value: unknown): boolean => typeof value === "string";
  if (!isText(sources) && !(isObject(sources) && Object.values(sources).every(isText))) {
    throw new TypeError("compile takes a module's text, or an object with the text of each file by its path");
  }
  const { value, diagnostics } = compileTexts(sources);
  return { ok: value !== null, diagnostics: diagnostics.map(toJson), files: value ?? {} };
}

/** Does what `coalc build` does, and prints nothing. Errors in the project are diagnostics, not rejections. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  checkApiOptions(options);
  const { value, diagnostics } = await buildProject(new Session(options));
  return { ok: value !== null, diagnostics: diagnostics.map(toJson), files: value?.files ?? [] };
}
