/**
 * Has a fold whose clauses give functions take their arguments too, and so build no closures. The result
 * is the same, but what a clause does before it gives its function is then done at each call. So that must
 * take constant time, with all the levels that it goes through, or else each function must be called just once.
 */
import type { Atom, Block, Expression, Lambda, Local, Recursion } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { isDeferred, rewrite, tailsOf, usesDirectly, visit } from "../../core/traverse.ts";
import { isCheapStep, isRepeatable } from "../costs.ts";
import { unfoldingOf } from "../inline-call.ts";
import { applyRule, isCallTo, mapResults } from "../labels.ts";
import type { Context, Library } from "../library.ts";
import { mostRuns } from "../paths.ts";

/** Helpers that each call the next twice would double the work at every step, so their sizes are added up. */
const LARGEST_CHEAP_CALL = 1500;

export function raiseArity(body: Block, context: Context): boolean {
  return raiseCheapFolds(body, context.library) || raiseFoldsCalledOnce(body, context);
}

function raiseCheapFolds(body: Block, library: Library): boolean {
  return rewrite(body, (fold) => {
    if (fold.kind !== "recur") return fold;
    const given = givenFunctions(fold.body, library);
    if (given.known.length === 0) return fold;
    const { callees, awaited, isCheap } = preludeOf(fold.body, isRepeatable, library);
    const maySkipLevels = given.hasOthers && awaited.length > 0;
    if (!isCheap || maySkipLevels || callees.some((callee) => callee !== fold.label)) return fold;
    return raise(fold, given, surelyTaken(given));
  });
}

function raiseFoldsCalledOnce(body: Block, context: Context): boolean {
  return applyRule(body, (fold, _, result, block) => {
    if (fold.kind !== "recur" || !result) return null;
    const count = countIfCalledOnce([fold.body], (callee) => callee === fold.label, context);
    if (count === 0 || !isCalledOnce(result, count, block)) return null;
    return raise(fold, givenFunctions(fold.body, context.library), count);
  });
}

/** How many more parameters the bodies of some folds can take, supposing that the first result is called just once. */
export function countIfCalledOnce(
  bodies: readonly Block[],
  isFold: (callee: Atom) => boolean,
  { library, effectful }: Pick<Context, "library" | "effectful">,
): number {
  const counts = bodies.map((body) =>
    givenFunctions(body, library).known.reduce((most, { length }) => Math.max(most, length), 0),
  );
  const count = counts.length > 0 ? Math.min(...counts) : 0;
  const isSound = (body: Block): boolean =>
    !(effectful && mayCallOut(body, isFold, library)) && callsResultsOnce(body, isFold, count);
  return count > 0 && bodies.every(isSound) ? count : 0;
}

/** A foreign call made before the function is given would lose its place among the others. */
function mayCallOut(body: Block, isFold: (callee: Atom) => boolean, library: Library): boolean {
  const { isCheap, awaited } = preludeOf(body, isCheapStep, library);
  return !isCheap || !awaited.every(isFold);
}

function raise(fold: Recursion, given: GivenFunctions, count: number): Lambda {
  const added = addParameters(fold.body, given, count);
  return make.lambdaOf(count, (args) => ({
    ...fold,
    parameters: [...fold.parameters, ...added],
    operands: [...fold.operands, ...args],
  }));
}

/** The results of a block. */
export interface GivenFunctions {
  /** The parameter names of each that is a known function. */
  readonly known: readonly string[][];
  readonly hasOthers: boolean;
}

export function givenFunctions(body: Block, library: Library): GivenFunctions {
  const tails = tailsOf(body);
  const known = tails.flatMap(({ result }) => {
    if (result.kind === "lambda") return [result.parameters.map(({ name }) => name)];
    const arity = result.kind === "global" ? library.value(result.id).arity : 0;
    return arity > 0 ? [Array<string>(arity).fill("")] : [];
  });
  return { known, hasOthers: known.length < tails.length };
}

/** How many arguments every result takes before it does any work. An unknown function may start after one. */
export const surelyTaken = ({ known, hasOthers }: GivenFunctions): number =>
  hasOthers ? 1 : Math.min(...known.map(({ length }) => length));

