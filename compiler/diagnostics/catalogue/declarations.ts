/** Messages about written types, and the definitions of types and traits. */
import type { Message } from "../diagnostic.ts";
import { counted, didYouMean, intendedType, listed, problem, quoted, steps, respelt } from "./words.ts";

export const notATrait = (name: string): Message =>
  problem("kind", `${quoted(name)} is a type, but a trait is needed here.`);

export const notAType = (name: string): Message =>
  problem(
    "kind",
    `${quoted(name)} is a trait, but a type is needed here.`,
    `Use a type variable, and add ${quoted(`with ${name}<a>`)} after the type.`,
  );

export const unknownTypeVariable = (name: string, owner: string, similar: string | null): Message =>
  respelt(
    similar ?? intendedType(name),
    problem(
      "unknown-type",
      `The type variable ${quoted(name)} is not a parameter of ${quoted(owner)}.`,
      didYouMean(similar ?? intendedType(name)) ??
        `Add it to the parameters, as in ${quoted(`${owner}<${name}>`)}.`,
    ),
  );

export const noSuchNumberType = (name: string): Message =>
  respelt(
    intendedType(name) ?? "int32",
    problem(
      "unknown-type",
      `${quoted(name)} is not a type. The number types are ${listed(["int32", "int64", "bignum", "nat", "float", "double"])}.`,
      `Write ${quoted(intendedType(name) ?? "int32")} instead.`,
    ),
  );

export const repeatedParameter = (name: string): Message =>
  problem("duplicate", `The type parameter ${quoted(name)} is named twice.`);

export function wrongTypeArguments(name: string, takes: number, given: number, isVariable: boolean): Message {
  const message = `${quoted(name)} takes ${counted(takes, "type argument")}${isVariable ? " elsewhere" : ""}, but has ${given === 0 ? "none" : given} here.`;
  const example = `${name}<${Array.from({ length: takes }, (_, index) => "abcdefgh"[index % 8]).join(", ")}>`;
  return problem("kind", message, takes > given ? `Write it as in ${quoted(example)}.` : null);
}

function describeKind(kind: string): string {
  if (kind === "*") return "a complete type";
  return kind === "row" ? "the rest of a record" : `a type constructor of kind ${quoted(kind)}`;
}

export function wrongKind(
  name: string | null,
  found: string,
  expected: string,
  hasArguments = false,
): Message {
  const subject = name === null ? "this" : `${quoted(name)} here`;
  const message = `Expected ${describeKind(expected)}, but ${subject} is ${describeKind(found)}.`;
  if (found === "row" && name !== null)
    return problem("kind", message, `For a record with those fields, write ${quoted(`{ | ${name} }`)}.`);
  const hint = "Give a type without its last argument, such as `Option` rather than `Option<a>`.";
  const hasOneTooMany = found === "*" && expected !== "row" && hasArguments;
  return problem("kind", message, hasOneTooMany ? hint : null);
}

export const kindsDiffer = (expected: string, found: string): Message => ({
  ...problem(
    "kind",
    `${quoted(found)} is taken for ${quoted(expected)}, although their arguments are of different kinds.`,
    "The `a` of `f<a>` is a type, not a row or a type constructor. Write an instance or a signature for this type itself.",
  ),
  isWarning: true,
});

export const partialAlias = (name: string, takes: number): Message =>
  problem(
    "kind",
    `The alias ${quoted(name)} needs its ${counted(takes, "type argument")} here.`,
    "To use it without them, as an instance of `Functor` does, make it a `type` with a constructor.",
  );

export const cannotLeaveOpen = (name: string): Message =>
  problem(
    "kind",
    `The first argument of ${quoted(name)} cannot be left open here.`,
    "`_` may stand once, for the first argument of a `type`, as in `Result<_, e>`.",
  );

export const aliasCycle = (cycle: readonly string[]): Message =>
  problem(
    "recursion",
    `The alias ${quoted(cycle[0])} contains itself${cycle.length > 2 ? `: ${steps(cycle.map(quoted), " -> ")}` : ""}.`,
    `A recursive type needs a constructor: ${quoted(`type ${cycle[0]} = ${cycle[0]}(...)`)}.`,
  );

export const traitCycle = (cycle: readonly string[]): Message =>
  problem(
    "recursion",
    `The trait ${quoted(cycle[0])} is its own ancestor: ${steps(cycle.map(quoted), " -> ")}.`,
    "Take one of them out of a `with`.",
  );

export const parentOnOtherType = (parent: string, parameter: string): Message =>
  problem(
    "unknown-type",
    `A trait's parent has to be on the trait's own variable, ${quoted(parameter)}.`,
    `Write ${quoted(`${parent}<${parameter}>`)}.`,
  );
