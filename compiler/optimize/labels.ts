/** Helpers for passes that change how a fold, loop or join point is called. */
import type { Atom, Binding, Block, Call, Expression, Join, Local, Recursion } from "../core/ir.ts";
import { bind } from "../core/make.ts";
import { blockContains, blocksOf, rewrite, tailsOf, usesDirectly, visit } from "../core/traverse.ts";

type Entry = Call | (Expression & { kind: "jump" });

export const isCallTo = (label: Atom, expression: Expression): expression is Entry =>
  (expression.kind === "call" || expression.kind === "jump") && expression.operands[0] === label;

/** The `@` variables that put off a call of the fold. */
export function cellsOf({ label, body }: Recursion): Set<Local> {
  const cells = new Set<Local>();
  visit(body, (expression, local) => {
    if (expression.kind === "lazy" && expression.operands[0] === label && local) cells.add(local);
  });
  return cells;
}

/** Whether the expression gives the fold's result for a part, by calling it or by forcing one of its cells. */
export function isRecursiveResult(label: Local, cells: ReadonlySet<Atom>, expression: Expression): boolean {
  return isCallTo(label, expression) || (expression.kind === "force" && cells.has(expression.operands[0]));
}

/** The calls or jumps to a label, or null if it has any other use. Needs counted uses. */
export function entriesOf({ label, parameters, body }: Recursion | Join): Entry[] | null {
  const entries: Entry[] = [];
  visit(body, (expression) => {
    if (isCallTo(label, expression) && expression.operands.length === parameters.length + 1)
      entries.push(expression);
  });
  return entries.length === label.uses ? entries : null;
}

/** Whether these are the only expressions that use the fold's label. Needs no counts. */
export function isUsedOnlyBy({ label, body }: Recursion, users: readonly Expression[]): boolean {
  const allowed = new Set(users);
  return !blockContains(body, (expression) => usesDirectly(expression, label) && !allowed.has(expression));
}

export function rewriteArguments(
  body: Block,
  label: Local,
  change: (args: readonly Atom[], out: Binding[]) => readonly Atom[],
): void {
  rewrite(body, (expression, out) =>
    isCallTo(label, expression)
      ? { ...expression, operands: [label, ...change(expression.operands.slice(1), out)] }
      : expression,
  );
}

/** Makes each of the block's results into something computed from it. */
export function mapResults(block: Block, change: (result: Atom, out: Binding[]) => Expression): void {
  for (const tail of tailsOf(block)) tail.result = change(bind(tail.bindings, tail.result), tail.bindings);
}

/** What each variable in the block is bound to. */
export function definitionsIn(block: Block): Map<Atom, Expression> {
  const definitions = new Map<Atom, Expression>();
  visit(block, (expression, local) => void (local && definitions.set(local, expression)));
  return definitions;
}

/**
 * Offers each expression, innermost first, to a rule that reads use counts and gives a replacement or null.
 * The counts inside a replacement are stale, so whatever encloses one waits until the driver has counted
 * again. A rule that reads no counts uses `rewrite`, which does every level at once.
 */
export function applyRule(
  body: Block,
  rule: (expression: Expression, out: Binding[], local: Local | null, block: Block) => Expression | null,
): boolean {
  const inBlock = (block: Block): boolean => {
    let changed = false;
    const out: Binding[] = [];
    const inExpression = (expression: Expression, local: Local | null): Expression => {
      let inside = false;
      for (const inner of blocksOf(expression)) inside = inBlock(inner) || inside;
      const replacement = inside ? null : rule(expression, out, local, block);
      changed ||= inside || replacement !== null;
      return replacement ?? expression;
    };
    for (const binding of block.bindings) {
      binding.value = inExpression(binding.value, binding.local);
      out.push(binding);
    }
    block.result = inExpression(block.result, null);
    block.bindings = out;
    return changed;
  };
  return inBlock(body);
}
