/** Counts the uses of each variable, for the pass driver. */
import type { Atom, Block, Expression, Local } from "../core/ir.ts";
import { isAtom } from "../core/make.ts";
import { blocksOf } from "../core/traverse.ts";
import { isPure } from "./costs.ts";

/** Code is not moved to a place nested deeper than this, so that the engine's parser and ours can take it. */
const DEEPEST_MOVE = 90;

export interface Census {
  size: number;
  /** Whether `simplify` would now find a function or continuation to move to its one use. */
  movable: boolean;
  /** Whether the body has a fold or a loop. */
  recursion: boolean;
  lazy: boolean;
  /** Whether the result of a match or loop is bound to a variable, or a join point has parameters. */
  merges: boolean;
  /** Whether the result of a call has just one use, and might be a list to fuse. */
  passesResults: boolean;
  /** Whether there is a binding that only some branches may need. */
  sinkable: boolean;
  /** The blocks that have a pure binding with no uses. */
  readonly withUnused: Block[];
}

/** Deletes the bindings that the count found unused. */
export function dropUnused({ withUnused }: Census): void {
  for (const block of withUnused) block.bindings = block.bindings.filter(({ local }) => local.home !== null);
}

/** It changes no code. An unused pure binding is left with no home, and the uses inside it do not count. */
export function countUses(body: Block, effectful: boolean): Census {
  const census: Census = {
    size: 0,
    movable: false,
    recursion: false,
    lazy: false,
    merges: false,
    passesResults: false,
    sinkable: false,
    withUnused: [],
  };
  const callDepths = new Map<Atom, number>();

  const reset = (local: Local, home: Block): void => {
    local.uses = local.calls = local.inspections = 0;
    local.movable = false;
    local.home = home;
  };
  const use = (atom: Atom, block: Block): void => {
    if (atom.kind !== "local") return;
    atom.uses++;
    atom.usedIn = block;
  };
  /** The depth that the code bound to a variable will be at. */
  const depthAfterMoving = (local: Local, depth: number): number => {
    const atCall = callDepths.get(local) ?? depth;
    local.movable = local.uses === local.calls && local.uses <= 1 && atCall < DEEPEST_MOVE;
    census.movable ||= local.movable;
    return local.movable ? atCall : depth;
  };

  const countBlock = (block: Block, depth: number): void => {
    const { bindings } = block;
    census.size += bindings.length + 1;
    for (const { local } of bindings) reset(local, block);
    count(block.result, block, depth);
    const branches = block.result.kind === "match" || block.result.kind === "join";
    let hasDead = false;
    for (let index = bindings.length - 1; index >= 0; index--) {
      const { local, value } = bindings[index];
      if (local.uses === 0 && isPure(value, effectful)) {
        local.home = null;
        hasDead = true;
      } else {
        census.merges ||= value.kind === "match" || value.kind === "join" || value.kind === "loop";
        census.passesResults ||= value.kind === "call" && local.uses === 1;
        census.sinkable ||= local.uses > 1 ? branches : local.usedIn !== block;
        count(value, block, value.kind === "lambda" ? depthAfterMoving(local, depth) : depth);
      }
    }
    if (hasDead) census.withUnused.push(block);
  };

  const count = (expression: Expression, block: Block, depth: number): void => {
    if (isAtom(expression)) return use(expression, block);
    for (const operand of expression.operands) use(operand, block);
    const first = expression.operands[0];
    switch (expression.kind) {
      case "call":
      case "jump":
        if (first.kind !== "local") return;
        first.calls++;
        callDepths.set(first, depth);
        return;
      case "lazy":
        census.lazy = true;
        return;
      case "select":
      case "extend":
      case "restrict":
      case "match":
        if (first.kind === "local") first.inspections++;
        break;
      case "lambda":
        for (const parameter of expression.parameters) reset(parameter, expression.body);
        break;
      case "recur":
      case "loop":
        census.recursion = true;
        reset(expression.label, block);
        for (const parameter of expression.parameters) reset(parameter, expression.body);
        countBlock(expression.body, depth + 1);
        expression.label.movable = expression.label.uses === 0;
        census.movable ||= expression.label.movable;
        return;
      case "join":
        census.merges ||= expression.parameters.length > 0;
        reset(expression.label, block);
        for (const parameter of expression.parameters) reset(parameter, expression.continuation);
        countBlock(expression.body, depth + 1);
        countBlock(expression.continuation, depthAfterMoving(expression.label, depth) + 1);
        return;
    }
    for (const inner of blocksOf(expression)) countBlock(inner, depth + 1);
  };

  countBlock(body, 0);
  return census;
}
