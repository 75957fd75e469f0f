/**
 * Vite's development server turns a package into an ES module when the application imports it, and takes
 * whatever imports from within node_modules to be converted already. A Coal library's foreign files are not.
 */
import type { Plugin } from "vite";
import type { Loader } from "./loader.ts";

const PACKAGE_IMPORT = /^[\w@#](?!:)[^:?]*$/;
const INSTALLED_SCRIPT = /\/node_modules\/.*\.[cm]?js$/;

const withoutQuery = (id: string): string => id.replace(/\?.*/, "");

export function preBundleForLibraries(loader: Loader): Plugin["resolveId"] {
  return {
    order: "pre",
    async handler(specifier, importer, options) {
      const optimizer = this.environment.mode === "dev" && this.environment.depsOptimizer;
      if (!optimizer || !importer || !PACKAGE_IMPORT.test(specifier)) return null;
      const { noDiscovery, exclude = [] } = optimizer.options;
      const isExcluded = exclude.some((name) => specifier === name || specifier.startsWith(`${name}/`));
      const library = loader.libraryAt(withoutQuery(importer));
      if (library === undefined || noDiscovery || isExcluded) return null;

      const resolved = await this.resolve(specifier, importer, options);
      if (!resolved || resolved.external) return resolved;
      const file = withoutQuery(resolved.id);
      if (optimizer.isOptimizedDepFile(file) || !INSTALLED_SCRIPT.test(file)) return resolved;
      // The library may have another version than the application does, so it goes under Vite's nested name.
      return optimizer.getOptimizedDepId(optimizer.registerMissingImport(`${library} > ${specifier}`, file));
    },
  };
}
