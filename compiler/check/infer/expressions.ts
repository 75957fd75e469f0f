import * as reasons from "../../diagnostics/catalogue/reasons.ts";
import { quoted } from "../../diagnostics/catalogue/words.ts";
import type * as ast from "../../syntax/ast.ts";
import { bool, listOf, type Term, tuple } from "../terms/term.ts";
import { NUMERIC } from "../traits/goal.ts";
import type { Expression } from "../typed.ts";
import { checkBinding, checkDo } from "./bindings.ts";
import { checkCall, checkForeign } from "./calls.ts";
import { checkFold, checkFunction, checkMatch, singleClause } from "./clauses.ts";
import { checkObservation } from "./codata.ts";
import { type Inference, isUnknown } from "./inference.ts";
import { checkLiteral } from "./literals.ts";
import { inferName, type Inferred, noteCall } from "./names.ts";
import { checkOperators } from "./operators.ts";
import { checkRecord, checkUpdate, typeOfField } from "./records.ts";
import { expandSection, refusesOperand } from "./sections.ts";

type ExpressionOf<Kind> = ast.Expression & { kind: Kind };

export function inferExpression(inference: Inference, node: ast.Expression): Inferred {
  if (node.kind === "variable" || node.kind === "constructor")
    return inferName(inference, node.name, node.span);
  const type = inference.fresh();
  return { node: checkExpression(inference, node, type, reasons.noReason), type };
}

export function checkExpression(
  inference: Inference,
  node: ast.Expression,
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const { span } = node;
  inference.record(node, expected);
  switch (node.kind) {
    case "literal":
      return {
        kind: "literal",
        span,
        literal: checkLiteral(inference, node.literal, span, expected, reason),
      };
    case "variable":
    case "constructor": {
      const found = inferName(inference, node.name, span);
      inference.expect(span, found.type, expected, reason);
      return found.node;
    }
    case "call":
      return checkCall(inference, span, node.callee, node.arguments, expected, reason);
    case "field": {
      const subject = inferExpression(inference, node.record);
      inference.expect(span, typeOfField(inference, node, subject.type, node.label), expected, reason);
      return { kind: "field", span, record: subject.node, label: node.label.text };
    }
    case "observe":
      return checkObservation(inference, node, expected, reason);
    case "update":
      return checkUpdate(inference, node, expected, reason);
    case "section":
      return checkExpression(inference, expandSection(inference, node), expected, reason);
    case "prefix":
      return checkPrefix(inference, node, expected, reason);
    case "operators":
      return checkOperators(inference, node, expected, reason);
    case "annotated": {
      const type = inference.reader.read(node.type);
      const value = checkExpression(inference, node.value, type, reasons.annotation());
      inference.expect(span, type, expected, reason);
      return value;
    }
    case "tuple":
      return checkTuple(inference, node, expected, reason);
    case "list":
      return checkList(inference, node, expected, reason);
    case "record":
      return checkRecord(inference, node, expected, reason);
    case "lambda":
      return checkFunction(
        inference,
        { kind: "function", span, clauses: singleClause(span, node.parameters, node.body) },
        expected,
        reason,
      );
    case "let": {
      const bindings = node.bindings.map((binding) => checkBinding(inference, binding));
      return { kind: "let", span, bindings, body: checkExpression(inference, node.body, expected, reason) };
    }
    case "if":
      return checkIf(inference, node, expected, reason);
    case "match":
      return checkMatch(inference, node, expected, reason);
    case "fold":
      return checkFold(inference, node, expected, reason);
    case "do":
      return checkDo(inference, node, expected, reason);
    case "foreign":
      return checkForeign(inference, node, expected, reason);
    case "invalid":
      // It may have said anything about the parameters too.
      for (const { type } of inference.locals.values()) inference.giveUp(type);
      inference.giveUp(expected);
      return { kind: "invalid", span };
  }
}

function checkPrefix(
  inference: Inference,
  node: ExpressionOf<"prefix">,
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const { span, operator } = node;
  if (refusesOperand(inference, [node.operand], [operator], expected)) return { kind: "invalid", span };
  const type = operator === "!" ? bool : inference.fresh();
  const operand = checkExpression(inference, node.operand, type, reasons.operand(operator));
  inference.expect(span, type, expected, reason);
  if (operator === "!") return { kind: "not", span, operand };
  const dictionary = inference.want(NUMERIC, type, { span, subject: quoted(operator) });
  noteCall(inference, dictionary, NUMERIC, "negate", span);
  return {
    kind: "call",
    span,
    callee: { kind: "method", span, name: "negate", dictionaries: [dictionary] },
    arguments: [operand],
  };
}

function checkTuple(
  inference: Inference,
  node: ExpressionOf<"tuple">,
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const types = node.items.map(() => inference.fresh());
  const fits = inference.fits(tuple(types), expected);
  const items = node.items.map((item, index) =>
    checkExpression(inference, item, types[index], reasons.partOf(reason)),
  );
  if (!fits) inference.expect(node.span, tuple(types), expected, reason);
  return { kind: "tuple", span: node.span, items };
}

function checkList(
  inference: Inference,
  node: ExpressionOf<"list">,
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const type = inference.fresh();
  const fits = inference.fits(listOf(type), expected);
  const why = isUnknown(type) ? reasons.earlierItems() : reasons.partOf(reason);
  const items = node.items.map((item) => checkExpression(inference, item, type, why));
  if (!fits) inference.expect(node.span, listOf(type), expected, reason);
  return { kind: "list", span: node.span, items };
}

function checkIf(
  inference: Inference,
  node: ExpressionOf<"if">,
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const later = isUnknown(expected) ? reasons.earlierBranches() : reason;
  const branches = node.branches.map(({ condition, body }, index) => ({
    condition: checkExpression(inference, condition, bool, reasons.condition()),
    body: checkExpression(inference, body, expected, index === 0 ? reason : later),
  }));
  return {
    kind: "if",
    span: node.span,
    branches,
    otherwise: checkExpression(inference, node.otherwise, expected, later),
  };
}
