/** The package's API as a bundler for browsers finds it. ../index.ts has the types and the descriptions. */
import type { BuildResult, CompileResult } from "../api.ts";
import { compileTexts } from "../engine/compile-texts.ts";
import { noHash } from "../engine/host.ts";
import { compileModule } from "../pipeline/compile-module.ts";
import { embeddedLibrary } from "./embedded-library.ts";
import { exportsOfScript } from "./script-exports.ts";

export { format } from "../format/api.ts";

export function compile(sources: string | Readonly<Record<string, string>>): CompileResult {
  return compileTexts(sources, { library: embeddedLibrary, hash: noHash, compileModule, exportsOfScript });
}

export function build(): Promise<BuildResult> {
  return Promise.reject(
    new Error("coalc: build works on files, so it needs Node. In a browser, use compile."),
  );
}
