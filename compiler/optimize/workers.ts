/**
 * A fold that works before it gives its function cannot have its arity raised, since some caller may keep the
 * function. So it gets a worker: a raised copy, for the callers that pass all the arguments at once.
 *
 *   find = fn(routes): recur ... -> fn(x): ...         h = find(routes)    stays
 *   find$all = fn(routes, x): loop ...                 find(routes, x)     becomes find$all(routes, x)
 */
import type { Atom, Block, Definition, Expression, Lambda, Local } from "../core/ir.ts";
import * as make from "../core/make.ts";
import { copy } from "../core/traverse.ts";
import type { GlobalId } from "../resolve/symbols.ts";
import type { Define } from "./definer.ts";
import { functionOf, redirectCalls } from "./groups.ts";
import type { Context, Library } from "./library.ts";
import { addParameters, countIfCalledOnce, givenFunctions, isCalledOnce } from "./passes/raise-arity.ts";

/** The workers of a group's definitions, by the ids of those. The definitions must have had the early passes. */
export function makeWorkers(
  group: readonly Definition[],
  context: Omit<Context, "fuel">,
  define: Define,
): Map<GlobalId, Definition> {
  const workers = new Map<GlobalId, Definition>();
  if (group.length === 0) return workers;
  const functions = group.flatMap((definition) => {
    const lambda = functionOf(definition);
    return lambda ? [{ ...definition, lambda }] : [];
  });
  const bodies = context.recursive ? raiseTogether(functions, context) : raiseInnerFolds(functions, context);
  for (const [{ id, name, opaque }, lambda] of bodies)
    workers.set(id, { ...define(`${name}$all`, make.just(lambda)), opaque });
  if (!context.recursive) return workers;
  for (const { body } of workers.values()) {
    redirectCalls(body, (callee) => {
      const worker = callee.kind === "global" && workers.get(callee.id);
      return worker ? make.global(worker.id) : callee;
    });
  }
  return workers;
}

type Member = Definition & { readonly lambda: Lambda };

const copyOf = (lambda: Lambda): Lambda => copy(make.just(lambda)).result as Lambda;

/** Mutual folds take their new parameters all at once, or not at all. */
function raiseTogether(group: readonly Member[], context: Omit<Context, "fuel">): Map<Member, Lambda> {
  const { library } = context;
  const members = group.filter(({ lambda }) => givenFunctions(lambda.body, library).known.length > 0);
  const ids = new Set(members.map(({ id }) => id));
  const isMember = (callee: Atom): boolean => callee.kind === "global" && ids.has(callee.id);
  const bodies = members.map(({ lambda }) => lambda.body);
  const count = countIfCalledOnce(bodies, isMember, context);
  if (count === 0) return new Map();
  return new Map(
    members.map((member) => {
      const { parameters, body } = copyOf(member.lambda);
      const added = addParameters(body, givenFunctions(body, library), count);
      return [member, make.lambda([...parameters, ...added], body)];
    }),
  );
}

/** A function that ends in a fold calls the fold's result, once, and `raiseArity` then does the rest. */
function raiseInnerFolds(group: readonly Member[], context: Omit<Context, "fuel">): Map<Member, Lambda> {
  const raised = new Map<Member, Lambda>();
  for (const member of group) {
    const { bindings, result: fold } = member.lambda.body;
    if (fold.kind !== "recur" || (context.effectful && bindings.length > 0)) continue;
    const count = countIfCalledOnce([fold.body], (callee) => callee === fold.label, context);
    if (count === 0) continue;
    const { parameters, body } = copyOf(member.lambda);
    const added = addParameters(body, givenFunctions(fold.body, context.library), count);
    raised.set(member, make.lambda([...parameters, ...added], body));
  }
  return raised;
}

/** The callee's worker if this many arguments are all that it needs, or else the callee. */
export function calleeFor(callee: Atom, argumentCount: number, library: Library): Atom {
  const worker = callee.kind === "global" && library.value(callee.id).worker;
  return worker && argumentCount >= library.value(worker).arity ? make.global(worker) : callee;
}

/** Where the function that a call gives is called just once, in the same block, the worker does for both calls. */
export function mergeCalls(value: Expression, result: Local, block: Block, library: Library): Expression {
  if (value.kind !== "call" || value.operands[0].kind !== "global") return value;
  const { worker } = library.value(value.operands[0].id);
  if (!worker) return value;
  const lacking = library.value(worker).arity - (value.operands.length - 1);
  if (lacking <= 0 || !isCalledOnce(result, lacking, block)) return value;
  return { ...value, operands: value.operands.with(0, make.global(worker)) };
}
