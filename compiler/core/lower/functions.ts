import type * as typed from "../../check/typed.ts";
import type { Expression } from "../ir.ts";
import { block, lambdaOf, local, recursion } from "../make.ts";
import { lowerClauses } from "./match.ts";
import type { Scope } from "./scope.ts";

export function lowerFunction(clauses: readonly typed.Clause[], scope: Scope): Expression {
  return lambdaOf(clauses[0]?.patterns.length ?? 1, (parameters, out) =>
    lowerClauses(parameters, clauses, null, out, scope),
  );
}

export function lowerFold(clauses: readonly typed.Clause[], scope: Scope): Expression {
  const label = local(scope.name);
  const subject = local();
  const body = block((out) => lowerClauses([subject], clauses, label, out, scope));
  return lambdaOf(1, (start) => recursion("recur", label, [subject], start, body));
}
