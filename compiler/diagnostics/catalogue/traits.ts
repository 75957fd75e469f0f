/** Messages about constraints and instances. */
import type { Message } from "../diagnostic.ts";
import { subjects } from "./reasons.ts";
import {
  capitalised,
  didYouMean,
  listed,
  problem,
  quoted,
  steps,
  theNamed,
  variableByMistake,
  respelt,
  withRemedies,
} from "./words.ts";

export const thisInstance = "this instance";

export const methodOf = (name: string, instance: string): string => `${quoted(name)} of ${quoted(instance)}`;
export const derivedMethodOf = (name: string, instance: string): string =>
  `the derived ${methodOf(name, instance)}`;

export interface MissingInstance {
  readonly subject: string;
  /** From what the subject needs, to what is missing. */
  readonly chain: readonly string[];
  readonly trait: string;
  readonly isStandardTrait: boolean;
  readonly type: string;
  readonly isStandardType: boolean;
  /** The type's name, or `function`, `tuple` or `record`. */
  readonly outline: string;
  readonly obstacle: "function" | "codata" | "hidden" | "opaque" | null;
}

function missingInstanceHint({
  subject,
  chain,
  trait,
  isStandardTrait,
  type,
  isStandardType,
  outline,
  obstacle,
}: MissingInstance): string {
  const write = quoted(`instance ${chain.at(-1)} { ... }`);
  if (subject === "`+`" && outline === "string") return "Strings are joined with `+++`.";
  if (subject === "`+`" && outline === "List") return "Lists are joined with `++`.";
  if (isStandardTrait && outline === "Result" && ["Functor", "Applicative", "Monad"].includes(trait))
    return "A `Result` has this trait over its value, as `Result<_, e>`. Say so in an annotation, where the `Result` is put inside another type.";
  if (subject === subjects.number && outline === "IO")
    return "A number is not an action. Name it with `let`, or make an action of it with `pure`.";
  if (subject === "`do`")
    return `A \`do\` works on \`IO\`, \`Option\`, \`Result\`, \`List\` and any type with ${write}.`;
  if (outline === "function") {
    const what =
      obstacle === null
        ? "This is a function"
        : `A function cannot be ${trait === "Show" ? "shown" : "compared"}`;
    return chain.length === 1
      ? `${what}. Is an argument missing?`
      : `${what}. Leave it out, or write an instance for the type that holds it.`;
  }
  if (outline === "IO" && obstacle !== null) return "An action gives its value inside a `do`: `x <- action`.";
  if (obstacle === "hidden" && isStandardType)
    return `It cannot be derived, since the standard library hides what ${quoted(outline)} is made of.`;
  if (obstacle === "hidden")
    return `It cannot be derived, since the constructors of ${quoted(outline)} are not all exported. Export them, or write ${write}.`;
  if (obstacle !== null)
    return `It cannot be derived for ${obstacle === "codata" ? "codata" : "a type with no constructors"}. Write ${write}.`;
  if (isStandardTrait && trait === "Floating")
    return `Convert the ${quoted(type)} to a \`double\` or a \`float\` first.`;
  return `Write ${write}, or import the module that has it.`;
}

/** What was meant by a `+` on these types. */
const joins = new Map(Object.entries({ string: "+++", List: "++" }));

export function missingInstance(details: MissingInstance): Message {
  const { subject, chain } = details;
  const message =
    chain.length === 1
      ? `There is no instance ${quoted(chain[0])}, which ${subject} needs.`
      : `There is no instance ${quoted(chain.at(-1) as string)}. ${capitalised(subject)} needs ${steps(chain.map(quoted), ", which needs ")}.`;
  const join = subject === "`+`" && chain.length === 1 ? joins.get(details.outline) : null;
  return respelt(join ?? null, problem("missing-instance", message, missingInstanceHint(details)));
}

export const ambiguousType = (subject: string, traits: readonly string[], isNumeric: boolean): Message =>
  problem(
    "missing-instance",
    `Nothing says which type ${subject} works on here. It needs ${listed(traits)}${isNumeric ? ", and neither `int32` nor `double` will do" : ""}.`,
    "Add an annotation, as in `(value : TheType)`.",
  );

export const instancesTie = (wanted: string, rivals: readonly string[]): Message =>
  problem(
    "instance",
    `${quoted(wanted)} matches ${listed(rivals)}, and none of them is the most specific.`,
    `Add ${quoted(`instance ${wanted}`)} to settle it.`,
  );

export const repeatedInstance = (head: string, module: string | null): Message =>
  problem(
    "instance",
    `There is already an instance ${quoted(head)}, in ${module === null ? "this module" : quoted(module)}.`,
    "Remove one, or wrap the type in a new one that has its own instance.",
  );

