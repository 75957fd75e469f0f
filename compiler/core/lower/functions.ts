import type * as typed from "../../check/typed.ts";
import type { Expression } from "../ir.ts";
import { block, lambdaOf, local, recursion } from "../make.ts";
import { FoldCells } from "./fold-cells.ts";
import { lowerClauses } from "./match.ts";
import type { DefinitionScope } from "./scope.ts";

export function lowerFunction(clauses: readonly typed.Clause[], scope: DefinitionScope): Expression {
  return lambdaOf(clauses[0]?.patterns.length ?? 1, (parameters, out) =>
    lowerClauses(parameters, clauses, null, out, scope),
  );
}

/** A top-level fold may use itself at other types, which a local one cannot. */
export function lowerFold(
  clauses: readonly typed.Clause[],
  scope: DefinitionScope,
  isTopLevel = false,
): Expression {
  const label = local(scope.name);
  const subject = local();
  const cells = new FoldCells(label, scope);
  const body = block((out) => {
    cells.share(subject, clauses, out);
    return lowerClauses([subject], clauses, cells, out, scope);
  });
  return lambdaOf(1, (start) => recursion("recur", label, [subject], start, body, isTopLevel));
}