/** What a block does before it gives its result, leaving aside the insides of the functions that it makes. */
export interface Prelude {
  /** The functions that it calls, or makes an `@` variable of, apart from helpers that are only cheap steps. */
  readonly callees: readonly Atom[];
  /** Those whose result it takes. */
  readonly awaited: readonly Atom[];
  /** Whether each of its other steps passes the test. */
  readonly isCheap: boolean;
}

export function preludeOf(body: Block, isCheap: (step: Expression) => boolean, library: Library): Prelude {
  const prelude = { callees: [] as Atom[], awaited: [] as Atom[], isCheap: true };
  const cells = new Map<Atom, Atom>();
  visit(body, (step, local) => {
    if (isCheapCall(step, isCheap, library)) return true;
    const forced = step.kind === "force" ? cells.get(step.operands[0]) : undefined;
    if (forced) prelude.awaited.push(forced);
    else if (step.kind === "call" || step.kind === "lazy") {
      const [callee] = step.operands;
      prelude.callees.push(callee);
      if (step.kind === "call") prelude.awaited.push(callee);
      else if (local) cells.set(local, callee);
    } else prelude.isCheap &&= isCheap(step);
    return prelude.isCheap && !isDeferred(step);
  });
  return prelude;
}

/** Whether the step calls a helper that would be only cheap steps if it were inlined, with those that it calls. */
function isCheapCall(call: Expression, isCheap: (step: Expression) => boolean, library: Library): boolean {
  const calls = [call];
  let size = 0;
  for (const next of calls) {
    const unfolding = unfoldingOf(next, { library });
    if (!unfolding) return false;
    size += unfolding.facts.size;
    if (size > LARGEST_CHEAP_CALL) return false;
    let isAllCheap = true;
    visit((unfolding.body().result as Lambda).body, (step) => {
      if (step.kind === "call") calls.push(step);
      else isAllCheap &&= isCheap(step);
      return !isDeferred(step);
    });
    if (!isAllCheap) return false;
  }
  return true;
}

/** Applies each of the block's results to new parameters. */
export function addParameters(body: Block, { known }: GivenFunctions, count: number): Local[] {
  const added = Array.from({ length: count }, (_, index) =>
    make.local(known.findLast((names) => names[index])?.[index]),
  );
  mapResults(body, (result) => make.call(result, added));
  return added;
}

const isFullCall = (expression: Expression, callee: Local, count: number): boolean =>
  isCallTo(callee, expression) &&
  expression.operands.length > count &&
  expression.operands.lastIndexOf(callee) === 0;

export function isCalledOnce(result: Local, count: number, block: Block): boolean {
  return (
    result.uses === 1 &&
    [...block.bindings.map(({ value }) => value), block.result].some((user) =>
      isFullCall(user, result, count),
    )
  );
}

/** Whether each recursive result is either called or given as the result, once at most. */
function callsResultsOnce(body: Block, isFold: (callee: Atom) => boolean, count: number): boolean {
  const tails = tailsOf(body).map(({ result }) => result);
  const once = new Set<Expression>(tails.filter((tail): tail is Lambda => tail.kind === "lambda"));
  const cells = new Set<Atom>();
  const results: Local[] = [];
  let isLinear = true;
  visit(body, (step, local) => {
    if (step.kind === "lazy" && local && isFold(step.operands[0])) {
      cells.add(local);
      isLinear &&= mostRuns(body, (user) => usesDirectly(user, local), once) <= 1;
    }
    const isResult =
      step.kind === "call" ? isFold(step.operands[0]) : step.kind === "force" && cells.has(step.operands[0]);
    if (isResult && local) results.push(local);
    else if (isResult) isLinear &&= tails.includes(step);
  });
  const runs = (result: Local, isCounted: (user: Expression) => boolean): number =>
    mostRuns(body, (user) => usesDirectly(user, result) && isCounted(user), once);
  return (
    isLinear &&
    results.every(
      (result) =>
        runs(result, () => true) <= 1 &&
        runs(result, (user) => !isFullCall(user, result, count) && !tails.includes(user)) === 0,
    )
  );
}
