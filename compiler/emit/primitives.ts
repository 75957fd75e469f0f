/** The runtime's simple primitives, written out in place. Each must agree with its function in `runtime/`. */
import type * as es from "estree";
import * as js from "./builders.ts";
import { negate } from "./conditions.ts";

/** Null leaves the call to the runtime. */
type Template = (...operands: es.Expression[]) => es.Expression | null;

const operator =
  (symbol: es.BinaryOperator): Template =>
  (a, b) =>
    js.binary(a, symbol, b);
const math = (name: string, ...args: es.Expression[]): es.Expression =>
  js.call(js.member(js.id("Math"), name), args);
const bigInt = (name: string, bits: number, value: es.Expression): es.Expression =>
  js.call(js.member(js.id("BigInt"), name), [js.literal(bits), value]);
const minus: Template = (a) => js.unary("-", a);

const then =
  (template: Template, finish: (value: es.Expression) => es.Expression): Template =>
  (a, b) => {
    const value = template(a, b);
    return value && finish(value);
  };
const int32 = (template: Template): Template =>
  then(template, (value) => js.binary(value, "|", js.literal(0)));
const int64 = (template: Template): Template => then(template, (value) => bigInt("asIntN", 64, value));
const float = (template: Template): Template => then(template, (value) => math("fround", value));

/** Division by zero is defined, so only a known divisor needs no test. */
const byLiteral =
  (template: Template): Template =>
  (a, b) =>
    b.type === "Literal" && b.value ? template(a, b) : null;

const shift64 =
  (template: Template): Template =>
  (a, b) =>
    b.type === "Literal" && typeof b.value === "number"
      ? template(a, js.literal(BigInt(b.value & 63)))
      : null;

const isSimple = ({ type }: es.Expression): boolean => type === "Identifier" || type === "Literal";

const TEMPLATES = new Map<string, Template>(
  Object.entries({
    identical: operator("==="),
    less: (a, b) => (a.type === "Literal" ? js.binary(b, ">", a) : js.binary(a, "<", b)),
    lessOrEqual: (a, b) => (a.type === "Literal" ? js.binary(b, ">=", a) : js.binary(a, "<=", b)),
    not: negate,

    int32Add: int32(operator("+")),
    int32Subtract: int32(operator("-")),
    int32Multiply: (a, b) => math("imul", a, b),
    int32Divide: int32(operator("/")),
    int32Remainder: byLiteral(int32(operator("%"))),
    int32Negate: int32(minus),
    int32And: operator("&"),
    int32Or: operator("|"),
    int32Xor: operator("^"),
    int32Not: (a) => js.unary("~", a),
    int32ShiftLeft: operator("<<"),
    int32ShiftRight: operator(">>"),
    int32ShiftRightUnsigned: int32(operator(">>>")),

    int64Add: int64(operator("+")),
    int64Subtract: int64(operator("-")),
    int64Multiply: int64(operator("*")),
    int64Divide: byLiteral(int64(operator("/"))),
    int64Remainder: byLiteral(int64(operator("%"))),
    int64Negate: int64(minus),
    int64And: int64(operator("&")),
    int64Or: int64(operator("|")),
    int64Xor: int64(operator("^")),
    int64ShiftLeft: shift64(int64(operator("<<"))),
    int64ShiftRight: shift64(int64(operator(">>"))),
    int64ShiftRightUnsigned: shift64(int64((a, b) => js.binary(bigInt("asUintN", 64, a), ">>", b))),

    bignumAdd: operator("+"),
    bignumSubtract: operator("-"),
    bignumMultiply: operator("*"),
    bignumDivide: byLiteral(operator("/")),
    bignumRemainder: byLiteral(operator("%")),
    bignumNegate: minus,

    natPredecessor: (a) => js.binary(a, "-", js.literal(1)),
    natSubtract: (a, b) =>
      isSimple(a) && isSimple(b)
        ? js.conditional(js.binary(a, ">", b), js.binary(a, "-", b), js.literal(0))
        : null,
    natDivide: byLiteral((a, b) => math("floor", js.binary(a, "/", b))),
    natRemainder: byLiteral(operator("%")),

    floatAdd: float(operator("+")),
    floatSubtract: float(operator("-")),
    floatMultiply: float(operator("*")),
    floatDivide: float(operator("/")),
    floatRemainder: operator("%"),
    floatNegate: minus,

    doubleAdd: operator("+"),
    doubleSubtract: operator("-"),
    doubleMultiply: operator("*"),
    doubleDivide: operator("/"),
    doubleRemainder: operator("%"),
    doubleNegate: minus,
    doubleSqrt: (a) => math("sqrt", a),
    doubleFloor: (a) => math("floor", a),

    natToInt32: int32((a) => a),
    int32ToFloat: float((a) => a),
    doubleToFloat: float((a) => a),
    int32ToInt64: (a) => js.call(js.id("BigInt"), [a]),

    stringAppend: operator("+"),
    stringUnits: (a) => js.member(a, "length"),
    codePointAt: (a, b) => js.call(js.member(a, "codePointAt"), [b]),
    offsetPast: (a, b) =>
      js.binary(a, "+", js.conditional(js.binary(b, ">", js.literal(0xffff)), js.literal(2), js.literal(1))),

    // The last passes write these, which have no function in the runtime.
    push: (a, ...items) => js.call(js.member(a, "push"), items),
    pop: (a) => js.call(js.member(a, "pop"), []),
  } satisfies Record<string, Template>),
);

export function inlinePrimitive(name: string, operands: readonly es.Expression[]): es.Expression | null {
  return TEMPLATES.get(name)?.(...operands) ?? null;
}
