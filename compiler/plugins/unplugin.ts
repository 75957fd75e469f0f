import path from "node:path";
import { createUnplugin, type UnpluginBuildContext } from "unplugin";
import type { PluginOptions } from "../api.ts";
import { checkApiOptions } from "../cli/api-options.ts";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import { toJson } from "../diagnostics/render.ts";
import { INDEX_FILE } from "../engine/standard-library.ts";
import { isFile, isFolder, relativeSpecifier } from "../project/files.ts";
import { standardPath } from "../project/installation.ts";
import { Loader, renderAll } from "./loader.ts";
import { preBundleForLibraries } from "./vite-dependencies.ts";

/** Vite adds queries of its own to an id; `?raw` and `?url` ask for the file and not its module. */
const COAL_ID = /\.coal(\?(?!(.*&)?(raw|url)\b).*)?$/;

function toMessage(diagnostics: readonly Diagnostic[]): {
  message: string;
  id: string;
  loc: { file: string; line: number; column: number };
} {
  const { file, line, column } = toJson(diagnostics[0]);
  const id = path.resolve(file);
  return { message: renderAll(diagnostics), id, loc: { file: id, line, column: column - 1 } };
}

/** webpack and Rspack keep each module, on disk too, until one of the files that it named itself changes. */
function declareDependencies(context: UnpluginBuildContext, files: Iterable<string>): void {
  const native = context.getNativeBuildContext?.();
  if (native?.framework !== "webpack" && native?.framework !== "rspack") return;
  // The index has the fingerprint of coalc itself.
  for (const file of [...files, standardPath(INDEX_FILE)]) {
    if (isFile(file)) native.loaderContext?.addDependency(file);
    else if (!isFolder(file)) native.loaderContext?.addMissingDependency(file);
  }
}

export const plugin = createUnplugin<PluginOptions | undefined, false>((options = {}, { framework }) => {
  checkApiOptions(options, ["paths", "cache"]);
  const loader = new Loader(options, relativeSpecifier);
  return {
    name: "coalc",
    buildStart: () => loader.invalidate(),
    watchChange: () => loader.invalidate(),
    load: {
      filter: { id: COAL_ID },
      handler(id) {
        const { output, diagnostics, watchedFiles } = loader.load(id.replace(COAL_ID, ".coal"));
        if (framework === "webpack" || framework === "rspack") declareDependencies(this, loader.watchedFiles);
        else {
          // Vite takes a watched file for an import, which has to exist.
          for (const file of watchedFiles)
            if (!output || framework !== "vite" || isFile(file)) this.addWatchFile(file);
        }
        const errors = diagnostics.filter((diagnostic) => hasErrors([diagnostic]));
        for (const warning of diagnostics) if (!hasErrors([warning])) this.warn(toMessage([warning]));
        // The others stop at the first error, so it has to hold them all.
        const groups = framework === "esbuild" ? errors.map((error) => [error]) : [errors];
        for (const group of groups) if (group.length > 0) this.error(toMessage(group));
        return output ?? "module.exports = {};";
      },
    },
    esbuild: { onLoadFilter: /\.coal$/, loader: "js" },
    vite: {
      resolveId: preBundleForLibraries(loader),
      // One module's code may be inlined in any other, so an edit reloads them all.
      hotUpdate({ file, modules }) {
        if (!loader.dependsOn(file)) return undefined;
        const all = [...this.environment.moduleGraph.idToModuleMap].filter(([id]) => COAL_ID.test(id));
        for (const [, module] of all) this.environment.moduleGraph.invalidateModule(module);
        return [...new Set([...modules, ...all.map(([, module]) => module)])];
      },
    },
  };
});
