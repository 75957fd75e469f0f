/** Questions about what happens along the paths through a block. */
import type { Block, Expression } from "../core/ir.ts";
import { blockContains, blocksOf, isRepeating } from "../core/traverse.ts";

type Counted = (expression: Expression) => boolean;

/** The most times that one run of the block reaches a counted expression. `once` lists functions called once at most. */
export function mostRuns(
  block: Block,
  isCounted: Counted,
  once: ReadonlySet<Expression> = new Set(),
): number {
  const inBlock = ({ bindings, result }: Block): number =>
    bindings.reduce((total, { value }) => total + inExpression(value), inExpression(result));
  const inExpression = (expression: Expression): number => {
    const own = isCounted(expression) ? 1 : 0;
    const blocks = blocksOf(expression);
    if (isRepeating(expression) && !once.has(expression))
      return blocks.some((inner) => blockContains(inner, isCounted)) ? Infinity : own;
    if (expression.kind === "join") return own + inBlock(expression.body) + inBlock(expression.continuation);
    return own + blocks.reduce((most, inner) => Math.max(most, inBlock(inner)), 0);
  };
  return inBlock(block);
}

/** Whether every run of the block reaches a counted expression before it ends or jumps away. */
export function alwaysRuns(block: Block, isCounted: Counted): boolean {
  const sure = new Set<Expression>();
  const inBlock = ({ bindings, result }: Block): boolean =>
    bindings.some(({ value }) => inExpression(value)) || inExpression(result);
  const inExpression = (expression: Expression): boolean => {
    if (isCounted(expression)) return true;
    if (expression.kind === "match") return blocksOf(expression).every(inBlock);
    if (expression.kind === "jump") return sure.has(expression.operands[0]);
    if (expression.kind !== "join") return false;
    if (inBlock(expression.continuation)) sure.add(expression.label);
    return inBlock(expression.body);
  };
  return inBlock(block);
}
