/**
 * A fold that recurses once at most for each level becomes two loops. The first goes down, and pushes on an
 * array the variables that are needed after the call. The second pops them and does the rest of each level,
 * in the order in which the calls would have returned.
 */
import type { Atom, Binding, Block, Call, Expression, Local, Recursion } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { bindersOf, blocksOf, copy, freeLocals, isBranching, visit } from "../../core/traverse.ts";
import { applyRule, definitionsIn, isCallTo, mapResults } from "../labels.ts";
import { jumpInstead, tailCallsOf } from "../passes/loops.ts";
import { makesCallingClosure } from "./towers.ts";

/** A recursive call, in one of the blocks that give the fold's result. */
interface Site {
  readonly block: Block;
  readonly index: number;
  readonly call: Call;
  readonly result: Local;
  readonly rest: Block;
  /** The variables that the rest uses and does not bind. */
  readonly needs: readonly Local[];
}

function sitesIn(block: Block, label: Local): Site[] {
  const index = block.bindings.findIndex(({ value }) => isCallTo(label, value));
  if (index < 0)
    return isBranching(block.result) ? blocksOf(block.result).flatMap((inner) => sitesIn(inner, label)) : [];
  const { local: result, value } = block.bindings[index];
  const rest: Block = { bindings: block.bindings.slice(index + 1), result: block.result };
  return [
    {
      block,
      index,
      call: value as Call,
      result,
      rest,
      needs: freeLocals(rest).filter((variable) => variable !== result),
    },
  ];
}

/** For each variable that the fold binds, whether it holds a value that can be put on the array. */
function ownVariables({ parameters, body }: Recursion): Map<Local, boolean> {
  const own = new Map(parameters.map((parameter) => [parameter, true]));
  visit(body, (expression, local) => {
    if (local) own.set(local, expression.kind !== "lazy");
    for (const binder of bindersOf(expression))
      own.set(binder, !("label" in expression) || expression.label !== binder);
  });
  return own;
}

/** A path down a tree is short, and the engine's own stack serves it better. */
function walksSequence({ body }: Recursion, { call }: Site): boolean {
  const definitions = definitionsIn(body);
  return call.operands.some((argument) => {
    const value = definitions.get(argument);
    return value?.kind === "select"
      ? value.key === "tail"
      : value?.kind === "primitive" && ["natPredecessor", "offsetPast"].includes(value.name);
  });
}

export function unwind(body: Block): boolean {
  return applyRule(body, (fold, out) => {
    if (fold.kind !== "recur") return null;
    const sites = sitesIn(fold.body, fold.label);
    const tailCalls = tailCallsOf(fold);
    if (sites.length + tailCalls.length !== fold.label.uses || sites.length === 0) return null;
    if (sites.some(({ needs }) => needs.includes(fold.label))) return null;
    if (sites.length > 1 && !walksSequence(fold, sites[0])) return null;
    // `markTowers` cannot follow a closure through the array.
    if (sites.some(({ rest }) => makesCallingClosure(rest))) return null;
    const own = ownVariables(fold);
    if (sites.some(({ needs }) => needs.some((variable) => own.get(variable) === false))) return null;

    jumpInstead(tailCalls, fold.label);
    const stack = make.bindLocal(out, make.tuple([]), "pending");
    const [label, soFar] = [make.local("unwind"), make.local(sites[0].result.name)];
    const pop = (into: Binding[], name = ""): Local =>
      make.bindLocal(into, make.primitive("pop", [stack]), name);
    const isNumbered = sites.length > 1 || !sites[0].needs.some((variable) => own.has(variable));
    const cases = sites.map(({ block, index, call, result, rest, needs }, number) => {
      const saved = needs.filter((variable) => own.has(variable));
      block.bindings.length = index;
      make.bind(
        block.bindings,
        make.primitive("push", [stack, ...saved, ...(isNumbered ? [make.literal(number)] : [])]),
      );
      block.result = make.jump(fold.label, call.operands.slice(1));
      const level = make.block((inner) => {
        const restored = saved
          .toReversed()
          .map((variable): [Local, Atom] => [variable, pop(inner, variable.name)]);
        return make.splice(inner, copy(rest, new Map([...restored, [result, soFar]])));
      });
      mapResults(level, (value) => make.jump(label, [value]));
      return { tests: [make.literal(number)], body: level };
    });
    const next = make.block((inner): Expression => {
      const number = isNumbered ? pop(inner) : null;
      return number && cases.length > 1 ? make.match(number, cases, null) : make.splice(inner, cases[0].body);
    });
    const done = { tests: [make.literal(0)], body: make.just(soFar) };
    const step = make.block((inner) =>
      make.match(make.bind(inner, make.select(stack, "length")), [done], next),
    );
    return make.recursion("loop", label, [soFar], [make.bind(out, { ...fold, kind: "loop" })], step);
  });
}
