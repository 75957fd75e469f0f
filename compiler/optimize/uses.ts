/** Counts the uses of each variable, for the pass driver. */
import type { Atom, Binding, Block, Expression, Local, Recursion } from "../core/ir.ts";
import { isAtom } from "../core/make.ts";
import type { GlobalId } from "../resolve/symbols.ts";
import { isPure } from "./costs.ts";

/** Code is not moved to a place nested deeper than this, so that the engine's parser and ours can take it. */
const DEEPEST_MOVE = 90;

/** What the body holds, so that a pass is not run where it can find nothing to do. */
export interface Census {
  size: number;
  /** Whether `simplify` would now find a function or continuation to move to its one use. */
  movable: boolean;
  folds: boolean;
  loops: boolean;
  lazy: boolean;
  /** Whether there is a function, apart from the one that the body is. */
  closures: boolean;
  /** Whether a fold makes a function, or gives a global, which may be one. */
  foldsWithFunctions: boolean;
  /** Whether the result of a match or loop is bound to a variable. */
  boundBranches: boolean;
  joinsWithParameters: boolean;
  /** Whether there is a binding that only some branches may need. */
  sinkable: boolean;
  /** Each use of a global. */
  readonly globals: GlobalId[];
  /** The bindings of a call's result, or a fold's. */
  readonly results: Binding[];
  /** The blocks that have a pure binding with no uses. */
  readonly withUnused: Block[];
}

/** Deletes the bindings that the count found unused. */
export function dropUnused({ withUnused }: Census): void {
  for (const block of withUnused) block.bindings = block.bindings.filter(({ local }) => local.home !== null);
}

/** It changes no code. An unused pure binding is left with no home, and the uses inside it do not count. */
export function countUses(body: Block, effectful: boolean): Census {
  const counter = new UseCounter(body, effectful);
  counter.countBlock(body, 0);
  return counter.census;
}

function reset(local: Local, home: Block): void {
  local.uses = local.calls = local.inspections = 0;
  local.movable = false;
  local.home = home;
  local.usedIn = null;
}

class UseCounter {
  readonly census: Census = {
    size: 0,
    movable: false,
    folds: false,
    loops: false,
    lazy: false,
    closures: false,
    foldsWithFunctions: false,
    boundBranches: false,
    joinsWithParameters: false,
    sinkable: false,
    globals: [],
    results: [],
    withUnused: [],
  };
  private readonly body: Block;
  private readonly effectful: boolean;
  private readonly callDepths = new Map<Atom, number>();
  private foldsAround = 0;

  constructor(body: Block, effectful: boolean) {
    this.body = body;
    this.effectful = effectful;
  }

  countBlock(block: Block, depth: number): void {
    const { census } = this;
    const { bindings, result } = block;
    census.size += bindings.length + 1;
    for (let index = 0; index < bindings.length; index++) reset(bindings[index].local, block);
    this.count(result, block, depth);
    /** Whether a branch follows the binding that is being counted. */
    let branchFollows = result.kind === "match" || result.kind === "join";
    let hasUnused = false;
    for (let index = bindings.length - 1; index >= 0; index--) {
      const { local, value } = bindings[index];
      if (local.uses === 0 && isPure(value, this.effectful)) {
        local.home = null;
        hasUnused = true;
        continue;
      }
      const { kind } = value;
      census.sinkable ||= branchFollows && local.usedIn !== block;
      census.boundBranches ||= kind === "match" || kind === "join" || kind === "loop";
      branchFollows ||= kind === "match";
      if (kind === "call" || kind === "recur") census.results.push(bindings[index]);
      this.count(value, block, kind === "lambda" ? this.depthAfterMoving(local, depth) : depth);
    }
    if (hasUnused) census.withUnused.push(block);
  }

  private count(expression: Expression, block: Block, depth: number): void {
    const { census } = this;
    if (isAtom(expression)) {
      census.foldsWithFunctions ||= this.foldsAround > 0 && expression.kind === "global";
      return this.use(expression, block);
    }
    const { operands } = expression;
    for (let index = 0; index < operands.length; index++) this.use(operands[index], block);
    switch (expression.kind) {
      case "call":
      case "jump":
        if (operands[0].kind !== "local") return;
        operands[0].calls++;
        this.callDepths.set(operands[0], depth);
        return;
      case "lazy":
        census.lazy = true;
        return;
      case "select":
      case "extend":
      case "restrict":
        if (operands[0].kind === "local") operands[0].inspections++;
        return;
      case "match":
        if (operands[0].kind === "local") operands[0].inspections++;
        for (const { body } of expression.cases) this.countBlock(body, depth + 1);
        if (expression.otherwise) this.countBlock(expression.otherwise, depth + 1);
        return;
      case "lambda":
        census.closures ||= expression !== this.body.result || this.body.bindings.length > 0;
        census.foldsWithFunctions ||= this.foldsAround > 0;
        for (const parameter of expression.parameters) reset(parameter, expression.body);
        return this.countBlock(expression.body, depth + 1);
      case "codata":
        for (const { body } of expression.fields) this.countBlock(body, depth + 1);
        return;
      case "recur":
      case "loop":
        return this.countRecursion(expression, block, depth);
      case "join":
        census.joinsWithParameters ||= expression.parameters.length > 0;
        reset(expression.label, block);
        for (const parameter of expression.parameters) reset(parameter, expression.continuation);
        this.countBlock(expression.body, depth + 1);
        return this.countBlock(expression.continuation, this.depthAfterMoving(expression.label, depth) + 1);
    }
  }

  private use(atom: Atom, block: Block): void {
    if (atom.kind === "global") this.census.globals.push(atom.id);
    if (atom.kind !== "local") return;
    atom.uses++;
    if (atom.usedIn !== atom.home) atom.usedIn = block;
  }

  private countRecursion({ kind, label, parameters, body }: Recursion, block: Block, depth: number): void {
    const { census, foldsAround } = this;
    if (kind === "recur") {
      census.folds = true;
      this.foldsAround++;
    } else census.loops = true;
    reset(label, block);
    for (const parameter of parameters) reset(parameter, body);
    this.countBlock(body, depth + 1);
    this.foldsAround = foldsAround;
    label.movable = label.uses === 0;
    census.movable ||= label.movable;
  }

  /** The depth that the code bound to a variable will be at. */
  private depthAfterMoving(local: Local, depth: number): number {
    const atCall = this.callDepths.get(local) ?? depth;
    local.movable = local.uses === local.calls && local.uses <= 1 && atCall < DEEPEST_MOVE;
    this.census.movable ||= local.movable;
    return local.movable ? atCall : depth;
  }
}
