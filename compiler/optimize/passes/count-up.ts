/**
 * A fold over `nat` that always needs the result for the predecessor is a loop from zero upwards: each
 * level gets the same inputs as before, in the order in which the recursion would have returned.
 */
import type { Binding, Block, Expression, Recursion } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { copy, rewrite } from "../../core/traverse.ts";
import { isCallTo, isUsedOnlyBy } from "../labels.ts";
import type { Context } from "../library.ts";

const ZERO = make.literal(0);

/** The two clauses of such a fold, and the bindings of `step` that go down one level. */
interface CountingFold {
  readonly base: Block;
  readonly step: Block;
  readonly predecessor: Binding;
  readonly call: Binding;
}

export function countUp(body: Block, { effectful }: Context): boolean {
  if (effectful) return false;
  return rewrite(body, (fold, out) => {
    if (fold.kind !== "recur") return fold;
    const parts = asCountingFold(fold);
    return parts ? loopFromZero(fold, parts, out) : fold;
  });
}

function asCountingFold(fold: Recursion): CountingFold | null {
  if (fold.parameters.length > 1 || fold.body.bindings.length > 0) return null;
  const [n] = fold.parameters;
  const split = fold.body.result;
  if (split.kind !== "match" || split.operands[0] !== n || split.cases.length > 1 || !split.otherwise)
    return null;
  const [{ tests, body: base }] = split.cases;
  if (tests.length > 1 || !make.sameAtom(tests[0], ZERO)) return null;

  const step = split.otherwise;
  const call = step.bindings.find(({ value }) => isCallTo(fold.label, value));
  if (call?.value.kind !== "call" || !isUsedOnlyBy(fold, [call.value])) return null;
  const [, argument] = call.value.operands;
  const predecessor = step.bindings.find(({ local }) => local === argument);
  if (predecessor?.value.kind !== "primitive") return null;
  const { name, operands } = predecessor.value;
  return name === "natPredecessor" && operands[0] === n ? { base, step, predecessor, call } : null;
}

function loopFromZero(
  fold: Recursion,
  { base, step, predecessor, call }: CountingFold,
  out: Binding[],
): Expression {
  const [n] = fold.parameters;
  const label = make.local(fold.label.name);
  const count = make.local("i");
  const soFar = make.local(call.local.name);
  const start = make.bind(out, make.splice(out, copy(base, new Map([[n, ZERO]]))));
  call.value = soFar;
  predecessor.value = count;
  const next = make.block((inner) => {
    inner.push({ local: n, value: make.primitive("doubleAdd", [count, make.literal(1)]) });
    return make.jump(label, [n, make.bind(inner, make.splice(inner, step))]);
  });
  const loop = make.block((inner) => {
    const isBelow = make.bind(inner, make.primitive("less", [count, fold.operands[0]]));
    return make.ifElse(isBelow, next, make.just(soFar));
  });
  return make.recursion("loop", label, [count, soFar], [ZERO, start], loop, fold.polymorphic);
}
