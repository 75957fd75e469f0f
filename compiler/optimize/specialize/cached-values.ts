import type { Template } from "../../core/ir.ts";
import type { GlobalId } from "../../resolve/symbols.ts";

/** The global that remembers a constrained value for each type, in the module that defines it. */
export const cacheId = (template: GlobalId): GlobalId => `${template}~cache`;

/**
 * A function is not computed, nor is another name for a value. What anything else costs depends on the
 * instances, so only `simplify` can tell that a copy may do without the cache.
 */
export function needsCache({ dictionaryCount, body: { bindings, result } }: Template): boolean {
  const isReady = bindings.length === 0 && (result.kind === "lambda" || result.kind === "overloaded");
  return dictionaryCount > 0 && !isReady;
}
