/** The files of an output folder. Their text is made only if it has to be written. */
import { isStandard, type ModuleId, moduleName } from "../../resolve/symbols.ts";
import type { Compilation, CompiledModule } from "../compilation.ts";
import { declarationsPath, modulePath, RUNTIME } from "../layout.ts";
import { baseName, folderOf } from "../paths.ts";
import { pathOfModule } from "../sources.ts";
import { BANNER, MAP_MARKER } from "./marker.ts";

export interface OutputFile {
  /** Relative to the output folder, with `/`. */
  readonly path: string;
  /** Stands for the content: the same key means the same bytes. */
  readonly key: string;
  content(): string | Uint8Array;
}

export interface SourceMap {
  readonly version: number;
  readonly sources: string[];
  readonly sourcesContent: (string | null)[];
  readonly names: string[];
  readonly mappings: string;
}

export function codeOf(compilation: Compilation, id: ModuleId): string {
  return compilation.artifactOf(id).output!.code;
}

export function withMapComment(code: string, url: string): string {
  // Written whole, the comment would be taken for that of coalc's own bundle by the tools that load it.
  return [code.trimEnd(), `//# ${"sourceMappingURL"}=${url}`, ""].join("\n");
}

/** `nameSource` gives the path or URL under which the map is to name a source file. */
export function sourceMapOf(
  compilation: Compilation,
  id: ModuleId,
  nameSource: (file: string) => string,
): SourceMap {
  const { sources, names, mappings } = JSON.parse(compilation.artifactOf(id).output!.sourceMap) as SourceMap;
  return {
    version: 3,
    sources: sources.map((source) => sourceName(compilation, source, nameSource)),
    sourcesContent: sources.map((source) => compilation.modules.get(source)?.source.text ?? null),
    names,
    mappings,
  };
}

function sourceName(compilation: Compilation, id: ModuleId, nameSource: (file: string) => string): string {
  const module = compilation.modules.get(id);
  return module ? nameSource(module.file.path) : `coalc:///${pathOfModule(moduleName(id))}`;
}

/** `sourceFrom` names a source file as seen from a folder of the output. */
export function moduleFiles(
  compilation: Compilation,
  sourceFrom: (outputFolder: string, source: string) => string,
  modules: readonly CompiledModule[] = [...compilation.modules.values()],
): OutputFile[] {
  const { library } = compilation.host;
  const standard = library.closureOf(
    modules.flatMap(({ record }) => record.output!.imports.filter(isStandard)),
  );
  const shared = [RUNTIME, ...standard.map(modulePath)];
  const { fingerprint } = library.index;
  return [
    ...shared.map((file) => ({
      path: file,
      key: fingerprint,
      content: () => BANNER + library.read(file),
    })),
    ...modules.flatMap((module) => filesOfModule(compilation, module, sourceFrom)),
  ];
}

function filesOfModule(
  compilation: Compilation,
  { id, mode, record }: CompiledModule,
  sourceFrom: (outputFolder: string, source: string) => string,
): OutputFile[] {
  const file = modulePath(id);
  const name = baseName(file);
  const nameSource = (source: string): string => sourceFrom(folderOf(file), source);
  const mapped = record.output!.mapped.map((other) => [
    sourceName(compilation, other, nameSource),
    compilation.modules.get(other)?.record.input,
  ]);
  const { hash, library } = compilation.host;
  const key = hash(JSON.stringify([library.index.fingerprint, record.artifact, mapped]));
  const code = (): string => BANNER + withMapComment(codeOf(compilation, id), `${name}.map`);
  const map = (): string => {
    const plain = sourceMapOf(compilation, id, nameSource);
    return JSON.stringify({ ...MAP_MARKER, file: name, ...plain, mappings: `;${plain.mappings}` });
  };
  const declarations = (): string => BANNER + compilation.artifactOf(id).output!.declarations;
  const files = [
    { path: file, key, content: code },
    { path: `${file}.map`, key, content: map },
  ];
  return mode === "library"
    ? [...files, { path: declarationsPath(file), key, content: declarations }]
    : files;
}
