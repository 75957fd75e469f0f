/**
 * A fold such as `x + rest` gets an accumulator, which makes its call a tail call. Sound because the operator is
 * associative, and commutative too where the call is on the left. Wrapping integers are; decimals are not. A sum
 * of `nat`s only grows, so it overflows in one order if it does in another.
 */
import type { Atom, Block, Call, Local, Primitive, PrimitiveCall } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { tailsOf } from "../../core/traverse.ts";
import { applyRule, isCallTo } from "../labels.ts";
import type { Context } from "../library.ts";
import { tailCallsOf } from "./loops.ts";

const IDENTITIES = new Map<string, Primitive>([
  ["int32Add", 0],
  ["int32Multiply", 1],
  ["int64Add", 0n],
  ["int64Multiply", 1n],
  ["bignumAdd", 0n],
  ["natAdd", 0],
  ["stringAppend", ""],
]);

/** A result that combines a recursive call with something else. */
interface Step {
  readonly operator: PrimitiveCall;
  readonly other: Atom;
  readonly rest: Local;
  readonly call: Call;
}

export function accumulate(body: Block, { effectful }: Context): boolean {
  if (effectful) return false;
  return applyRule(body, (fold) => {
    if (fold.kind !== "recur") return null;
    const tails = tailsOf(fold.body).map((block) => ({ block, step: stepOf(block, fold.label) }));
    const steps = tails.flatMap(({ step }) => step ?? []);
    if (steps.length === 0 || steps.length + tailCallsOf(fold).length < fold.label.uses) return null;
    const { operator } = steps[0];
    if (steps.some((step) => step.operator.name !== operator.name)) return null;

    const total = make.local("total");
    for (const { block, step } of tails) {
      const { result } = block;
      const out = (block.bindings = block.bindings.filter(({ local }) => local !== step?.rest));
      if (step) {
        const next = make.bind(out, { ...step.operator, operands: [total, step.other] });
        block.result = { ...step.call, operands: [...step.call.operands, next] };
      } else if (isCallTo(fold.label, result))
        block.result = { ...result, operands: [...result.operands, total] };
      else block.result = { ...operator, operands: [total, make.bind(out, result)] };
    }
    const start = make.literal(IDENTITIES.get(operator.name));
    return { ...fold, parameters: [...fold.parameters, total], operands: [...fold.operands, start] };
  });
}

function stepOf({ bindings, result }: Block, label: Local): Step | null {
  if (result.kind !== "primitive" || !IDENTITIES.has(result.name)) return null;
  for (const side of result.name === "stringAppend" ? [1] : [1, 0]) {
    const binding = bindings.find(({ local }) => local === result.operands[side] && local.uses === 1);
    if (binding?.value.kind === "call" && isCallTo(label, binding.value)) {
      return { operator: result, other: result.operands[1 - side], rest: binding.local, call: binding.value };
    }
  }
  return null;
}
