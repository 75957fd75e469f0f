/** The language server's view of the disk. It only ever reads. */
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { init, parse } from "es-module-lexer";
import type { Span } from "../../diagnostics/source.ts";
import { EXTENSION, foreignFileOf, pathOfModule } from "../../engine/sources.ts";
import { SOURCE_FOLDER } from "../../engine/standard-library.ts";
import { type ModuleId, moduleName, standardModule } from "../../resolve/symbols.ts";
import type { Placement, ServerHost } from "../../server/host.ts";
import { scanHeader } from "../../syntax/header.ts";
import { Table } from "../cache/table.ts";
import { isFile, isInside } from "../files.ts";
import { checkForeignFiles } from "../foreign/check.ts";
import type { Script } from "../foreign/script.ts";
import { hashOf } from "../hash.ts";
import { installedLibrary, packageVersion, standardPath } from "../installation.ts";
import { moduleNameAt } from "../sources/disk-sources.ts";
import { readSource } from "../sources/read-source.ts";
import { layoutOf, NO_PROJECT, placed, projectOfFile, projectOfFolder } from "./layout.ts";

/** Null for what is no file, such as an untitled document. Editors differ in the case of a drive's letter. */
function pathOf(uri: string): string | null {
  try {
    return path.resolve(fileURLToPath(uri)).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  } catch {
    return null;
  }
}

const standardSources = path.resolve(standardPath(`${SOURCE_FOLDER}/`));

function standardModuleAt(file: string): ModuleId | undefined {
  const id = isInside(standardSources, file)
    ? standardModule(moduleNameAt(standardSources, file))
    : undefined;
  return id !== undefined && id in installedLibrary.index.imports ? id : undefined;
}

/** A document that is no Coal file gets a path that fits its module's name, in a folder that is not there. */
function imaginaryPath(uri: string, text: string): string {
  const name = scanHeader(text).name?.text ?? "Main";
  return path.resolve("/", `untitled-${hashOf(uri)}`, pathOfModule(name));
}

function place(uri: string, unsaved: string | null): Placement {
  const real = pathOf(uri);
  const file = real?.endsWith(EXTENSION) ? real : imaginaryPath(uri, unsaved ?? "");
  const standard = standardModuleAt(file);
  if (standard !== undefined) return { path: file, project: NO_PROJECT, standard };
  const text = unsaved ?? (isFile(file) ? readSource(file).source.text : "");
  return { path: file, project: projectOfFile(file, text) };
}

/** The start of the file, if the name comes through an `export *` or the file does not parse. */
async function findExport(text: string, name: string): Promise<Span> {
  await init;
  try {
    const found = parse(text)[1].find(({ n }) => n === name);
    return { start: found?.s ?? 0, end: found?.e ?? 0 };
  } catch {
    return { start: 0, end: 0 };
  }
}

export function diskHost(): ServerHost {
  const scripts = new Table<Script>(null);
  return {
    version: packageVersion(),
    library: installedLibrary,
    hash: hashOf,
    identify: (uri) => pathOf(uri) ?? uri,
    uriOf: (file) => pathToFileURL(file).href,
    place,
    layoutOf,
    projectOfFolder(uri) {
      const folder = pathOf(uri);
      return folder === null ? null : projectOfFolder(folder);
    },
    standardPath: (id) => path.join(standardSources, pathOfModule(moduleName(id))),
    checkForeign: async (compilation) => checkForeignFiles(compilation, scripts).diagnostics.map(placed),
    async findForeign(module, name) {
      const file = foreignFileOf(module);
      if (!isFile(file)) return null;
      const { text } = readSource(file).source;
      return { path: file, text, span: await findExport(text, name) };
    },
  };
}
