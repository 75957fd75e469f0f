/**
 * A fold that recurses in just one place becomes two loops. The first goes down, and pushes on an array the
 * variables that are needed after the call. The second pops them and does the rest of each level, in the
 * order in which the calls would have returned.
 */
import type { Atom, Block, Expression, Local, Recursion } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { bindersOf, blocksOf, copy, freeLocals, isBranching, visit } from "../../core/traverse.ts";
import { applyRule, isCallTo, mapResults } from "../labels.ts";
import { makesCallingClosure } from "./towers.ts";

/** The block, among those that give the fold's result, that makes the call; and the call's place in it. */
function siteIn(block: Block, label: Local): { block: Block; index: number } | null {
  const index = block.bindings.findIndex(({ value }) => isCallTo(label, value));
  if (index >= 0) return { block, index };
  const inner = isBranching(block.result) ? blocksOf(block.result) : [];
  return inner.reduce<ReturnType<typeof siteIn>>((found, next) => found ?? siteIn(next, label), null);
}

/** The fold's own variables that the rest of a level needs, or null if one is not a value. */
function savedVariables({ parameters, body }: Recursion, rest: Block, result: Local): Local[] | null {
  const values = new Set<Atom>(parameters);
  const others = new Set<Atom>();
  visit(body, (expression, local) => {
    if (local) (expression.kind === "lazy" ? others : values).add(local);
    for (const binder of bindersOf(expression))
      ("label" in expression && expression.label === binder ? others : values).add(binder);
  });
  const free = freeLocals(rest).filter((variable) => variable !== result);
  return free.some((variable) => others.has(variable))
    ? null
    : free.filter((variable) => values.has(variable));
}

export function unwind(body: Block): boolean {
  return applyRule(body, (fold, out) => {
    const site = fold.kind === "recur" && fold.label.uses === 1 && siteIn(fold.body, fold.label);
    if (!site) return null;
    const { block, index } = site;
    const { local: result, value: call } = block.bindings[index];
    const rest: Block = { bindings: block.bindings.slice(index + 1), result: block.result };
    const saved = savedVariables(fold, rest, result);
    if (!saved || call.kind !== "call") return null;
    // `markTowers` cannot follow a closure through the array.
    if (makesCallingClosure(rest)) return null;

    const stack = make.bindLocal(out, make.tuple([]), "pending");
    block.bindings.length = index;
    make.bind(
      block.bindings,
      make.primitive("push", [stack, ...(saved.length > 0 ? saved : [make.literal(0)])]),
    );
    block.result = make.jump(fold.label, call.operands.slice(1));
    const bottom = make.bind(out, { ...fold, kind: "loop" });

    const [label, soFar] = [make.local("unwind"), make.local(result.name)];
    const level = make.block((inner): Expression => {
      const pop = (name: string): Local => make.bindLocal(inner, make.primitive("pop", [stack]), name);
      if (saved.length === 0) pop("");
      const restored = saved.toReversed().map((variable): [Local, Atom] => [variable, pop(variable.name)]);
      return make.splice(inner, copy(rest, new Map([...restored, [result, soFar]])));
    });
    mapResults(level, (value) => make.jump(label, [value]));
    const step = make.block((inner) =>
      make.match(
        make.bind(inner, make.select(stack, "length")),
        [{ tests: [make.literal(0)], body: make.just(soFar) }],
        level,
      ),
    );
    return make.recursion("loop", label, [soFar], [bottom], step);
  });
}
