/**
 * Moves a pure binding into the one branch that uses it, so other paths do not pay for it. A value that is
 * only built is copied into each branch that uses it; a path still builds it once at most.
 */
import type { Atom, Binding, Block, Expression } from "../../core/ir.ts";
import { isAtom, just, local as freshLocal } from "../../core/make.ts";
import { blocksOf, freeLocals, substitute } from "../../core/traverse.ts";
import { isPure } from "../costs.ts";
import type { Context } from "../library.ts";

export function sink(body: Block, context: Context): boolean {
  let changed = sinkIntoOperands(body, context);
  changed = sinkBindings(body, context) || changed;
  for (const { value } of body.bindings)
    for (const inner of blocksOf(value)) changed = sink(inner, context) || changed;
  for (const inner of blocksOf(body.result)) changed = sink(inner, context) || changed;
  return changed;
}

/** The same, into a match whose value is bound, for a binding with one use. */
function sinkIntoOperands(block: Block, { effectful }: Context): boolean {
  const matches = block.bindings.filter(({ value }) => value.kind === "match");
  if (matches.length === 0) return false;
  const branches = new Set(matches.flatMap(({ value }) => blocksOf(value)));
  const count = block.bindings.length;
  block.bindings = block.bindings
    .toReversed()
    .filter((binding) => {
      const { uses, usedIn } = binding.local;
      const isFlat = blocksOf(binding.value).length === 0;
      if (uses > 1 || !usedIn || !branches.has(usedIn) || !isFlat || !isPure(binding.value, effectful))
        return true;
      usedIn.bindings.unshift(binding);
      return false;
    })
    .reverse();
  return block.bindings.length < count;
}

function atomsOf(expression: Expression): readonly Atom[] {
  if (isAtom(expression)) return [expression];
  return blocksOf(expression).length === 0 ? expression.operands : freeLocals(just(expression));
}

interface Branch {
  readonly block: Block;
  readonly needs: Set<Atom>;
  /** Last first. */
  readonly sunk: Binding[];
  /** The variable that stands in this branch for each one whose binding was copied. */
  readonly copies: Map<Atom, Atom>;
}

function sinkBindings(block: Block, { effectful }: Context): boolean {
  const { bindings, result } = block;
  if (bindings.length === 0 || (result.kind !== "match" && result.kind !== "join")) return false;
  const neededHere = new Set<Atom>(result.operands);
  let branches: Branch[] | null = null;
  const staying: Binding[] = [];
  for (const binding of bindings.toReversed()) {
    const { local, value } = binding;
    if (!neededHere.has(local) && isPure(value, effectful)) {
      branches ??= blocksOf(result).map((inner) => ({
        block: inner,
        needs: new Set<Atom>(freeLocals(inner)),
        sunk: [],
        copies: new Map(),
      }));
      const users = branches.filter(({ needs }) => needs.has(local));
      const mayCopy =
        value.kind === "build" && result.kind === "match" && users.length <= 4 && value.operands.length <= 24;
      // The body of a join always runs, so a call gains nothing there, and would be harder to make a loop of.
      const isPointless = result.kind === "join" && value.kind === "call" && users[0]?.block === result.body;
      if ((users.length === 1 && !isPointless) || mayCopy) {
        for (const { needs, sunk, copies } of users) {
          const own = needs === users[0].needs ? local : freshLocal(local.name, local.labels);
          if (own !== local) copies.set(local, own);
          sunk.push({ local: own, value });
          for (const atom of atomsOf(value)) needs.add(atom);
        }
        continue;
      }
    }
    staying.push(binding);
    for (const atom of atomsOf(value)) neededHere.add(atom);
  }
  if (!branches || staying.length === bindings.length) return false;
  block.bindings = staying.reverse();
  for (const { block: branch, sunk, copies } of branches) {
    branch.bindings = [...sunk.reverse(), ...branch.bindings];
    if (copies.size > 0) substitute(branch, copies);
  }
  return true;
}
