/** Checks the body of a definition or a method, in any of its forms. */
import * as reasons from "../../diagnostics/catalogue/reasons.ts";
import type { Body } from "../../resolve/bodies.ts";
import { checkFunction, singleClause } from "../infer/clauses.ts";
import { checkUnfold } from "../infer/codata.ts";
import { checkExpression } from "../infer/expressions.ts";
import type { Inference } from "../infer/inference.ts";
import type { Term } from "../terms/term.ts";
import type { Expression } from "../typed.ts";

export function checkBody(
  inference: Inference,
  definition: Body,
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const { span, annotation } = definition;
  const name = definition.name.text;
  inference.record(definition, expected);
  if (definition.kind === "unfold") return checkUnfold(inference, definition, expected);
  if (definition.kind === "function") {
    const clauses = singleClause(span, definition.parameters, definition.body);
    return checkFunction(
      inference,
      { kind: "function", span, clauses },
      expected,
      reason,
      annotation && { type: annotation, name },
    );
  }
  const type = annotation === null ? expected : inference.reader.read(annotation);
  if (annotation !== null) inference.expect(annotation.span, type, expected, reason);
  const why = annotation === null ? reason : reasons.declared(name);
  if (definition.kind === "let") return checkExpression(inference, definition.body, type, why);
  return checkFunction(
    inference,
    { kind: definition.kind === "fold" ? "fold" : "function", span, clauses: definition.clauses },
    type,
    why,
  );
}
