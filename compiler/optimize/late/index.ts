/** The last passes. They bring Core close to JavaScript, and `simplify` may not run after them. */
import type { Atom, Definition } from "../../core/ir.ts";
import { isDeferred, visit } from "../../core/traverse.ts";
import { components } from "../../resolve/graph.ts";
import type { GlobalId } from "../../resolve/symbols.ts";
import type { Define } from "../definer.ts";
import { functionOf } from "../groups.ts";
import type { Context } from "../library.ts";
import { loopWithinFolds } from "../passes/loops.ts";
import { type Census, countUses } from "../uses.ts";
import { expandMemos } from "./expand-memos.ts";
import { fillHoles } from "./fill-holes.ts";
import { lift } from "./lift.ts";
import { saturate } from "./saturate.ts";
import { markTowers } from "./towers.ts";
import { unwind } from "./unwind.ts";

/** Gives the functions that were lifted out. `group` is the definitions that this one is recursive with. */
export function finish(
  definition: Definition,
  context: Context,
  start: Census,
  group: ReadonlySet<GlobalId>,
  define: Define,
): Definition[] {
  const { effectful, library, recursive } = context;
  const recount = (): Census => countUses(definition.body, effectful);
  const isRecursiveGlobal = (atom: Atom): boolean => atom.kind === "global" && group.has(atom.id);

  const { body } = definition;
  while (start.recursion && (fillHoles(body, effectful) || unwind(body))) recount();
  while (start.recursion && loopWithinFolds(body)) recount();
  const outer = functionOf(definition);
  saturate(outer?.body ?? definition.body, library);
  if (!start.recursion && !start.lazy && !recursive) return [];
  recount();
  markTowers(outer?.body ?? definition.body, isRecursiveGlobal, recursive);
  expandMemos(definition.body);
  recount();
  return lift(definition, isRecursiveGlobal, define);
}

const LONGEST_UNCOUNTED_CHAIN = 500;

/** The functions that must count their depth: those that recurse, and those atop a very long chain of calls. */
export function deepFunctions(definitions: readonly Definition[]): Set<GlobalId> {
  const deep = new Set<GlobalId>();
  const callees = new Map<GlobalId, GlobalId[]>();
  for (const definition of definitions) {
    const called: GlobalId[] = [];
    callees.set(definition.id, called);
    visit(definition.body, (expression) => {
      if (expression.kind === "resumable" && expression.operands[0].kind === "global")
        deep.add(expression.operands[0].id);
    });
    const body = functionOf(definition)?.body;
    if (!body) continue;
    visit(body, (expression) => {
      if (expression.kind === "resume") deep.add(definition.id);
      if (expression.kind === "call" && expression.operands[0].kind === "global")
        called.push(expression.operands[0].id);
      return !isDeferred(expression);
    });
  }
  const calleesOf = (id: GlobalId): GlobalId[] =>
    callees.get(id)?.filter((callee) => callees.has(callee)) ?? [];
  /** The longest chain of calls below each function. */
  const heights = new Map<GlobalId, number>();
  for (const component of components(callees.keys(), calleesOf)) {
    const called = component.flatMap(calleesOf);
    const height = 1 + called.reduce((most, id) => Math.max(most, heights.get(id) ?? 0), 0);
    const isDeep = component.length > 1 || called.includes(component[0]) || height > LONGEST_UNCOUNTED_CHAIN;
    for (const id of component) {
      heights.set(id, height);
      if (isDeep) deep.add(id);
    }
  }
  return deep;
}
