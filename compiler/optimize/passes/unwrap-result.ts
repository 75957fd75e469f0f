/**
 * A fold that gives a function in a one-field wrapper, as in a State or parser monad, gives the function
 * itself, and its callers wrap it. The wrappers then cancel, and `raiseArity` can do its work. Sound because
 * every value of the type has that one constructor.
 */
import type { Atom, Block } from "../../core/ir.ts";
import { bind, build, isProduct, select } from "../../core/make.ts";
import { rewrite, tailsOf, visit } from "../../core/traverse.ts";
import { applyRule, definitionsIn, isCallTo, mapResults } from "../labels.ts";

export function unwrapResults(body: Block): boolean {
  return applyRule(body, (fold, out) => {
    if (fold.kind !== "recur") return null;
    const wrappers = tailsOf(fold.body).flatMap(({ result }) =>
      result.kind === "build" && isProduct(result.shape) && result.operands.length === 1 ? [result] : [],
    );
    if (wrappers.length === 0) return null;
    const definitions = definitionsIn(fold.body);
    const shape = wrappers.find(({ operands }) => definitions.get(operands[0])?.kind === "lambda")?.shape;
    if (!shape) return null;

    const cells = new Set<Atom>();
    visit(fold.body, (expression, local) => {
      if (expression.kind === "lazy" && expression.operands[0] === fold.label && local) cells.add(local);
    });
    rewrite(fold.body, (expression, inner) => {
      const isResult =
        isCallTo(fold.label, expression) ||
        (expression.kind === "force" && cells.has(expression.operands[0]));
      return isResult ? build(shape, [bind(inner, expression)]) : expression;
    });
    mapResults(fold.body, (result) => select(result, shape.keys[0]));
    return build(shape, [bind(out, fold)]);
  });
}
