/** `transform: { "\\.coal$": "coalc/jest" }` lets Jest's tests import and require `.coal` files. */
import type { PluginOptions } from "../api.ts";
import { checkApiOptions } from "../cli/api-options.ts";
import { hashOf } from "../project/hash.ts";
import { JestModules, type TransformOptions } from "./jest-modules.ts";

interface Transformer {
  getCacheKey(source: string, file: string, options: unknown): string;
  process(source: string, file: string, options: unknown): { code: string };
}

/** Jest calls this for each test file. */
function createTransformer(options: PluginOptions = {}): Transformer {
  checkApiOptions(options, ["paths", "cache"]);
  const byFormat = new Map<boolean, JestModules>();

  function modulesFor(given: TransformOptions): JestModules {
    if (!byFormat.has(given.supportsStaticESM))
      byFormat.set(given.supportsStaticESM, new JestModules(options, given));
    return byFormat.get(given.supportsStaticESM)!;
  }

  return {
    // A module's code depends on the modules that it imports, so the key is made from the code itself.
    getCacheKey(_, file, given: TransformOptions) {
      const { key } = modulesFor(given).prepare(file);
      return hashOf(JSON.stringify([key, given.instrument, given.configString]));
    },
    process: (_, file, given: TransformOptions) => ({ code: modulesFor(given).prepare(file).finish() }),
  };
}

const factory: { createTransformer(options?: PluginOptions): Transformer } = { createTransformer };
export default factory;
