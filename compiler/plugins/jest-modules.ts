/**
 * Jest transforms nothing in node_modules, and by default cannot load an ES module. That would leave out the
 * runtime, libraries and foreign files, so each gets a stand-in in Jest's cache folder that Jest can load
 * as it is. A file has one stand-in, so all its importers share one instance.
 */
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "es-module-lexer/js";
import { transformSync, version as esbuildVersion } from "esbuild";
import type { PluginOptions } from "../api.ts";
import type { SourceMap } from "../engine/output/module-files.ts";
import { EXTENSION } from "../engine/sources.ts";
import { isFile, isInside, readIfPresent, realPath, toPosix } from "../project/files.ts";
import { hashOf } from "../project/hash.ts";
import { installedLibrary, standardFolder } from "../project/installation.ts";
import { withInlineMap } from "../project/output/in-memory.ts";
import { makeWritableFolder, onBehalfOf, renameFile } from "../project/output/writing.ts";
import { Loader } from "./loader.ts";

/** The part of what Jest passes that is used here. */
export interface TransformOptions {
  readonly supportsStaticESM: boolean;
  readonly instrument: boolean;
  readonly configString: string;
  readonly config: {
    readonly id: string;
    readonly cacheDirectory: string;
    readonly transform: readonly (readonly [pattern: string, ...unknown[]])[];
    readonly transformIgnorePatterns: readonly string[];
  };
}

interface Prepared {
  /** The same key means the same result of `finish`. */
  readonly key: string;
  finish(): string;
}

export class JestModules {
  private readonly loader: Loader;
  private readonly config: TransformOptions["config"];
  private readonly isEsm: boolean;
  private readonly folder: string;
  private readonly standIns = new Set<string>();

  constructor(options: PluginOptions, { config, supportsStaticESM }: TransformOptions) {
    this.loader = new Loader(options, (_, file) => file);
    this.config = config;
    this.isEsm = supportsStaticESM;
    const name = hashOf(JSON.stringify([config.id, config.transform, config.transformIgnorePatterns]));
    // Under this name, Jest leaves them out of its transforms and its coverage.
    this.folder = path.join(config.cacheDirectory, `coalc-${name}`, "node_modules");
  }

  /** Also brings up to date the stand-ins that the file imports. */
  prepare(file: string): Prepared {
    const source = file.endsWith(EXTENSION) ? this.loader.loadText(file).text : fs.readFileSync(file, "utf8");
    const text = replaceImportedPaths(source, file, (target) => this.loadablePath(target));
    const tools = [installedLibrary.index.fingerprint, esbuildVersion];
    return {
      key: hashOf(JSON.stringify([text, file, this.isEsm, tools])),
      finish: () => (this.isEsm ? text : toCommonJs(text, file)),
    };
  }

  private loadablePath(file: string): string {
    const standIn = path.join(
      this.folder,
      `${path.basename(file)}-${hashOf(file)}.${this.isEsm ? "mjs" : "cjs"}`,
    );
    if (this.standIns.has(file)) return standIn;
    if (!this.needsStandIn(file)) return file;
    this.standIns.add(file);
    try {
      writeStandIn(standIn, this.prepare(file));
    } catch (error) {
      this.standIns.delete(file);
      throw error;
    }
    return standIn;
  }

  private needsStandIn(file: string): boolean {
    if (file.endsWith(EXTENSION)) return !this.isTransformed(file);
    if (this.isEsm) return false;
    return isInside(standardFolder, file) || (!this.isTransformed(file) && isEsModule(file));
  }

  private isTransformed(file: string): boolean {
    const matches = (pattern: string): boolean => new RegExp(pattern).test(file);
    const { transform, transformIgnorePatterns } = this.config;
    return transform.some(([pattern]) => matches(pattern)) && !transformIgnorePatterns.some(matches);
  }
}

function isEsModule(file: string): boolean {
  if (!file.endsWith(".js")) return file.endsWith(".mjs");
  const [, , , hasModuleSyntax] = parse(fs.readFileSync(file, "utf8"), file);
  return hasModuleSyntax;
}

/** Packages are left to Jest. */
function replaceImportedPaths(source: string, file: string, replace: (target: string) => string): string {
  let text = source;
  const [imports] = parse(source, file);
  for (const { n: specifier, s: start, e: end, d: dynamicStart } of imports.toReversed()) {
    if (!specifier || !(specifier.startsWith(".") || path.isAbsolute(specifier))) continue;
    const target = path.resolve(path.dirname(file), specifier);
    if (!isFile(target)) continue;
    // The lexer counts the quotes as part of the specifier only in `import()`.
    const quote = dynamicStart === -1 ? 1 : 0;
    const replacement = JSON.stringify(toPosix(replace(realPath(target))));
    text = text.slice(0, start - quote) + replacement + text.slice(end + quote);
  }
  return text;
}

/** The code gets the `require` and the `import.meta` of its true place. */
function toCommonJs(text: string, file: string): string {
  const meta = { url: pathToFileURL(file).href, filename: file, dirname: path.dirname(file) };
  // For a name that ends in .mjs, esbuild would take all of a stand-in's exports for its default one.
  const sourcefile = `${file} as CommonJS`;
  const { code, map } = transformSync(text, {
    format: "cjs",
    platform: "node",
    sourcefile,
    sourcemap: "external",
    supported: { "dynamic-import": false },
    define: { "import.meta": JSON.stringify(meta) },
    banner: '"use strict"; ((require) => {',
    footer: `})(require("node:module").createRequire(${JSON.stringify(file)}));`,
    logLevel: "silent",
  });
  const parsed = JSON.parse(map) as SourceMap;
  const sources = parsed.sources.map((source) => (source.endsWith(" as CommonJS") ? file : source));
  return withInlineMap(code, { ...parsed, sources });
}

/** Jest's other workers may be reading or writing the same file. */
function writeStandIn(standIn: string, { key, finish }: Prepared): void {
  const ending = `// ${key}\n`;
  if (readIfPresent(standIn)?.toString().endsWith(ending)) return;
  const draft = `${standIn}.${randomUUID()}`;
  const text = finish() + ending;
  makeWritableFolder(path.dirname(standIn));
  onBehalfOf(standIn, () => fs.writeFileSync(draft, text));
  renameFile(draft, standIn);
}