export const importedInstancesClash = (head: string, first: string, second: string): Message =>
  problem(
    "instance",
    `The imports bring two instances ${quoted(head)}, from ${quoted(first)} and from ${quoted(second)}.`,
    "Remove one, or move it to a module that both import.",
  );

export const openRecordInHead = (): Message =>
  problem(
    "instance",
    "The record in an instance's head has to be closed.",
    "List all its fields, with no `|`.",
  );

export const constraintOutsideHead = (constraint: string, head: string): Message =>
  problem(
    "inexact-constraint",
    `${quoted(constraint)} is on a variable that ${quoted(head)} does not have, so it is ignored.`,
    "Remove it.",
  );

export const missingMethods = (instance: string, names: readonly string[]): Message =>
  withRemedies(
    problem(
      "instance",
      `${quoted(instance)} does not define ${theNamed("method", names)}.`,
      "An instance defines every method of its trait.",
    ),
    { kind: "methods", names },
  );

export const repeatedMethod = (name: string): Message =>
  problem(
    "duplicate",
    `This instance already defines ${quoted(name)}.`,
    "To go by cases, use one `fun` with several clauses.",
  );

export const notAMethod = (
  name: string,
  trait: string,
  methods: readonly string[],
  similar: string | null,
): Message =>
  respelt(
    similar,
    problem(
      "instance",
      `${quoted(name)} is not a method of ${quoted(trait)}.`,
      didYouMean(similar) ??
        `${methods.length === 0 ? "The trait has none" : `The trait has ${listed(methods)}`}. Define other functions outside the instance.`,
    ),
  );

export const methodNeedsMore = (name: string, trait: string, constraint: string, subject: string): Message =>
  problem(
    "missing-constraint",
    `${capitalised(subject)} needs ${quoted(constraint)}, but the trait ${quoted(trait)} does not give ${quoted(name)} that constraint.`,
    "A method has to be as general as its trait says.",
  );

export const methodAddsField = (name: string, trait: string, label: string): Message =>
  problem(
    "duplicate-field",
    `${quoted(name)} adds the field ${quoted(label)} to a record that the trait ${quoted(trait)} allows to have it already.`,
  );

export const instanceAddsField = (subject: string, wanted: string, label: string): Message =>
  problem(
    "duplicate-field",
    `${capitalised(subject)} needs ${quoted(wanted)}, but that instance works only on a record without the field ${quoted(label)}.`,
    `Its methods add ${quoted(label)} to the record, or take it out. Give one of the two fields another label.`,
  );

export const namesForOneType = (fold: string, first: string, second: string): Message =>
  problem(
    "type-mismatch",
    `${quoted(fold)} names the types ${quoted(first)} and ${quoted(second)}, which may differ, but it and the folds that it reaches need them to be the same.`,
    `Write ${quoted(first)} for both.`,
  );

const withClause = (constraints: readonly string[]): string =>
  quoted(`with ${constraints.length === 1 ? constraints[0] : `(${constraints.join(", ")})`}`);

export const missingConstraint = (
  name: string,
  subject: string,
  trait: string,
  variable: string,
  exact: readonly string[],
): Message =>
  problem(
    "missing-constraint",
    `${capitalised(subject)} needs ${quoted(`${trait}<${variable}>`)}, which ${quoted(name)} does not declare.`,
    `Write ${withClause(exact)} before the body of ${quoted(name)}. ${variableByMistake(variable) ?? ""}`.trimEnd(),
  );

export function inexactConstraints(
  name: string,
  unsaid: readonly string[],
  spare: readonly string[],
  exact: readonly string[],
): Message {
  const faults = [
    ...(unsaid.length > 0 ? [`needs ${listed(unsaid)}, which it does not declare`] : []),
    ...(spare.length > 0 ? [`declares ${listed(spare)}, which it does not need`] : []),
  ];
  return problem(
    "inexact-constraint",
    `${quoted(name)} ${faults.join(", and ")}.`,
    exact.length === 0 ? "Remove the `with`." : `Write ${withClause(exact)}.`,
  );
}

export const searchTooLong = (trait: string): Message =>
  problem(
    "limit",
    `The search for an instance of ${quoted(trait)} here does not end.`,
    "Look for instances whose constraints lead back to each other, or to ever larger types.",
  );

export const constraintsKeepGrowing = (): Message =>
  problem(
    "limit",
    "The constraints inferred for this keep growing.",
    "Look for a use of it at a larger type than its own, such as `f<List<a>>` for `f<a>`.",
  );
