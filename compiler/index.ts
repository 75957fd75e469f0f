import type { BuildOptions, BuildResult, CompileResult, FormatResult } from "./api.ts";
import { checkApiOptions } from "./cli/api-options.ts";
import { toJson } from "./diagnostics/render.ts";
import { compileTexts } from "./engine/compile-texts.ts";
import { compileWithBundle } from "./project/compiler/bundled-compiler.ts";
import { exportsOfScript } from "./project/foreign/esbuild.ts";
import { loadFormatter } from "./project/formatting/formatter.ts";
import { hashOf } from "./project/hash.ts";
import { installedLibrary } from "./project/installation.ts";
import { Session } from "./project/session.ts";
import { buildProject } from "./project/targets/modules.ts";

export type {
  BuildOptions,
  BuildResult,
  CompileResult,
  Diagnostic,
  Fix,
  FixEdit,
  FormatResult,
} from "./api.ts";

/**
 * Compiles text to text, and touches no file but coalc's own. `sources` is one module, or the files of a
 * source folder by path: `{ "Main.coal": ..., "Utils/Math.coal": ..., "Main.ffi.mjs": ... }`.
 */
export function compile(sources: string | Readonly<Record<string, string>>): CompileResult {
  return compileTexts(sources, {
    library: installedLibrary,
    hash: hashOf,
    compileModule: compileWithBundle,
    exportsOfScript,
  });
}

/** Gives a module's text as `coalc fmt` would write it. */
export function format(text: string): FormatResult {
  return loadFormatter().format(text);
}

/** Does what `coalc build` does, and prints nothing. Errors in the project are diagnostics, not rejections. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  checkApiOptions(options);
  const { value, diagnostics } = await buildProject(new Session(options));
  return { ok: value !== null, diagnostics: diagnostics.map(toJson), files: value?.files ?? [] };
}
