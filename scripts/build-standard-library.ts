/** Compiles stdlib-coal/ with the compiler that has just been bundled. */
import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../compiler/diagnostics/diagnostic.ts";
import { renderDiagnostic } from "../compiler/diagnostics/render.ts";
import { loadGraph } from "../compiler/engine/graph.ts";
import { layoutOf } from "../compiler/engine/layout.ts";
import * as standard from "../compiler/engine/standard-library.ts";
import type { GlobalSummary } from "../compiler/optimize/summary.ts";
import type { Artifact, Libraries } from "../compiler/pipeline/artifact.ts";
import { compileWithBundle, finishCompiling } from "../compiler/project/compiler/bundled-compiler.ts";
import { hashOf } from "../compiler/project/hash.ts";
import { standardFolder } from "../compiler/project/installation.ts";
import { diskSources, listCoalFiles, moduleNameAt } from "../compiler/project/sources/disk-sources.ts";
import {
  BUILTIN,
  type GlobalId,
  type ModuleId,
  moduleName,
  standardModule,
} from "../compiler/resolve/symbols.ts";

const isImportable = (name: string): boolean => !/^Coal\.(Builtin$|TestRunner$|Internal\.)/.test(name);

/** Gives false, having said why, if the library has errors or warnings. */
export function buildStandardLibrary(bundles: readonly string[]): boolean {
  const folder = path.resolve(standard.SOURCE_FOLDER);
  const files = listCoalFiles(folder);
  const fingerprint = hashOf(
    JSON.stringify([...bundles, ...files].map((file) => fs.readFileSync(file, "utf8"))),
  );
  const sources = diskSources({ preferred: [], sourceFolders: [folder], packages: [] });
  const names = files.map((file) => moduleNameAt(folder, file));
  const graph = loadGraph([moduleName(BUILTIN), ...names].flatMap(sources.find), sources, []);

  const diagnostics: Diagnostic[] = [...graph.diagnostics];
  const artifacts = new Map<ModuleId, Artifact>();
  const summaries = new Map<GlobalId, GlobalSummary>();
  for (const { file, source, imports } of graph.modules) {
    const id = standardModule(file.name);
    const libraries: Libraries = {
      resolveImport: (name) => (imports.get(name) ? standardModule(name) : null),
      interfaceOf: (other) => artifacts.get(other)!.interface,
      summaryOf: (global) => summaries.get(global)!,
      standardExports: () => new Map(),
    };
    const layout = diagnostics.length === 0 ? layoutOf(id) : null;
    const artifact = compileWithBundle(
      { id, source, libraries, layout, boundary: false },
      { codeCacheKey: fingerprint },
    );
    artifacts.set(id, artifact);
    for (const [global, summary] of artifact.output?.summaries ?? []) summaries.set(global, summary);
    diagnostics.push(...artifact.problems.map((problem) => ({ ...problem, source })));
  }
  for (const diagnostic of diagnostics) console.error(`${renderDiagnostic(diagnostic, { color: false })}\n`);
  if (diagnostics.length > 0) return false;
  writeLibrary(artifacts, names.filter(isImportable), fingerprint);
  finishCompiling();
  return true;
}

function writeLibrary(
  artifacts: ReadonlyMap<ModuleId, Artifact>,
  names: string[],
  fingerprint: string,
): void {
  for (const [id, artifact] of artifacts) {
    for (const [file, text] of standard.compiledFiles(id, artifact)) write(file, text);
  }
  const exportsOf = (name: string): string[] => [
    ...new Set(artifacts.get(standardModule(name))!.interface.exports.map((entry) => entry.name)),
  ];
  write(standard.EXPORTS_FILE, JSON.stringify(names.map((name) => [name, exportsOf(name)])));
  const imports = Object.fromEntries([...artifacts].map(([id, { output }]) => [id, output!.imports]));
  write(
    standard.INDEX_FILE,
    JSON.stringify({ fingerprint, names, imports } satisfies standard.StandardIndex),
  );
}

function write(file: string, text: string): void {
  const target = path.join(standardFolder, file);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(target, text);
}
