/**
 * Has a fold whose clauses give functions take their arguments too, and so build no closures. The result
 * is the same, but what a clause does before it gives its function is then done at each call. So that must
 * be cheap, or else each function must be called just once.
 */
import type { Atom, Block, Expression, Lambda, Local, Recursion } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { isDeferred, rewrite, tailsOf, usesDirectly, visit } from "../../core/traverse.ts";
import { isCheapStep } from "../costs.ts";
import { applyRule, cellsOf, isCallTo, isRecursiveResult, mapResults } from "../labels.ts";
import type { Context, Library } from "../library.ts";
import { mostRuns } from "../paths.ts";

export function raiseArity(body: Block, { library }: Context): boolean {
  return raiseCheapFolds(body, library) || raiseFoldsCalledOnce(body, library);
}

function raiseCheapFolds(body: Block, library: Library): boolean {
  return rewrite(body, (fold) => {
    if (fold.kind !== "recur") return fold;
    const functions = givenFunctions(fold.body, library);
    if (functions.length === 0 || !givesCheaply(fold.body, (callee) => callee === fold.label)) return fold;
    return raise(fold, functions, Math.min(...functions.map((names) => names.length)));
  });
}

function raiseFoldsCalledOnce(body: Block, library: Library): boolean {
  return applyRule(body, (fold, _, result, block) => {
    if (fold.kind !== "recur" || !result) return null;
    const functions = givenFunctions(fold.body, library);
    if (functions.length === 0) return null;
    const count = Math.max(...functions.map((names) => names.length));
    return isCalledOnce(result, count, block) && callsResultsOnce(fold, count)
      ? raise(fold, functions, count)
      : null;
  });
}

function raise(fold: Recursion, functions: readonly string[][], count: number): Lambda {
  const added = addParameters(fold.body, functions, count);
  return make.lambdaOf(count, (args) => ({
    ...fold,
    parameters: [...fold.parameters, ...added],
    operands: [...fold.operands, ...args],
  }));
}

/** The parameter names of each known function that the block may give. */
export function givenFunctions(body: Block, library: Library): string[][] {
  return tailsOf(body).flatMap(({ result }) => {
    if (result.kind === "lambda") return [result.parameters.map(({ name }) => name)];
    const arity = result.kind === "global" ? library.value(result.id).arity : 0;
    return arity > 0 ? [Array<string>(arity).fill("")] : [];
  });
}

/** Whether the block gives its result with no real work, supposing that the folds it calls do too. */
export function givesCheaply(body: Block, isFold: (callee: Atom) => boolean): boolean {
  const cells = new Set<Atom>();
  let cheap = true;
  visit(body, (expression, local) => {
    if (expression.kind === "lazy" && local && isFold(expression.operands[0])) cells.add(local);
    else if (expression.kind === "force") cheap &&= cells.has(expression.operands[0]);
    else cheap &&= expression.kind === "call" ? isFold(expression.operands[0]) : isCheapStep(expression);
    return cheap && !isDeferred(expression);
  });
  return cheap;
}

/** Applies each of the block's results to new parameters. */
export function addParameters(body: Block, functions: readonly string[][], count: number): Local[] {
  const added = Array.from({ length: count }, (_, index) =>
    make.local(functions.findLast((names) => names[index])?.[index]),
  );
  mapResults(body, (result) => make.call(result, added));
  return added;
}

const isFullCall = (expression: Expression, callee: Local, count: number): boolean =>
  isCallTo(callee, expression) &&
  expression.operands.length > count &&
  expression.operands.lastIndexOf(callee) === 0;

function isCalledOnce(result: Local, count: number, block: Block): boolean {
  return (
    result.uses === 1 &&
    [...block.bindings.map(({ value }) => value), block.result].some((user) =>
      isFullCall(user, result, count),
    )
  );
}

/** Whether each recursive result is either called or given as the result, once at most. */
function callsResultsOnce(fold: Recursion, count: number): boolean {
  const { label, body } = fold;
  const tails = tailsOf(body).map(({ result }) => result);
  const once = new Set<Expression>(tails.filter((tail): tail is Lambda => tail.kind === "lambda"));
  const cells = cellsOf(fold);
  const results: Local[] = [];
  let isLinear = [...cells].every((cell) => mostRuns(body, (inner) => usesDirectly(inner, cell), once) <= 1);
  visit(body, (expression, local) => {
    if (!isRecursiveResult(label, cells, expression)) return;
    if (local) results.push(local);
    else isLinear &&= tails.includes(expression);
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
