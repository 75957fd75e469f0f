/**
 * Tail recursion modulo constructors. Where each recursive call is the result, or a field of the result,
 * a loop builds the constructor first, leaves that field as a hole, and fills it at the next step. Nothing
 * can see the value before its last hole is filled.
 */
import type { Atom, Block, Build, Call, Key, Local, Recursion } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { tailsOf } from "../../core/traverse.ts";
import { applyRule, isCallTo } from "../labels.ts";

/** A result that holds a recursive call: the call, and the value whose field it is. */
interface Hole {
  readonly call: Call;
  readonly result: Local;
  readonly parent: Build;
  /** Null if the parent is the block's own result. */
  readonly parentLocal: Local | null;
  readonly key: Key;
}

function holeOf({ bindings, result }: Block, label: Local): Hole | null {
  const search = (parent: Build, parentLocal: Local | null): Hole | null => {
    for (const [index, operand] of parent.operands.entries()) {
      const binding =
        operand.kind === "local" && operand.uses === 1
          ? bindings.find(({ local }) => local === operand)
          : undefined;
      if (!binding) continue;
      const { local, value } = binding;
      if (value.kind === "call" && isCallTo(label, value))
        return { call: value, result: local, parent, parentLocal, key: parent.shape.keys[index] };
      const deeper = value.kind === "build" ? search(value, local) : null;
      if (deeper) return deeper;
    }
    return null;
  };
  return result.kind === "build" && bindings.length <= 200 ? search(result, null) : null;
}

export function fillHoles(body: Block, effectful: boolean): boolean {
  return applyRule(body, (fold, out) => {
    if (fold.kind !== "recur") return null;
    const tails = tailsOf(fold.body).map((block) => ({ block, hole: holeOf(block, fold.label) }));
    const holes = tails.flatMap(({ hole }) => hole ?? []);
    const tailCalls = tails.filter(({ block }) => isCallTo(fold.label, block.result));
    if (holes.length === 0 || holes.length + tailCalls.length < fold.label.uses) return null;
    const [{ key, parent }] = holes;
    if (holes.some((hole) => hole.key !== key)) return null;
    if (effectful && tails.some(({ block, hole }) => hole && worksAfter(block, hole.result))) return null;

    // The first hole is in a dummy, which saves the loop a test for its first step.
    const placeholder = make.isCons(parent.shape) ? make.NIL : make.UNIT;
    const dummy = make.bindLocal(
      out,
      make.build(
        parent.shape,
        parent.shape.keys.map((field) => (field === key ? placeholder : make.UNIT)),
      ),
      "first",
    );
    const last = make.local("last");
    for (const { block, hole } of tails)
      block.result = step(block, hole, fold, { dummy, last, key, placeholder });
    return make.recursion(
      "loop",
      fold.label,
      [...fold.parameters, last],
      [...fold.operands, dummy],
      fold.body,
    );
  });
}

function worksAfter({ bindings }: Block, result: Local): boolean {
  return bindings
    .slice(bindings.findIndex(({ local }) => local === result) + 1)
    .some(({ value }) => value.kind !== "build");
}

interface Target {
  readonly dummy: Local;
  readonly last: Local;
  readonly key: Key;
  readonly placeholder: Atom;
}

function step(
  block: Block,
  hole: Hole | null,
  { label }: Recursion,
  { dummy, last, key, placeholder }: Target,
): Block["result"] {
  const { result } = block;
  if (isCallTo(label, result)) return make.jump(label, [...result.operands.slice(1), last]);
  if (!hole) {
    const isFilled = make.isAtom(result) && make.sameAtom(result, make.NIL) && placeholder === make.NIL;
    if (!isFilled) make.bind(block.bindings, make.fill(last, key, make.bind(block.bindings, result)));
    return make.select(dummy, key);
  }
  const open = make.build(
    hole.parent.shape,
    hole.parent.operands.map((operand) => (operand === hole.result ? placeholder : operand)),
  );
  block.bindings = block.bindings.filter(({ local }) => local !== hole.result);
  for (const binding of block.bindings) if (binding.local === hole.parentLocal) binding.value = open;
  const cell = make.bind(block.bindings, hole.parentLocal ? result : open, "cell");
  make.bind(block.bindings, make.fill(last, key, cell));
  return make.jump(label, [...hole.call.operands.slice(1), hole.parentLocal ?? cell]);
}
