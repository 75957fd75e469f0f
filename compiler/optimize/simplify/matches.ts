import type { Atom, Block, Case, Expression, Test } from "../../core/ir.ts";
import {
  constant,
  FALSE,
  ifElse,
  isAtom,
  literal,
  match,
  primitive,
  sameAtom,
  TRUE,
} from "../../core/make.ts";
import type { Knowledge } from "./knowledge.ts";

/** The test that a subject passes when it fails all the cases, if only one is left. */
export function remainingTest(cases: readonly Case[]): Test | undefined {
  const first = cases[0].tests[0];
  if (first.kind === "literal") return typeof first.value === "boolean" ? literal(!first.value) : undefined;
  const { type } = first.of;
  const tests = cases.flatMap((branch) => branch.tests);
  if (tests.length !== type.constructors.length - 1) return undefined;
  const index = type.constructors.findIndex(
    (_, candidate) => !tests.some((test) => sameAtom(test, constant({ type, index: candidate }))),
  );
  return constant({ type, index });
}

const isJust = ({ bindings, result }: Block, atom: Atom): boolean =>
  bindings.length === 0 && isAtom(result) && sameAtom(result, atom);

/** Builds a match from simplified parts. One on a `bool` always has `true` as its only case. */
export function finishMatch(
  subject: Atom,
  cases: readonly Case[],
  otherwise: Block | null,
  known: Knowledge,
): Expression {
  const [first] = cases;
  const last = otherwise ?? cases[cases.length - 1].body;
  const { result } = last;
  if (isAtom(result) && isJust(last, result) && cases.every(({ body }) => isJust(body, result)))
    return result;
  const [test] = first.tests;
  if (test.kind !== "literal" || typeof test.value !== "boolean" || first.tests.length > 1)
    return match(subject, cases, otherwise);

  const [yes, no] = test.value ? [first.body, last] : [last, first.body];
  if (isJust(yes, TRUE) && isJust(no, FALSE)) return subject;
  const value = known.valueOf(subject);
  const negated = value?.kind === "primitive" && value.name === "not" ? value.operands[0] : null;
  if (isJust(yes, FALSE) && isJust(no, TRUE)) return negated ?? primitive("not", [subject]);
  return negated ? ifElse(negated, no, yes) : ifElse(subject, yes, no);
}
