import * as reasons from "../../diagnostics/catalogue/reasons.ts";
import * as messages from "../../diagnostics/catalogue/types.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Local } from "../../resolve/meanings.ts";
import { builtin } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import {
  invalid,
  isNamed,
  listOf,
  nat,
  record,
  rowVariable,
  shapeOf,
  type Term,
  tuple,
} from "../terms/term.ts";
import { COMPARABLE } from "../traits/goal.ts";
import type { Pattern } from "../typed.ts";
import { checkFoldCall, type FoldType } from "./folded.ts";
import type { Inference } from "./inference.ts";
import { checkLiteral } from "./literals.ts";
import { instantiateConstructor, noteCall } from "./names.ts";
import { fieldTypes, restOf } from "./records.ts";

type PatternOf<Kind> = ast.Pattern & { kind: Kind };

export function checkPattern(
  inference: Inference,
  pattern: ast.Pattern,
  expected: Term,
  reason: reasons.Reason,
  fold: FoldType | null = null,
): Pattern {
  const { span } = pattern;
  inference.record(pattern, expected);
  if (pattern.kind === "wildcard") return pattern;
  if (pattern.kind === "variable")
    return { kind: "variable", span, symbol: bindLocal(inference, pattern.name, expected) };
  if (shapeOf(expected).kind === "invalid" && pattern.kind !== "annotated") inference.faults.spoilPatterns();
  const inside = reasons.partOf(reason);
  switch (pattern.kind) {
    case "annotated": {
      const type = inference.reader.read(pattern.type);
      inference.expect(pattern.type.span, type, expected, reason);
      return checkPattern(inference, pattern.pattern, type, reasons.annotation(), fold);
    }
    case "as": {
      const inner = checkPattern(inference, pattern.pattern, expected, reason, fold);
      return { kind: "as", span, pattern: inner, symbol: bindLocal(inference, pattern.name, expected) };
    }
    case "or":
      return {
        kind: "or",
        span,
        alternatives: pattern.alternatives.map((side) =>
          checkPattern(inference, side, expected, reason, fold),
        ),
      };
    case "literal":
      return checkLiteralPattern(inference, pattern, expected, reason);
    case "constructor":
      return checkConstructor(inference, pattern, expected, reason, fold);
    case "tuple": {
      const types = pattern.items.map(() => inference.fresh());
      inference.expect(span, tuple(types), expected, reasons.inPattern(reason));
      return {
        kind: "tuple",
        span,
        items: pattern.items.map((item, index) => checkPattern(inference, item, types[index], inside, fold)),
      };
    }
    case "list": {
      const itemType = inference.fresh();
      inference.expect(span, listOf(itemType), expected, reasons.inPattern(reason));
      const items = pattern.items.map((item) => checkPattern(inference, item, itemType, inside, fold));
      return {
        kind: "list",
        span,
        items,
        rest: pattern.rest && checkPattern(inference, pattern.rest, listOf(itemType), inside, fold),
      };
    }
    case "record":
      return checkRecord(inference, pattern, expected, reason, fold);
    case "folded":
      return checkFolded(inference, pattern, expected, fold);
  }
}

function bindLocal(inference: Inference, name: ast.Name, type: Term): Local {
  const symbol = inference.meaningOf(name) as Local;
  const otherSide = inference.locals.get(symbol);
  if (otherSide !== undefined)
    inference.expect(name.span, type, otherSide.type, reasons.otherAlternative(name.text));
  else inference.locals.set(symbol, { type, variables: [], predicates: [], parameters: [] });
  if (!symbol.isUsed && !symbol.name.startsWith("_") && otherSide === undefined)
    warnIfAction(inference, symbol.name, symbol.span, type);
  return symbol;
}

export function warnIfAction(inference: Inference, name: string, span: Span, type: Term): void {
  inference.finishers.push(() => {
    if (isNamed(type, builtin("IO"))) inference.report(span, messages.unusedAction(name));
  });
}

function checkLiteralPattern(
  inference: Inference,
  { literal, span }: PatternOf<"literal">,
  expected: Term,
  reason: reasons.Reason,
): Pattern {
  const checked = checkLiteral(inference, literal, span, expected, reasons.inPattern(reason));
  if (literal.kind !== "integer")
    return { kind: "literal", span, literal: checked, comparable: null, isNat: false };
  const comparable = inference.want(COMPARABLE, inference.faults.wasLetDown(reason) ? invalid : expected, {
    span,
    subject: reasons.subjects.numberPattern,
  });
  noteCall(inference, comparable, COMPARABLE, "==", span);
  const result: Pattern = { kind: "literal", span, literal: checked, comparable, isNat: false };
  inference.finishers.push(() => (result.isNat = isNamed(expected, nat.id)));
  return result;
}

function checkRecord(
  inference: Inference,
  pattern: PatternOf<"record">,
  expected: Term,
  reason: reasons.Reason,
  fold: FoldType | null,
): Pattern {
  const { span } = pattern;
  const types = fieldTypes(inference, pattern.fields);
  const row = pattern.rest && rowVariable(inference.level, types.keys());
  inference.expect(span, record(types, row), expected, reasons.inPattern(reason, row === null));
  const fields = pattern.fields.map(({ label: { text: label }, value }) => ({
    label,
    value: checkPattern(inference, value, types.get(label) as Term, reasons.field(label, reason), fold),
  }));
  if (pattern.rest === null || row === null) return { kind: "record", span, fields, rest: null };
  const rest = checkPattern(inference, pattern.rest, record(new Map(), row), reasons.partOf(reason), fold);
  return { kind: "record", span, fields, rest: restOf(inference, rest, row) };
}

function checkConstructor(
  inference: Inference,
  pattern: PatternOf<"constructor">,
  expected: Term,
  reason: reasons.Reason,
  fold: FoldType | null,
): Pattern {
  const { span, name } = pattern;
  const meaning = inference.meaningOf(name);
  if (meaning.kind === "constructor") {
    const { of, fields, type } = instantiateConstructor(inference, meaning.type, meaning.name);
    const fits = inference.expect(span, type, expected, reasons.inPattern(reason));
    if (fits && fields.length === pattern.arguments.length) {
      const parts = pattern.arguments.map((argument, index) =>
        checkPattern(inference, argument, fields[index], reasons.constructorField(name.text, index), fold),
      );
      return { kind: "constructor", span, of, arguments: parts };
    }
    if (fits)
      inference.fail(span, messages.wrongFieldCount(name.text, fields.length, pattern.arguments.length));
  }
  inference.faults.spoilPatterns();
  inference.faults.doubt();
  for (const argument of pattern.arguments) checkPattern(inference, argument, invalid, reason, fold);
  return { kind: "wildcard", span };
}

function checkFolded(
  inference: Inference,
  pattern: PatternOf<"folded">,
  found: Term,
  fold: FoldType | null,
): Pattern {
  const { span, name } = pattern;
  if (fold === null || inference.body.meanings.has(pattern)) {
    inference.faults.doubt();
    return { kind: "variable", span, symbol: bindLocal(inference, name, invalid) };
  }
  const call = checkFoldCall(inference, pattern, found, fold);
  const symbol = bindLocal(inference, name, call.result);
  const checked = { kind: "folded" as const, span, symbol, fold: call.callee };
  inference.finishers.push(() => (checked.fold = call.callee));
  return checked;
}
