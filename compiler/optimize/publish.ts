/** Chooses what other modules may refer to: the public definitions, and all that their shared bodies mention. */
import { methodId } from "../core/dictionaries.ts";
import { encode } from "../core/encode.ts";
import type { Block, CoreModule, Dictionary, Expression } from "../core/ir.ts";
import { visit } from "../core/traverse.ts";
import { type GlobalId, moduleOf, nameOf } from "../resolve/symbols.ts";
import { globalsIn } from "./groups.ts";
import type { Library } from "./library.ts";
import { cacheId, needsCache } from "./specialize/cached-values.ts";
import type { GlobalSummary } from "./summary.ts";

export function publish(
  module: CoreModule,
  roots: readonly GlobalId[],
  names: ReadonlyMap<GlobalId, string>,
  library: Library,
): Map<GlobalId, GlobalSummary> {
  const summaries = new Map<GlobalId, GlobalSummary>();
  const instances = new Map(module.instances.map((instance) => [instance.id, instance]));
  const wanted = new Set(roots);
  const want = (id: GlobalId): void => void (moduleOf(id) === module.id && wanted.add(id));
  const wantInstances = (dictionary: Dictionary): void => {
    if (dictionary.kind === "parent") wantInstances(dictionary.child);
    if (dictionary.kind !== "instance") return;
    want(dictionary.id);
    dictionary.arguments.forEach(wantInstances);
  };
  const share = (body: Block): string => {
    globalsIn({ body }).forEach(want);
    return encode(body);
  };
  const wantOverloaded = (expression: Expression): void => {
    if (expression.kind !== "overloaded") return;
    if (expression.target.kind === "global") want(expression.target.id);
    expression.dictionaries.forEach(wantInstances);
  };
  const exportCounts = new Map<string, number>();
  const exportNameOf = (id: GlobalId, name: string): string => {
    if (name === nameOf(id)) return `$${name}`;
    const count = (exportCounts.get(name) ?? 0) + 1;
    exportCounts.set(name, count);
    return `$${name}$${count}`;
  };

  for (const id of wanted) {
    const instance = instances.get(id);
    const name = names.get(id);
    if (instance) {
      for (const method of instance.methods) want(methodId(id, method.name));
      for (const parent of instance.parents) wantInstances(parent.dictionary);
      summaries.set(id, { kind: "instance", instance });
    } else if (name !== undefined) {
      const { arity, effectful, onDemand, nesting, worker, unfolding } = library.value(id);
      const shared = unfolding && { facts: unfolding.facts, code: share(unfolding.body()) };
      if (worker) want(worker);
      summaries.set(id, {
        kind: "value",
        name,
        exportName: exportNameOf(id, name),
        arity,
        effectful,
        onDemand,
        nesting,
        worker,
        unfolding: shared,
      });
    } else {
      const template = library.template(id);
      if (needsCache(template)) want(cacheId(id));
      summaries.set(id, {
        kind: "template",
        name: template.name,
        dictionaryCount: template.dictionaryCount,
        code: share(template.body),
      });
      visit(template.body, wantOverloaded);
    }
  }
  return summaries;
}
