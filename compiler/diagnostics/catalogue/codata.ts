/** Messages about observations and `unfold`. */
import type { Message } from "../diagnostic.ts";
import { didYouMean, listed, problem, quoted, theNamed, respelt } from "./words.ts";

export const notCodata = (label: string, type: string): Message =>
  problem(
    "type-mismatch",
    `${quoted(`.${label}`)} observes codata, but this is ${quoted(type)}.`,
    "A field with a capital letter belongs to a `cotype`. A record's fields start with a small one.",
  );

export const noSuchObservation = (
  label: string,
  type: string,
  labels: readonly string[],
  similar: string | null,
): Message =>
  respelt(
    similar,
    problem(
      "type-mismatch",
      `${quoted(type)} has no field ${quoted(label)}.`,
      didYouMean(similar) ?? (labels.length === 0 ? null : `It has ${listed(labels)}.`),
    ),
  );

export const unknownObservation = (label: string): Message =>
  problem(
    "unknown-name",
    `No cotype in reach has a field ${quoted(label)}.`,
    "Check the spelling, or import the module that defines the cotype.",
  );

export const fieldsAreHidden = (cotype: string, module: string): Message =>
  problem(
    "unknown-name",
    `The fields of ${quoted(cotype)} are private to ${quoted(module)}.`,
    `Use the functions of ${quoted(module)}, or have it export ${quoted(cotype)} in place of ${quoted(`${cotype}()`)}.`,
  );

export const ambiguousObservation = (label: string, cotypes: readonly string[]): Message =>
  problem(
    "type-mismatch",
    `${quoted(label)} is a field of ${listed(cotypes)}, and nothing says which this is.`,
    `Annotate the value, as in ${quoted(`(value : ${cotypes[0]}).${label}`)}.`,
  );

export const unfoldOfOtherType = (type: string): Message =>
  problem(
    "type-mismatch",
    `An \`unfold\` makes codata, but ${quoted(type)} is not a cotype.`,
    "Declare one, as in `cotype Counter = { Current : int32, Next : Counter }`.",
  );

export const unfoldNeedsType = (name: string, cotypes: readonly string[]): Message =>
  problem(
    "type-mismatch",
    cotypes.length === 0
      ? `No cotype in reach has the fields of ${quoted(name)}.`
      : `The fields of ${quoted(name)} could be those of ${listed(cotypes, "or")}.`,
    `Name the cotype after the parameters: ${quoted(`unfold ${name}(...) : ${cotypes[0] ?? "TheCotype"}`)}.`,
  );

export const unfoldLacksFields = (name: string, type: string, labels: readonly string[]): Message =>
  problem(
    "type-mismatch",
    `${quoted(name)} does not give ${theNamed("field", labels)} of ${quoted(type)}.`,
    "An `unfold` gives every field once.",
  );

export const fieldCannotRecur = (label: string, type: string, unfold: string): Message =>
  problem(
    "type-mismatch",
    `${quoted(`@${label}`)} calls this unfold again, but the unfold is ${quoted(unfold)} and the field is ${quoted(type)}.`,
    "An `@` field is the cotype itself, perhaps inside `Option` or `List`, or a function from the unfold's last parameters to it. Drop the `@` to give the value directly.",
  );
