/** The names that a module can write with no qualifier. */
import type { Export, Namespace } from "./library.ts";
import { prelude } from "./prelude.ts";
import type { ModuleScope } from "./scope.ts";
import { BUILTIN } from "./symbols.ts";

/** Its own and its imports come first, and then the Prelude. Each entry has the name that it has here. */
export function visibleNames(scope: ModuleScope, namespace: Namespace): Export[] {
  const spellings = new Set([
    ...scope.names[namespace].keys(),
    ...scope.exportsOf(BUILTIN)[namespace].keys(),
    ...prelude.keys(),
  ]);
  return [...spellings].flatMap((name) => {
    const entry = scope.locate(namespace, name)?.entry;
    return entry === undefined || entry.kind === "invalid" ? [] : { ...entry, name };
  });
}
