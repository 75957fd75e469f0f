/**
 * Tail recursion modulo constructors. Where each recursive call is the result, or a field of the result,
 * a loop builds the constructor first, leaves that field as a hole, and fills it at the next step. Nothing
 * can see the value before its last hole is filled.
 */
import type { Atom, Block, Call, Expression, Key, Local, Shape } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { tailsOf } from "../../core/traverse.ts";
import { applyRule, isCallTo } from "../labels.ts";
import { tailCallsOf } from "../passes/loops.ts";

/** A result that holds a recursive call. */
interface Hole {
  readonly call: Call;
  readonly result: Local;
  /** The value whose field it is: a `build`, or a `++` that is the block's own result. */
  readonly parent: Expression & { kind: "build" | "primitive" };
  readonly parentLocal: Local | null;
  readonly shape: Shape;
  readonly key: Key;
}

const MOST_BINDINGS = 200;

function holeOf({ bindings, result }: Block, label: Local): Hole | null {
  const search = (parent: Hole["parent"], parentLocal: Local | null, shape: Shape): Hole | null => {
    for (const [index, operand] of parent.operands.entries()) {
      const binding = bindings.find(({ local }) => local === operand && local.uses === 1);
      if (!binding || (parent.kind === "primitive" && index === 0)) continue;
      const { local, value } = binding;
      if (value.kind === "call" && isCallTo(label, value)) {
        return { call: value, result: local, parent, parentLocal, shape, key: shape.keys[index] };
      }
      const deeper = value.kind === "build" && parent.kind === "build" && search(value, local, value.shape);
      if (deeper) return deeper;
    }
    return null;
  };
  if (bindings.length > MOST_BINDINGS) return null;
  if (result.kind === "primitive" && result.name === "listAppend") return search(result, null, make.CONS);
  return result.kind === "build" ? search(result, null, result.shape) : null;
}

export function fillHoles(body: Block, effectful: boolean): boolean {
  return applyRule(body, (fold, out) => {
    if (fold.kind !== "recur") return null;
    const tails = tailsOf(fold.body).map((block) => ({ block, hole: holeOf(block, fold.label) }));
    const holes = tails.flatMap(({ hole }) => hole ?? []);
    const tailCalls = tailCallsOf(fold);
    if (holes.length === 0 || holes.length + tailCalls.length < fold.label.uses) return null;
    const [{ key, shape }] = holes;
    if (holes.some((hole) => hole.key !== key || make.isCons(hole.shape) !== make.isCons(shape))) return null;
    if (effectful && tails.some(({ block, hole }) => hole && worksAfter(block, hole.result))) return null;

    // The first hole is in a dummy, which saves the loop a test for its first step.
    const placeholder = make.isCons(shape) && key === "tail" ? make.NIL : make.UNIT;
    const blank = shape.keys.map((field) => (field === key ? placeholder : make.UNIT));
    const dummy = make.bindLocal(out, make.build(shape, blank), "first");
    const target = { label: fold.label, dummy, last: make.local("last"), key, placeholder };
    for (const { block, hole } of tails)
      block.result = hole ? extend(block, hole, target) : end(block, target);
    return make.recursion(
      "loop",
      fold.label,
      [...fold.parameters, target.last],
      [...fold.operands, dummy],
      fold.body,
    );
  });
}

function worksAfter({ bindings }: Block, result: Local): boolean {
  const later = bindings.slice(bindings.findIndex(({ local }) => local === result) + 1);
  return later.some(({ value }) => value.kind !== "build");
}

interface Target {
  readonly label: Local;
  readonly dummy: Local;
  /** The value that has the hole. */
  readonly last: Local;
  readonly key: Key;
  readonly placeholder: Atom;
}

function end({ bindings, result }: Block, { label, dummy, last, key, placeholder }: Target): Expression {
  if (isCallTo(label, result)) return make.jump(label, [...result.operands.slice(1), last]);
  const isFilled = make.isAtom(result) && make.sameAtom(result, placeholder);
  if (!isFilled) make.bind(bindings, make.fill(last, key, make.bind(bindings, result)));
  return make.select(dummy, key);
}

function extend(block: Block, hole: Hole, { label, last, key, placeholder }: Target): Expression {
  const { parent, parentLocal } = hole;
  const out = (block.bindings = block.bindings.filter(({ local }) => local !== hole.result));
  const goOn = (next: Atom): Expression => make.jump(label, [...hole.call.operands.slice(1), next]);
  if (parent.kind === "primitive")
    return goOn(make.bind(out, make.primitive("copyAfter", [last, parent.operands[0]])));
  const open = make.build(
    parent.shape,
    parent.operands.map((field) => (field === hole.result ? placeholder : field)),
  );
  for (const binding of out) if (binding.local === parentLocal) binding.value = open;
  const cell = make.bind(out, parentLocal ? block.result : open, "cell");
  make.bind(out, make.fill(last, key, cell));
  return goOn(parentLocal ?? cell);
}
