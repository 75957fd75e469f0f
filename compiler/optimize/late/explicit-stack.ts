/**
 * A second body for a function that calls itself more than once on a path, for when it has run out of the engine's
 * stack. It is one loop. A call pushes the variables that are needed after it and the number of the point to go on
 * from, and a return pops that number.
 *
 *   size = fn(t): match t | Leaf -> 1 | Node -> a = size(t.left); b = size(t.right); a + b
 * becomes
 *   push(DONE); loop run(point, result, t): match point
 *     | START -> match t | Leaf -> run(pop(), 1, t) | Node -> push(t, 2); run(START, result, t.left)
 *     | 2 -> u = pop(); push(result, 3); run(START, result, u.right)
 *     | 3 -> a = pop(); run(pop(), a + result, t)
 *     | DONE -> result
 */
import type {
  Atom,
  Binding,
  Block,
  Call,
  Case,
  Definition,
  Expression,
  Lambda,
  Local,
} from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import {
  blockContains,
  blockMentions,
  blocksOf,
  copy,
  freeLocals,
  isBranching,
  isDeferred,
  rewrite,
  visit,
} from "../../core/traverse.ts";
import { functionOf } from "../groups.ts";
import { isCallTo } from "../labels.ts";

const START = make.literal(0);
const DONE = make.literal(1);
/** Each call may save the results of all those before it, so the code grows with the square of this. */
const MOST_CALLS = 32;

/** Null if the function does not branch, or makes a call at a point that the loop could not come back to. */
export function withExplicitStack(definition: Definition): Definition | null {
  const self = make.global(definition.id);
  const original = functionOf(definition);
  const calls = original ? countCalls(original.body, self) : 0;
  if (calls === 0 || calls > MOST_CALLS) return null;
  const lambda = withTailCalls(copy(definition.body).result as Lambda, self);
  const machine = new StackMachine(self, lambda.parameters);
  machine.convert(lambda.body);
  const converted = machine.startingWith(lambda.body);
  if (!machine.branches || countCalls(converted.body, self) > 0) return null;
  return { ...definition, body: make.just(converted) };
}

const isCallOf = (callee: Atom, expression: Expression): expression is Call =>
  expression.kind === "call" && make.sameAtom(expression.operands[0], callee);

/** A call inside a closure starts from a stack of its own, and does not count. */
function countCalls(block: Block, callee: Atom): number {
  let count = 0;
  visit(block, (expression) => {
    if (isCallOf(callee, expression)) count++;
    return !isDeferred(expression);
  });
  return count;
}

/** Where the whole function is a loop that takes over its parameters, each jump becomes a call again. */
function withTailCalls(lambda: Lambda, self: Atom): Lambda {
  const { bindings, result: loop } = lambda.body;
  if (bindings.length > 0 || loop.kind !== "loop") return lambda;
  const positions = lambda.parameters.map((parameter) => loop.operands.indexOf(parameter));
  const taken = lambda.parameters.filter((_, index) => positions[index] >= 0);
  if (taken.length < loop.operands.length || taken.some((parameter) => blockMentions(loop.body, parameter)))
    return lambda;
  const arrange = <Item>(items: readonly Item[]): (Item | Local)[] =>
    positions.map((position, index) => items[position] ?? lambda.parameters[index]);
  rewrite(loop.body, (expression) =>
    isCallTo(loop.label, expression) ? make.call(self, arrange(expression.operands.slice(1))) : expression,
  );
  return make.lambda(arrange(loop.parameters), loop.body);
}

class StackMachine {
  /** Whether one call comes after another. */
  branches = false;
  private readonly self: Atom;
  private readonly parameters: readonly Local[];
  private readonly pending = make.local("pending");
  private readonly label = make.local("run");
  private readonly result = make.local("result");
  private readonly points: Case[] = [];

  constructor(self: Atom, parameters: readonly Local[]) {
    this.self = self;
    this.parameters = parameters;
  }

  /** Changes a block that gives the function's result into one that jumps to the next point. */
  convert(block: Block): void {
    const index = block.bindings.findIndex(({ value }) => isCallOf(this.self, value));
    const { bindings, result } = block;
    if (index >= 0) this.suspend(block, index);
    else if (isCallOf(this.self, result)) block.result = this.enter(result);
    else if (isBranching(result)) for (const inner of blocksOf(result)) this.convert(inner);
    else if (result.kind !== "jump") {
      const value = make.bind(bindings, result);
      block.result = make.jump(this.label, [this.pop(bindings), value, ...this.parameters]);
    }
  }

  startingWith(start: Block): Lambda {
    const point = make.local("point");
    const cases = [{ tests: [START], body: start }, ...this.points];
    const step = make.just(make.match(point, cases, make.just(this.result)));
    const args = this.parameters.map(({ name }) => make.local(name));
    const state = [point, this.result, ...this.parameters];
    return make.lambda(args, {
      bindings: [{ local: this.pending, value: make.tuple([DONE]) }],
      result: make.recursion("loop", this.label, state, [START, make.UNIT, ...args], step),
    });
  }

  /** Leaves the call as it is if the code after it jumps to a label from before it. */
  private suspend(block: Block, index: number): void {
    const { local: called, value: call } = block.bindings[index];
    const rest: Block = { bindings: block.bindings.slice(index + 1), result: block.result };
    const saved = freeLocals(rest).filter((variable) => variable !== called);
    const isSaved = (atom: Atom): boolean => saved.some((variable) => variable === atom);
    if (blockContains(rest, (inner) => inner.kind === "jump" && isSaved(inner.operands[0]))) return;
    this.branches ||= countCalls(rest, this.self) > 0;

    const point = make.literal(this.points.length + 2);
    const resumed = make.block((out) => {
      const restored = saved
        .toReversed()
        .map((variable): [Local, Atom] => [variable, this.pop(out, variable.name)]);
      return make.splice(out, copy(rest, new Map([...restored, [called, this.result]])));
    });
    this.points.push({ tests: [point], body: resumed });
    this.convert(resumed);

    block.bindings.length = index;
    make.bind(block.bindings, make.primitive("push", [this.pending, ...saved, point]));
    block.result = this.enter(call as Call);
  }

  private enter({ operands: [, ...args] }: Call): Expression {
    return make.jump(this.label, [START, this.result, ...args]);
  }

  private pop(out: Binding[], name = ""): Local {
    return make.bindLocal(out, make.primitive("pop", [this.pending]), name);
  }
}
