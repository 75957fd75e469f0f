/**
 * A fold that gives a function in a one-field wrapper, as in a State or parser monad, gives the function
 * itself, and its callers wrap it. The wrappers then cancel, and `raiseArity` can do its work. Sound because
 * every value of the type has that one constructor.
 */
import type { Block } from "../../core/ir.ts";
import { bind, build, isProduct, select } from "../../core/make.ts";
import { rewrite, tailsOf } from "../../core/traverse.ts";
import { applyRule, cellsOf, definitionsIn, isRecursiveResult, mapResults } from "../labels.ts";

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

    const cells = cellsOf(fold);
    rewrite(fold.body, (expression, inner) =>
      isRecursiveResult(fold.label, cells, expression) ? build(shape, [bind(inner, expression)]) : expression,
    );
    mapResults(fold.body, (result) => select(result, shape.keys[0]));
    return build(shape, [bind(out, fold)]);
  });
}
