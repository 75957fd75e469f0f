/** The functions that `_` makes, as in `_.label`, and those that it makes only in other languages, as in `_ + 1`. */
import { holeAsParameter, type PlaceholderForm } from "../../diagnostics/catalogue/holes.ts";
import { sectionAsOperand } from "../../diagnostics/catalogue/types.ts";
import { isHole } from "../../resolve/meanings.ts";
import type * as ast from "../../syntax/ast.ts";
import { arrow, invalid, shapeOf, type Term } from "../terms/term.ts";
import { NUMERIC } from "../traits/goal.ts";
import type { Inference } from "./inference.ts";
import { operatorMethods } from "./operators.ts";

type Section = ast.Expression & { kind: "section" };

/** It is not one where the resolver found that `_` is a name of the program's own. */
const isFunctionSection = (inference: Inference, node: ast.Expression): boolean =>
  node.kind === "section" && inference.body.meanings.has(node);

/** `_.label` is `fn(r) => r.label`. */
export function expandSection(inference: Inference, node: Section): ast.Expression {
  const { span, parameter, body } = node;
  if (!isFunctionSection(inference, node)) return body;
  return {
    kind: "lambda",
    span,
    parameters: [{ kind: "variable", span: parameter.span, name: parameter }],
    body,
  };
}

/** Reports a hole among the parts of an expression that gives no function, where a function is expected. */
export function refusesPlaceholder(
  inference: Inference,
  parts: readonly ast.Expression[],
  form: PlaceholderForm,
  expected: Term,
): boolean {
  if (shapeOf(expected).kind !== "function") return false;
  const hole = parts.find((part) => {
    const meaning = part.kind === "variable" ? inference.body.meanings.get(part.name) : undefined;
    return meaning !== undefined && isHole(meaning);
  });
  if (hole === undefined) return false;
  inference.fail(hole.span, holeAsParameter(form));
  inference.giveUp(expected);
  return true;
}

/** Reports the likes of `_.age > 3`, `!_.done` and `_ + 1`, where the operator can take no function. */
export function refusesOperand(
  inference: Inference,
  operands: readonly ast.Expression[],
  operators: readonly string[],
  expected: Term,
): boolean {
  const index = operands.findIndex((operand) => isFunctionSection(inference, operand));
  if (index === -1 && shapeOf(expected).kind !== "function") return false;
  const operator = operators[index === -1 ? 0 : Math.min(index, operators.length - 1)];
  if (takesFunctions(inference, operator)) return false;
  if (index === -1) return refusesPlaceholder(inference, operands, "operator", expected);
  inference.fail(operands[index].span, sectionAsOperand(operator));
  inference.giveUp(expected);
  return true;
}

function takesFunctions(inference: Inference, operator: string): boolean {
  const trait = operator === "^" ? NUMERIC : operatorMethods.get(operator as ast.Operator)?.[0];
  if (trait === undefined) return !["!", "&&", "||", "++", "+++"].includes(operator);
  return inference.checker.instances.candidates(trait, shapeOf(arrow(invalid, invalid))).length > 0;
}
