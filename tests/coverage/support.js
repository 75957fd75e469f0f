/** Builds typed patterns and matches by hand, so coverage is tested apart from inference. */
import { checkCoverage } from "../../compiler/check/coverage/index.ts";
import { builtin } from "../../compiler/resolve/symbols.ts";

const span = { start: 0, end: 0 };

export const dataType = (id, arities) => ({
  id,
  constructors: Object.entries(arities).map(([name, arity]) => ({ name, arity })),
});

export const construct = (type, index, ...fields) => ({
  kind: "constructor",
  span,
  of: { type, index },
  arguments: fields,
});
const literal = (value, isNat = false) => ({
  kind: "literal",
  span,
  literal: value,
  comparable: null,
  isNat,
});
const integerLiteral = (n) => ({ kind: "integer", magnitude: BigInt(n < 0 ? -n : n), negative: n < 0 });

const natType = dataType(builtin("nat"), { Zero: 0, Succ: 1 });
const optionType = dataType(builtin("Option"), { Some: 1, None: 0 });

export const any = { kind: "wildcard", span };
export const unit = literal({ kind: "unit" });
export const bool = (value) => literal({ kind: "bool", value });
export const integer = (n) => literal(integerLiteral(n));
export const nat = (n) => literal(integerLiteral(n), true);
export const zero = construct(natType, 0);
export const succ = (pattern) => construct(natType, 1, pattern);
export const some = (pattern) => construct(optionType, 0, pattern);
export const none = construct(optionType, 1);
export const tuple = (...items) => ({ kind: "tuple", span, items });
export const list = (items, rest = null) => ({ kind: "list", span, items, rest });
export const or = (...alternatives) => ({ kind: "or", span, alternatives });
export const record = (fields) => ({
  kind: "record",
  span,
  fields: Object.entries(fields).map(([label, value]) => ({ label, value })),
  rest: { value: any, labels: null },
});

const value = { kind: "literal", span, literal: { kind: "unit" } };
export const guarded = (pattern) => ({ ...pattern, guarded: true });

/** A clause's pattern gets its index as its span. */
export const clausesOf = (patterns) =>
  patterns.map((pattern, index) => ({
    span,
    patterns: [{ ...pattern, span: { start: index, end: index } }],
    choices: [{ guard: pattern.guarded ? value : null, body: value }],
  }));

export function problemsIn(expression) {
  const problems = [];
  checkCoverage(expression, (at, message) => problems.push({ ...message, span: at }));
  return problems;
}

export function cover(patterns) {
  const problems = problemsIn({ kind: "match", span, subject: value, clauses: clausesOf(patterns) });
  const error = problems.find(({ code }) => code !== "unreachable-clause");
  return {
    error: error?.code ?? null,
    missing: [...(error?.message.matchAll(/`([^`]+)`/g) ?? [])].map((match) => match[1]),
    unreachable: problems.filter((problem) => problem !== error).map((problem) => problem.span.start),
  };
}
