/** Words for two types that do not agree. */
import * as messages from "../../diagnostics/catalogue/mismatch.ts";
import { type Reason, stepInput } from "../../diagnostics/catalogue/reasons.ts";
import { infiniteType, labelAlreadyThere } from "../../diagnostics/catalogue/types.ts";
import type { Message } from "../../diagnostics/diagnostic.ts";
import type { ModuleScope } from "../../resolve/scope.ts";
import { isStandard, nameOf } from "../../resolve/symbols.ts";
import { isSomeNumber, Printer } from "../terms/print.ts";
import {
  flatten,
  follow,
  isNamed,
  keyOf,
  LIST,
  type RecordTerm,
  shapeOf,
  type Term,
  type Variable,
} from "../terms/term.ts";
import type { Clash } from "../terms/unify.ts";

export function explainMismatch(
  clash: Clash,
  expected: Term,
  found: Term,
  reason: Reason,
  scope: ModuleScope,
): Message {
  const [given, step] = [shapeOf(expected), shapeOf(found)];
  if (reason.topic === "step" && given.kind === "function" && step.kind === "function") {
    // The step is what says which type it takes, so here the roles are the other way round.
    return explainMismatch(
      { ...clash, expected: clash.found, found: clash.expected },
      step.parameter,
      given.parameter,
      stepInput(),
      scope,
    );
  }
  if (clash.cause === "repeated-label") return labelAlreadyThere(clash.path.at(-1) as string, reason);
  const printer = new Printer([expected, found, clash.expected, clash.found]);
  const describe = (term: Term): messages.Described => describeTerm(term, printer);
  if (clash.cause === "infinite")
    return infiniteType(printer.type(clash.expected), printer.type(clash.found));
  if (clash.cause === "labels")
    return messages.wrongFields(reason, fieldDifference(clash, found, printer, scope));
  const inner = { expected: describe(clash.expected), found: describe(clash.found) };
  const whole = clash.path.length > 0 ? inner : { expected: describe(expected), found: describe(found) };
  const mismatch = { whole, inner, path: clash.path, relation: relationOf(clash.expected, clash.found) };
  return clash.cause === "not-a-number"
    ? messages.notANumber(reason, mismatch)
    : messages.mismatch(reason, mismatch);
}

function fieldDifference(
  clash: Clash,
  found: Term,
  printer: Printer,
  scope: ModuleScope,
): messages.FieldDifference {
  const [wanted, given] = [clash.expected, clash.found].map((side) => flatten(shapeOf(side) as RecordTerm));
  const isFixed = ({ rest }: typeof wanted): boolean =>
    rest?.kind !== "variable" || rest.name !== null || wanted.rest === given.rest;
  const onlyIn = (side: typeof wanted, other: typeof wanted): string[] =>
    isFixed(other) ? [...side.fields.keys()].filter((label) => !other.fields.has(label)).sort() : [];
  const [missing, extra] = [onlyIn(wanted, given), onlyIn(given, wanted)];
  const spare = [...given.fields.keys()].filter((label) => !wanted.fields.has(label));
  const alias = follow(clash.expected);
  return {
    missing,
    extra,
    path: clash.path,
    isNested: shapeOf(clash.found) !== shapeOf(found),
    alias: alias.kind === "alias" ? printer.type(alias) : null,
    misspelling: missing.length === 0 ? null : scope.suggest(missing[0], () => spare),
  };
}

export function describeTerm(term: Term, printer: Printer): messages.Described {
  const shape = shapeOf(term);
  let outline: string = shape.kind;
  if (isSomeNumber(shape)) outline = "number";
  else if (shape.kind === "variable")
    outline = shape.name !== null ? "rigid" : shape.number === null ? "unknown" : "decimal";
  else if (shape.kind === "named" && isStandard(shape.id)) outline = nameOf(shape.id);
  return {
    text: printer.type(term),
    outline,
    meaning: follow(term).kind === "alias" ? printer.type(shape) : null,
  };
}

/** How one type would give the other, where that is plain. */
function relationOf(expected: Term, found: Term): messages.Relation | null {
  const numbers = new Map<Variable, number>();
  const resembles = (left: Term, right: Term): boolean => {
    const [a, b] = [shapeOf(left), shapeOf(right)];
    if (a.kind === "variable" && a.name === null) return b.kind !== "function";
    if (b.kind === "variable" && b.name === null) return a.kind !== "function";
    if (a.kind === "applied") return b.kind === "named" && b.arguments.length > 0;
    return a.kind === "named" && b.kind === "named" ? a.id === b.id : keyOf(a, numbers) === keyOf(b, numbers);
  };
  const [wanted, given] = [shapeOf(expected), shapeOf(found)];
  let count = 0;
  for (let rest = given; rest.kind === "function" && wanted.kind !== "function";) {
    count++;
    rest = shapeOf(rest.result);
    if (resembles(wanted, rest)) return { kind: "needs-arguments", count };
  }
  const contents = (term: typeof wanted): Term | undefined =>
    term.kind === "named" && isStandard(term.id) ? term.arguments[0] : undefined;
  const [inWanted, inGiven] = [contents(wanted), contents(given)];
  if (
    inWanted !== undefined &&
    (shapeOf(inWanted).kind !== "variable" || !isNamed(wanted, LIST)) &&
    resembles(inWanted, given)
  )
    return { kind: "needs-wrapping" };
  return inGiven !== undefined && resembles(wanted, inGiven) ? { kind: "needs-unwrapping" } : null;
}
