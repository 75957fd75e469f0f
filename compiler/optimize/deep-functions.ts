import type { Definition, Expression } from "../core/ir.ts";
import { blocksOf, isDeferred, visit } from "../core/traverse.ts";
import { components } from "../resolve/graph.ts";
import type { GlobalId } from "../resolve/symbols.ts";
import { functionOf } from "./groups.ts";
import { isShallow, SHALLOW_LEVELS } from "./shallow.ts";

const LONGEST_UNCOUNTED_CHAIN = 500;

/**
 * The functions that must count their depth: those that may recurse far, and those atop a very long chain of calls.
 * `callersOf` gives the other definitions that mention one, or null if another module may.
 */
export function deepFunctions(
  definitions: readonly Definition[],
  callersOf: (id: GlobalId) => readonly Definition[] | null,
): Set<GlobalId> {
  const deep = new Set<GlobalId>();
  const callees = new Map<GlobalId, GlobalId[]>();
  const noteResumable = (expression: Expression): void => {
    if (expression.kind === "resumable" && expression.operands[0].kind === "global")
      deep.add(expression.operands[0].id);
  };
  for (const definition of definitions) {
    const called: GlobalId[] = [];
    callees.set(definition.id, called);
    const body = functionOf(definition)?.body;
    if (!body) {
      visit(definition.body, noteResumable);
      continue;
    }
    visit(body, (expression) => {
      noteResumable(expression);
      if (expression.kind === "resume") deep.add(definition.id);
      if (expression.kind === "call" && expression.operands[0].kind === "global")
        called.push(expression.operands[0].id);
      if (!isDeferred(expression)) return true;
      for (const inner of blocksOf(expression)) visit(inner, noteResumable);
      return false;
    });
  }
  const calleesOf = (id: GlobalId): GlobalId[] =>
    callees.get(id)?.filter((callee) => callees.has(callee)) ?? [];
  const byId = new Map(definitions.map((definition) => [definition.id, definition]));
  const staysShallow = (id: GlobalId): boolean =>
    !calleesOf(id).some((callee) => deep.has(callee)) &&
    isShallow(byId.get(id) as Definition, () => callersOf(id));
  /** The longest chain of calls below each function. */
  const heights = new Map<GlobalId, number>();
  for (const component of components(callees.keys(), calleesOf)) {
    const called = component.flatMap(calleesOf);
    const recurses = called.includes(component[0]);
    const isBounded = recurses && component.length === 1 && staysShallow(component[0]);
    const below = called.reduce((most, id) => Math.max(most, heights.get(id) ?? 0), 0);
    const height = below + (isBounded ? SHALLOW_LEVELS : 1);
    const isDeep = (recurses && !isBounded) || height > LONGEST_UNCOUNTED_CHAIN;
    for (const id of component) {
      heights.set(id, height);
      if (isDeep) deep.add(id);
    }
  }
  return deep;
}
