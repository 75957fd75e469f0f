import { textToFloat } from "../../../runtime/number-text.ts";
import * as reasons from "../../diagnostics/catalogue/reasons.ts";
import * as messages from "../../diagnostics/catalogue/types.ts";
import type { Span } from "../../diagnostics/source.ts";
import { builtin, nameOf } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import {
  bool,
  char,
  float,
  isNamed,
  shapeOf,
  string,
  type Term,
  TOP_LEVEL,
  unit,
  variable,
} from "../terms/term.ts";
import { NUMERIC, type Origin } from "../traits/goal.ts";
import type { Literal } from "../typed.ts";
import type { Inference } from "./inference.ts";
import { noteCall } from "./names.ts";

const INT32_END = 2n ** 31n;
const INT64_END = 2n ** 63n;
const FLOAT_MAX = 2n ** 128n - 2n ** 104n;
const DOUBLE_MAX = BigInt(Number.MAX_VALUE);

const ranges = new Map<string, readonly [bigint, bigint]>([
  [builtin("int32"), [-INT32_END, INT32_END - 1n]],
  [builtin("int64"), [-INT64_END, INT64_END - 1n]],
  [builtin("nat"), [0n, BigInt(Number.MAX_SAFE_INTEGER)]],
  [builtin("float"), [-FLOAT_MAX, FLOAT_MAX]],
  [builtin("double"), [-DOUBLE_MAX, DOUBLE_MAX]],
]);

const plainTypes = { string, char, bool, unit };

export function checkLiteral(
  inference: Inference,
  literal: ast.Literal,
  span: Span,
  expected: Term,
  reason: reasons.Reason,
): Literal {
  if (literal.kind === "integer") return checkInteger(inference, literal, span, expected, reason);
  if (literal.kind !== "decimal") {
    inference.expect(span, plainTypes[literal.kind], expected, reason);
    return literal;
  }
  if (literal.floatSuffix) {
    inference.expect(span, float, expected, reason);
    return { kind: "decimal", value: textToFloat(literal.digits), type: "float" };
  }
  const result: Literal = { kind: "decimal", value: literal.value, type: "double" };
  // At the top level it is out of reach of every local `let`, and so is never generalised.
  const type = variable(TOP_LEVEL);
  type.number = "decimal";
  inference.decimals.push(type);
  inference.expect(span, type, expected, reason);
  inference.finishers.push(() => {
    if (!isNamed(type, float.id)) return;
    result.type = "float";
    result.value = textToFloat(literal.digits);
  });
  return result;
}

function checkInteger(
  inference: Inference,
  literal: ast.Literal & { kind: "integer" },
  span: Span,
  expected: Term,
  reason: reasons.Reason,
): Literal {
  const { magnitude, negative } = literal;
  const type = inference.fresh();
  type.number = "any";
  inference.expect(span, type, expected, reason);
  const numeric = inference.want(NUMERIC, type, { span, subject: reasons.subjects.number });
  const conversion =
    magnitude < INT32_END ? "from_int32" : magnitude < INT64_END ? "from_int64" : "from_bignum";
  noteCall(inference, numeric, NUMERIC, conversion, span);
  if (negative) noteCall(inference, numeric, NUMERIC, "negate", span);
  if (negative || magnitude >= INT32_END) {
    inference.finishers.push(() => checkRange(inference, negative ? -magnitude : magnitude, type, span));
  }
  return { kind: "integer", magnitude, negative, numeric };
}

/** The value, in decimal, of an expression that is just an integer which some number type cannot hold. */
export function riskyInteger(node: ast.Expression): string | undefined {
  if (node.kind !== "literal" || node.literal.kind !== "integer") return undefined;
  const { magnitude, negative } = node.literal;
  return negative || magnitude >= INT32_END ? String(negative ? -magnitude : magnitude) : undefined;
}

/** A name for an integer has to fit wherever it is used, as the integer itself would. */
export function checkNamedInteger(inference: Inference, value: string, type: Term, origin: Origin): void {
  inference.finishers.push(() => checkRange(inference, BigInt(value), type, origin.span, origin.subject));
}

function checkRange(inference: Inference, value: bigint, type: Term, span: Span, name?: string): void {
  const shape = shapeOf(type);
  const range = shape.kind === "named" ? ranges.get(shape.id) : undefined;
  if (shape.kind !== "named" || range === undefined || (value >= range[0] && value <= range[1])) return;
  const roomy = [...ranges].slice(0, 2).find(([, [low, high]]) => value >= low && value <= high);
  const bounds = range[1] < INT64_END ? `${range[0]} to ${range[1]}` : null;
  inference.report(
    span,
    messages.literalOutOfRange(nameOf(shape.id), bounds, roomy ? nameOf(roomy[0]) : "bignum", name),
  );
}
