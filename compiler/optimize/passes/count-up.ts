/**
 * A fold over `nat` that always needs the result for the predecessor is a loop from zero upwards: each
 * level gets the same inputs as before, in the order in which the recursion would have returned.
 */
import type { Block } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { copy } from "../../core/traverse.ts";
import { applyRule, isCallTo } from "../labels.ts";
import type { Context } from "../library.ts";

const ZERO = make.literal(0);

export function countUp(body: Block, { effectful }: Context): boolean {
  if (effectful) return false;
  return applyRule(
    body,
    (fold, out) => {
      if (
        fold.kind !== "recur" ||
        fold.parameters.length > 1 ||
        fold.label.uses > 1 ||
        fold.body.bindings.length > 0
      )
        return null;
      const [n] = fold.parameters;
      const split = fold.body.result;
      if (split.kind !== "match" || split.operands[0] !== n || split.cases.length > 1 || !split.otherwise)
        return null;
      const [{ tests, body: base }] = split.cases;
      const step = split.otherwise;
      const call = step.bindings.find(({ value }) => isCallTo(fold.label, value));
      const predecessor = step.bindings.find(
        ({ local }) => call?.value.kind === "call" && call.value.operands[1] === local,
      );
      if (
        !call ||
        tests.length > 1 ||
        !make.sameAtom(tests[0], ZERO) ||
        predecessor?.value.kind !== "primitive"
      )
        return null;
      if (predecessor.value.name !== "natPredecessor" || predecessor.value.operands[0] !== n) return null;

      const [label, count, soFar] = [
        make.local(fold.label.name),
        make.local("i"),
        make.local(call.local.name),
      ];
      const start = make.bind(out, make.splice(out, copy(base, new Map([[n, ZERO]]))));
      call.value = soFar;
      predecessor.value = count;
      const next = make.block((inner) => {
        inner.push({ local: n, value: make.primitive("doubleAdd", [count, make.literal(1)]) });
        return make.jump(label, [n, make.bind(inner, make.splice(inner, step))]);
      });
      const loop = make.block((inner) =>
        make.ifElse(
          make.bind(inner, make.primitive("less", [count, fold.operands[0]])),
          next,
          make.just(soFar),
        ),
      );
      return make.recursion("loop", label, [count, soFar], [ZERO, start], loop);
    },
    false,
  );
}
