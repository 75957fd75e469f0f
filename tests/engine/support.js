import { toJson } from "../../compiler/diagnostics/render.ts";
import { MemoryCache } from "../../compiler/engine/cache.ts";
import { Engine } from "../../compiler/engine/engine.ts";
import { memorySources, pathOfModule } from "../../compiler/engine/sources.ts";
import { compileModule } from "../../compiler/pipeline/compile-module.ts";
import { hashOf } from "../../compiler/project/hash.ts";
import { installedLibrary } from "../../compiler/project/installation.ts";

export const fileOf = (name) => ({ name, path: pathOfModule(name), package: null });

/** `modules` has the text of each, by its name. */
export const sourcesOf = (modules) =>
  memorySources(
    Object.fromEntries(Object.entries(modules).map(([name, text]) => [pathOfModule(name), text])),
  );

export function engineFor(modules, host = {}) {
  const defaults = { library: installedLibrary, hash: hashOf, cache: new MemoryCache(), compileModule };
  return new Engine({ ...defaults, sources: sourcesOf(modules), ...host });
}

export const compileAll = (engine, mode = "check") =>
  engine.compile(engine.sources.names().map(fileOf), mode);

export const diagnosticsOf = (compilation) => compilation.diagnostics().map(toJson);
