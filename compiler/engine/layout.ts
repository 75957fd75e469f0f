/**
 * Where each file goes in an output folder. Every target compiles to this one layout, so that they can
 * share a cache; bundlers and loaders turn its paths back into files of their own.
 */
import type { Layout } from "../pipeline/artifact.ts";
import { isStandard, type ModuleId, moduleName } from "../resolve/symbols.ts";
import { folderOf, normalizePath, pathFrom } from "./paths.ts";

export const OWN_FOLDER = "_coal";
export const RUNTIME = `${OWN_FOLDER}/runtime.mjs`;
export const FOREIGN_FOLDER = `${OWN_FOLDER}/foreign`;

export function modulePath(id: ModuleId): string {
  return `${isStandard(id) ? `${OWN_FOLDER}/stdlib/` : ""}${moduleName(id).replaceAll(".", "/")}.mjs`;
}

export const declarationsPath = (file: string): string => file.replace(/\.mjs$/, ".d.mts");

/** A file that passes on the exports of the module's foreign file, wherever that is. */
export const foreignPath = (id: ModuleId): string => `${FOREIGN_FOLDER}/${id}.mjs`;

export function specifierBetween(from: string, to: string): string {
  const relative = pathFrom(folderOf(from), to);
  return relative.startsWith("../") ? relative : `./${relative}`;
}

export const resolveSpecifier = (from: string, specifier: string): string =>
  normalizePath(`${folderOf(from)}/${specifier}`);

/** Source maps name modules by id until they are written, so moving a project keeps its cache. */
export function layoutOf(id: ModuleId): Layout {
  const own = modulePath(id);
  return {
    runtime: specifierBetween(own, RUNTIME),
    foreignFile: specifierBetween(own, foreignPath(id)),
    moduleSpecifier: (other) => specifierBetween(own, modulePath(other)),
    sourcePath: (other) => other,
  };
}
