/** One module's text to the JavaScript that runs it. */
import { embeddedLibrary } from "../../../compiler/browser/embedded-library.ts";
import { foreignCall } from "../../../compiler/diagnostics/catalogue/playground.ts";
import { type Diagnostic, hasErrors } from "../../../compiler/diagnostics/diagnostic.ts";
import { renderDiagnostic } from "../../../compiler/diagnostics/render.ts";
import { MemoryCache } from "../../../compiler/engine/cache.ts";
import { Engine } from "../../../compiler/engine/engine.ts";
import { noHash } from "../../../compiler/engine/host.ts";
import { startOfProgram } from "../../../compiler/engine/launcher.ts";
import { modulePath } from "../../../compiler/engine/layout.ts";
import { moduleFiles } from "../../../compiler/engine/output/module-files.ts";
import { memorySources } from "../../../compiler/engine/sources.ts";
import { compileModule } from "../../../compiler/pipeline/compile-module.ts";
import type { Build } from "../protocol.ts";
import { pathOf } from "./server-host.ts";

const render = (diagnostics: readonly Diagnostic[]): string =>
  diagnostics.map((diagnostic) => `${renderDiagnostic(diagnostic, { color: false }).trimEnd()}\n\n`).join("");

export const failedBuild = (report: string): Build => ({
  report,
  hasSyntaxError: false,
  code: null,
  declarations: null,
  program: null,
});

export function build(text: string): Build {
  const sources = memorySources({ [pathOf(text)]: text });
  const host = { library: embeddedLibrary, hash: noHash, cache: new MemoryCache(), compileModule };
  const compilation = new Engine({ ...host, sources }).compile(sources.files, "library");
  compilation.throwBugs();
  const foreignCalls = [...compilation.modules.values()].flatMap(({ foreignUses, source }) =>
    foreignUses.map(({ span }) => ({ ...foreignCall(), span, source })),
  );
  const diagnostics = [...compilation.diagnostics(), ...foreignCalls];
  const hasSyntaxError = diagnostics.some(({ code }) => code === "syntax");
  if (hasErrors(diagnostics)) return { ...failedBuild(render(diagnostics)), hasSyntaxError };

  const [{ name }] = sources.files;
  const { code, declarations } = compilation.artifactOf(name).output!;
  const { value: start, diagnostics: aboutMain } = startOfProgram(compilation, name, "main");
  const report = render([...diagnostics, ...aboutMain]);
  if (start === null) return { report, hasSyntaxError, code, declarations, program: null };
  const scripts = moduleFiles(compilation, (_, source) => source).filter(({ path }) => path.endsWith(".mjs"));
  const modules = Object.fromEntries(scripts.map((file) => [file.path, String(file.content())]));
  const program = { modules, start: { path: modulePath(start.module), exportName: start.exportName } };
  return { report, hasSyntaxError, code, declarations, program };
}
