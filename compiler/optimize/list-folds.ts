/** Recognises the folds that `fuse` can join: one that makes a list, and one that walks it. */
import type { Atom, Block, Expression, Local, Recursion } from "../core/ir.ts";
import { isAtom, isCons, NIL, sameAtom } from "../core/make.ts";
import { tailsOf, usesDirectly, visit } from "../core/traverse.ts";
import { indexesWhere } from "./indexes.ts";
import { isCallTo } from "./labels.ts";
import { mostRuns } from "./paths.ts";

/** One result of a producer: some items, and then the rest of the list, which is `next` or the fold's own. */
export interface Yield {
  readonly block: Block;
  readonly items: readonly ({ readonly one: Atom } | { readonly many: Atom })[];
  readonly next: Expression;
  /** The variables that held the cells and the recursive call, which fusion does away with. */
  readonly spine: readonly Local[];
}

/** Needs counted uses. Null unless every recursive call gives the rest of the list. */
export function yieldsOf({ label, body }: Recursion): Yield[] | null {
  let calls = 0;
  const yields = tailsOf(body).map((block): Yield => {
    const items: Yield["items"][number][] = [];
    const spine: Local[] = [];
    for (let next = block.result; ;) {
      if (isCallTo(label, next)) calls++;
      else if (next.kind === "build" && isCons(next.shape)) items.push({ one: next.operands[0] });
      else if (next.kind === "primitive" && next.name === "listAppend")
        items.push({ many: next.operands[0] });
      else return { block, items, next, spine };
      if (next.kind === "call" || next.kind === "jump") return { block, items, next, spine };
      const rest: Atom = next.operands[1];
      const binding = block.bindings.find(({ local }) => local === rest && local.uses === 1);
      if (binding) spine.push(binding.local);
      next = binding?.value ?? rest;
    }
  });
  return calls === label.uses && yields.some(({ items }) => items.length > 0) ? yields : null;
}

export const isProducer = (recursion: Recursion): boolean => yieldsOf(recursion) !== null;

export const isEnd = (expression: Expression): boolean => isAtom(expression) && sameAtom(expression, NIL);

/** Whether the fold only looks at the first cell of this parameter, and passes the tail to itself, once at most. */
export function consumes({ label, parameters, body }: Recursion, index: number): boolean {
  const list = parameters[index];
  const tails = new Set<Atom>();
  let isSound = true;
  visit(body, (expression, local) => {
    if (expression.kind === "select" && expression.operands[0] === list) {
      if (expression.key === "tail" && local) tails.add(local);
      else isSound &&= expression.key === "head";
    } else if (isCallTo(label, expression)) {
      const args = expression.operands.slice(1);
      isSound &&=
        args.length === parameters.length &&
        args.every((argument, at) => argument !== list && tails.has(argument) === (at === index));
    } else {
      const atoms = isAtom(expression) ? [expression] : expression.operands;
      const isOnList = expression.kind === "match" && usesDirectly(expression, list);
      isSound &&= isOnList || atoms.every((atom) => atom !== list && atom !== label && !tails.has(atom));
    }
  });
  return isSound && tails.size > 0 && mostRuns(body, (expression) => isCallTo(label, expression)) <= 1;
}

/** The parameters of a function that are used once, as the list of a fold that consumes it. */
export function consumedParameters(parameters: readonly Local[], body: Block): number[] {
  const folds = [...body.bindings.map(({ value }) => value), body.result].filter(
    (value) => value.kind === "recur",
  ) as Recursion[];
  const isConsumed = (parameter: Local): boolean =>
    parameter.uses === 1 &&
    folds.some(
      (fold) => fold.operands.includes(parameter) && consumes(fold, fold.operands.indexOf(parameter)),
    );
  return indexesWhere(parameters, isConsumed);
}
