/**
 * Lambda lifting. A fold that is not a loop becomes a top-level function, and so does any local function
 * that takes part in its recursion; each takes the variables that it captured as extra arguments. All
 * recursion is then among top-level functions, where `emit` can make it safe at any depth.
 */
import type { Atom, Definition, Expression, Lambda, Local } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { blockContains, copy, freeLocals, rewrite, visit } from "../../core/traverse.ts";
import type { Define } from "../definer.ts";
import { functionOf } from "../groups.ts";
import { resumablesIn } from "./towers.ts";

interface Lifted {
  readonly definition: Definition;
  readonly captured: readonly Local[];
}

/** Runs after `saturate` and `foldInPlace`. Gives the new definitions. */
export function lift(
  definition: Definition,
  isRecursiveGlobal: (atom: Atom) => boolean,
  define: Define,
): Definition[] {
  const lifted = new Map<Atom, Lifted>();
  const resumables = resumablesIn(definition.body);
  const isRecursive = (callee: Atom): boolean =>
    lifted.has(callee) || isRecursiveGlobal(callee) || make.sameAtom(callee, make.global(definition.id));
  const recurses = (expression: Expression): boolean =>
    expression.kind === "resume" || (expression.kind === "call" && isRecursive(expression.operands[0]));

  const add = (name: Local, expression: Expression): void => {
    const free = freeLocals(
      make.just(expression.kind === "recur" ? { ...expression, operands: [] } : expression),
    );
    const captured = new Set(free.flatMap((variable) => lifted.get(variable)?.captured ?? [variable]));
    const isOwnFold = definition.name.split("$")[0] === name.name.split("$")[0];
    const hint = isOwnFold ? "fold" : name.name || "closure";
    lifted.set(name, {
      definition: define(`${definition.name}$${hint}`, make.just(make.UNIT)),
      captured: [...captured],
    });
  };
  visit(definition.body, (expression, local) => {
    if (expression.kind === "recur") add(expression.label, expression);
    if (expression.kind !== "lambda" || !local) return;
    if (resumables.has(local) || (local.calls === local.uses && blockContains(expression.body, recurses)))
      add(local, expression);
  });
  if (lifted.size === 0) return [];

  const move = (target: Lifted, { parameters, body }: Pick<Lambda, "parameters" | "body">): void => {
    target.definition.body = make.just(make.lambda([...target.captured, ...parameters], body));
  };
  rewrite(definition.body, (expression, _, local) => {
    if (expression.kind === "lambda" && local) {
      const target = lifted.get(local);
      if (target) move(target, expression);
      return target ? make.UNIT : expression;
    }
    if (expression.kind !== "recur" && expression.kind !== "call" && expression.kind !== "resumable")
      return expression;
    const [callee, ...args] =
      expression.kind === "recur" ? [expression.label, ...expression.operands] : expression.operands;
    const target = lifted.get(callee);
    if (!target) return expression;
    const operands = [make.global(target.definition.id), ...target.captured, ...args];
    if (expression.kind !== "recur") return { ...expression, operands };
    move(target, expression);
    return { kind: "call", operands, place: null };
  });
  const definitions = [...lifted.values()].map((target) => target.definition);
  // The copy gives the captured variables binders of their own.
  for (const made of definitions) made.body = copy(made.body);
  return definitions;
}

/** A function that only starts a fold on its own parameters becomes that fold, under its own name. */
export function foldInPlace(definition: Definition): boolean {
  const outer = functionOf(definition);
  if (!outer || outer.body.bindings.length > 0) return false;
  const fold = outer.body.result;
  if (fold.kind !== "recur") return false;
  if (!fold.operands.every((operand) => operand.kind === "local" && operand.uses === 1)) return false;
  const positions = outer.parameters.map((parameter) => fold.operands.indexOf(parameter));
  const arrange = <Item>(items: readonly Item[]): (Item | Local)[] =>
    positions.map((position, index) => items[position] ?? outer.parameters[index]);
  fold.parameters.forEach((parameter, index) => {
    const start = fold.operands[index];
    if (start.kind === "local" && start.name) parameter.name = start.name;
  });
  rewrite(fold.body, (expression) =>
    expression.kind === "call" && expression.operands[0] === fold.label
      ? make.call(make.global(definition.id), arrange(expression.operands.slice(1)), expression.place)
      : expression,
  );
  definition.body = make.just(make.lambda(arrange(fold.parameters), fold.body));
  return true;
}
