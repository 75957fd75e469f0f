import * as reasons from "../../diagnostics/catalogue/reasons.ts";
import * as messages from "../../diagnostics/catalogue/types.ts";
import type * as ast from "../../syntax/ast.ts";
import { isMissing } from "../../syntax/tokens.ts";
import { Printer } from "../terms/print.ts";
import { flatten, invalid, record, rowVariable, shapeOf, type Term } from "../terms/term.ts";
import type { Expression, Rest } from "../typed.ts";
import { calleeName } from "./calls.ts";
import { checkExpression, inferExpression } from "./expressions.ts";
import type { Inference } from "./inference.ts";
import { describeTerm } from "./mismatch.ts";
import { refusesPlaceholder } from "./sections.ts";

/** A fresh type for each label. */
export function fieldTypes(inference: Inference, fields: readonly ast.Field<unknown>[]): Map<string, Term> {
  const types = new Map<string, Term>();
  for (const { label } of fields) {
    if (types.has(label.text)) inference.fail(label.span, messages.repeatedLabel(label.text));
    types.set(label.text, types.has(label.text) ? invalid : inference.fresh());
  }
  return types;
}

export function restOf<Value>(inference: Inference, value: Value, row: Term): Rest<Value> {
  const result: Rest<Value> = { value, labels: null };
  inference.finishers.push(() => (result.labels = closedLabels(record(new Map(), row))));
  return result;
}

/** Null for anything but a closed record. */
export function closedLabels(type: Term): string[] | null {
  const shape = shapeOf(type);
  if (shape.kind !== "record") return null;
  const { fields, rest } = flatten(shape);
  return rest === null ? [...fields.keys()].sort() : null;
}

export function checkRecord(
  inference: Inference,
  node: ast.Expression & { kind: "record" },
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const types = fieldTypes(inference, node.fields);
  const row = node.rest && rowVariable(inference.level, types.keys());
  let rest: Rest<Expression> | null = null;
  if (node.rest !== null && row !== null) {
    const extended = inferExpression(inference, node.rest);
    const why = reasons.extended(pathOf(node.rest));
    inference.expect(node.rest.span, extended.type, record(new Map(), row), why);
    rest = restOf(inference, extended.node, row);
  }
  const type = record(types, row);
  // The rest is held to what is expected only after the fields, so that `{ n = r.n | r }` is blamed for having `n` twice.
  const anyRest = row && rowVariable(inference.level, types.keys());
  const fits = inference.fits(record(types, anyRest), expected);
  const fields = node.fields.map(({ label, value }) => ({
    label: label.text,
    value: checkExpression(
      inference,
      value,
      types.get(label.text) as Term,
      reasons.field(label.text, reason),
    ),
  }));
  if (!fits || row !== null) inference.expect(node.span, type, expected, reason);
  return { kind: "record", span: node.span, fields, rest };
}

/** The expression as it is written, if it is a name or a field of one. */
function pathOf(node: ast.Expression): string | null {
  if (node.kind === "variable") return node.name.qualifier === null ? node.name.text : null;
  if (node.kind !== "field") return null;
  const path = pathOf(node.record);
  return path && `${path}.${node.label.text}`;
}

export function checkUpdate(
  inference: Inference,
  node: ast.Expression & { kind: "update" },
  expected: Term,
  reason: reasons.Reason,
): Expression {
  const { span } = node;
  if (refusesPlaceholder(inference, [node.record], "update", expected)) return { kind: "invalid", span };
  const subject = inferExpression(inference, node.record);
  const fits = inference.fits(subject.type, expected);
  const isRecord = canUpdate(inference, node, subject.type);
  const type = isRecord ? subject.type : invalid;
  const types = fieldTypes(inference, node.fields);
  const fields = node.fields.map(({ label, value }) => {
    const field = typeOfField(inference, node, type, label);
    return {
      label: label.text,
      value: checkExpression(inference, value, field, reasons.updated(label.text)),
    };
  });
  if (!fits) inference.expect(span, type, expected, reason);
  const rest: Rest<Expression> = { value: subject.node, labels: null };
  inference.finishers.push(() => {
    rest.labels = closedLabels(type)?.filter((label) => !types.has(label)) ?? null;
  });
  return { kind: "update", span, fields, rest };
}

/** Reports a type that is no record. */
function canUpdate(inference: Inference, node: ast.Expression & { kind: "update" }, type: Term): boolean {
  if (inference.fits(type, record(new Map(), rowVariable(inference.level, [])))) return true;
  const described = describeTerm(type, new Printer([type]));
  inference.fail(node.record.span, messages.notUpdatable(described, calleeName(node.record)));
  return false;
}

/** The type of a field that the node reads or replaces. The `subject` is the type of its record. */
export function typeOfField(
  inference: Inference,
  node: ast.Expression & { kind: "field" | "update" },
  subject: Term,
  { text, span }: ast.Name,
): Term {
  if (isMissing({ text })) return inference.fresh();
  const shape = shapeOf(subject);
  const known = shape.kind === "record" ? flatten(shape) : null;
  const type = known?.fields.get(text);
  if (type !== undefined) return type;
  if (shape.kind === "invalid" || known?.rest?.kind === "invalid") return invalid;
  const field = inference.fresh();
  const unknownPart = known?.rest ?? subject;
  if (inference.fits(unknownPart, record(new Map([[text, field]]), rowVariable(inference.level, [text]))))
    return field;
  if (known?.rest?.kind === "variable" && known.rest.lacks?.has(text) && known.rest.name === null) {
    inference.fail(span, messages.labelAddedElsewhere(text, pathOf(node.record)));
    return invalid;
  }
  const described = describeTerm(subject, new Printer([subject]));
  const labels = [...(known?.fields.keys() ?? [])].sort();
  const { scope } = inference.checker;
  const isFunction = scope.locate("values", text) !== null;
  inference.fail(
    span,
    known === null
      ? messages.notARecord(text, described, isFunction)
      : messages.noSuchField(
          text,
          described,
          labels,
          scope.suggest(text, () => labels),
          node.kind === "update",
        ),
  );
  return invalid;
}
