/**
 * When to inline. The engine inlines small first-order functions itself, so a call stays a call, and the
 * output stays recognisable, unless inlining removes a closure or an allocation, or shows a pass a recursion or
 * a walk that would otherwise use up the stack or the memory.
 */
import type { Atom, Block, Expression, Lambda } from "../../core/ir.ts";
import { just } from "../../core/make.ts";
import { blocksOf, isDeferred, isRepeating, sizeOf, visit } from "../../core/traverse.ts";
import { isRepeatable } from "../costs.ts";
import { factsOf } from "../facts.ts";
import type { Context } from "../library.ts";
import type { Facts } from "../summary.ts";
import type { Knowledge } from "./knowledge.ts";

const LARGEST = {
  always: 8,
  atKnownValue: 24,
  keptInSight: 24,
  local: 40,
  whenResultIsMatched: 48,
  givingFunction: 80,
  constructingInLoop: 160,
  fusable: 200,
  constrainedValue: 200,
  atKnownFunction: 400,
  scanningText: 800,
};

/** Tiny bodies go on being inlined well after larger ones have stopped. */
const OVERDRAFT_FOR_OPERATORS = 20_000;

/** Time goes to the innermost loops, so a loop around this many levels of loops and functions keeps its closure. */
const DEEPEST_NEST = 6;

interface CallSite {
  readonly args: readonly Atom[];
  readonly inLoop: boolean;
  /** The result is matched on, or has a field read. */
  readonly inspected: boolean;
}

const isTiny = (size: number): boolean => size <= LARGEST.always;

/** Whether any call could inline this body. If not, it is left out of the module's summaries. */
export function isInlinable(facts: Facts): boolean {
  const { size } = facts;
  return (
    isTiny(size) ||
    (size <= LARGEST.atKnownValue && !facts.loops) ||
    (size <= LARGEST.givingFunction && facts.givesFunction) ||
    (size <= LARGEST.whenResultIsMatched && facts.constructs && !facts.loops) ||
    (size <= LARGEST.constructingInLoop && facts.constructsProduct && !facts.loops) ||
    (size <= LARGEST.fusable && (facts.walks || facts.produces || facts.consumes.length > 0)) ||
    (size <= LARGEST.scanningText && facts.scans.length > 0) ||
    (size <= LARGEST.atKnownFunction && facts.higherOrder)
  );
}

/** The callee's body if this call is to be replaced by it, which is then paid for from the definition's fuel. */
export function bodyToInline(
  callee: Atom,
  site: CallSite,
  known: Knowledge,
  context: Context,
): Lambda | null {
  const own = known.valueOf(callee);
  const unfolding =
    own?.kind === "lambda" && sizeOf(own.body, LARGEST.local) <= LARGEST.local
      ? { facts: factsOf(own, context.library), body: () => just(own) }
      : callee.kind === "global" && context.library.value(callee.id).unfolding;
  if (!unfolding || !shouldInline(unfolding.facts, site, known)) return null;
  const { size, loops } = unfolding.facts;
  const isDeepNest = (argument: Atom): boolean => nests(known.valueOf(argument) ?? argument, DEEPEST_NEST);
  // Inside a fold or a loop the nest may recurse, and only a call that is in sight can leave the engine's stack.
  if (loops && !site.inLoop && !context.long && site.args.some(isDeepNest)) return null;
  if (context.fuel < (isTiny(size) ? -OVERDRAFT_FOR_OPERATORS : size)) return null;
  const lambda = unfolding.body().result as Lambda;
  if (isTable(lambda) && !site.inspected && site.args.every((argument) => isOpen(argument, known)))
    return null;
  context.fuel -= size;
  return lambda;
}

/** A match that only picks one of several strings is small in Core and long in JavaScript. */
function isTable({ body: { bindings, result } }: Lambda): boolean {
  if (bindings.length > 0 || result.kind !== "match") return false;
  const arms = blocksOf(result);
  return (
    arms.length > 2 &&
    arms.every((arm) => arm.result.kind === "literal" && typeof arm.result.value === "string")
  );
}

const isOpen = (argument: Atom, known: Knowledge): boolean =>
  argument.kind === "local" && known.valueOf(argument)?.kind !== "build";

function shouldInline(facts: Facts, site: CallSite, known: Knowledge): boolean {
  const { size } = facts;
  const isGivenFunction = (): boolean => site.args.some((argument) => known.holdsFunction(argument));
  // An `@` variable may be the function of the next level, in a fold that has kept its closures.
  const isAtVariable = (argument: Atom): boolean => known.valueOf(argument)?.kind === "force";
  if (facts.higherOrder && (isGivenFunction() || site.args.some(isAtVariable)))
    return size <= LARGEST.atKnownFunction;
  if (facts.givesFunction && size <= LARGEST.givingFunction) return true;
  // A caller's frame would hold on to the start of a stream, and so to all of it that has been walked.
  if (facts.loops) return facts.walks && size <= LARGEST.fusable;
  if (isTiny(size)) return true;
  if (site.inLoop && size <= LARGEST.keptInSight) {
    // A function that it calls or hands on may lead to the next level, and depth is only counted in plain sight.
    if (facts.higherOrder || isGivenFunction()) return true;
    // The loop could not otherwise be seen to walk a stream.
    if (facts.observes) return true;
    // The recursive call is then in tail position, so the fold can be a loop, and can stop early.
    if (facts.handsBack.some((index) => isAtVariable(site.args[index]))) return true;
  }
  const isKnown = (index: number): boolean =>
    site.args[index].kind === "constant" || (site.inLoop && known.isJustBuilt(site.args[index]));
  if (size <= LARGEST.atKnownValue && facts.takesApart.some(isKnown)) return true;
  if (site.inLoop && facts.constructsProduct) return size <= LARGEST.constructingInLoop;
  return site.inspected && facts.constructs && size <= LARGEST.whenResultIsMatched;
}

/** Whether the expression has this many loops or functions, each inside the last. */
function nests(expression: Expression, levels: number): boolean {
  const left = isRepeating(expression) ? levels - 1 : levels;
  const reaches = ({ bindings, result }: Block): boolean =>
    bindings.some(({ value }) => nests(value, left)) || nests(result, left);
  return left === 0 || blocksOf(expression).some(reaches);
}

/** Whether a constrained value costs less to make again, in each module, than to look up. */
export function isWorthRepeating(body: Block): boolean {
  let isCheap = sizeOf(body, LARGEST.constrainedValue) <= LARGEST.constrainedValue;
  visit(body, (step) => (isCheap &&= isRepeatable(step)) && !isDeferred(step));
  return isCheap;
}
