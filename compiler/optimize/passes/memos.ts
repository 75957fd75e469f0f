/**
 * Makes `@` variables into plain calls where no memo is needed. One that is forced at most once is called
 * where it is forced. One that every path forces is called up front. Neither adds work: an unused one
 * never runs, and none runs twice.
 */
import type { Block, Expression, Local } from "../../core/ir.ts";
import { local } from "../../core/make.ts";
import { blockMentions, blocksOf, mentions, rewrite, visitBlocks } from "../../core/traverse.ts";
import { alwaysRuns, mostRuns } from "../paths.ts";

export function removeMemos(body: Block): boolean {
  let changed = false;
  visitBlocks(body, (block) => {
    for (const { local: cell, value } of block.bindings.filter((binding) => binding.value.kind === "lazy")) {
      if (value.kind === "lazy")
        changed = place(block, cell, { kind: "call", operands: value.operands, place: null }) || changed;
    }
  });
  return changed;
}

function place(block: Block, cell: Local, call: Expression): boolean {
  const isForce = (expression: Expression): boolean =>
    expression.kind === "force" && expression.operands[0] === cell;
  const replaceForces = (replacement: Expression): true => {
    rewrite(block, (expression) => (isForce(expression) ? replacement : expression));
    return true;
  };
  const runs = mostRuns(block, isForce);
  if (runs <= 1) return runs === 1 && replaceForces(call);

  const users = [...block.bindings.map(({ value }) => value), block.result].filter((value) =>
    mentions(value, cell),
  );
  const [first] = users;
  // Going into the branches first keeps a call in tail position where there is one.
  if (users.length === 1 && first.kind === "match") {
    return blocksOf(first)
      .map((branch) => place(branch, cell, call))
      .includes(true);
  }
  if (users.length === 1 && first.kind === "join") {
    const parts = blocksOf(first).filter((part) => blockMentions(part, cell));
    if (parts.length === 1) return place(parts[0], cell, call);
  }
  if (!alwaysRuns(block, isForce)) return false;
  const result = local(cell.name);
  const position = block.bindings.findIndex(({ value }) => value === first);
  block.bindings.splice(position < 0 ? block.bindings.length : position, 0, { local: result, value: call });
  return replaceForces(result);
}
