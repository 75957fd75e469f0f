/** Messages about records, calls, patterns and literals that their types do not allow. */
import type { Message } from "../diagnostic.ts";
import { type Described, noun } from "./mismatch.ts";
import type { Reason } from "./reasons.ts";
import { counted, didYouMean, listed, problem, quoted, respelt, spaced } from "./words.ts";

export const infiniteType = (first: string, second: string): Message =>
  problem(
    "type-mismatch",
    `This needs a type that contains itself: ${quoted(first)} would have to be ${quoted(second)}.`,
    "Look for a missing or extra argument, or a list where one item should be.",
  );

export const noSuchField = (
  label: string,
  record: Described,
  labels: readonly string[],
  similar: string | null,
  isUpdated: boolean,
): Message => {
  const has = labels.length === 0 ? "" : `It has ${listed(labels)}.`;
  const add = isUpdated
    ? `An update only replaces fields. To add one, write ${quoted(`{ ${label} = ... | record }`)}.`
    : "";
  const message = problem(
    "type-mismatch",
    `${record.meaning === null ? "This record" : quoted(record.text)} has no field ${quoted(label)}.`,
    didYouMean(similar) ?? (spaced(has, add) || null),
  );
  return respelt(similar, message);
};

function updateHint({ outline }: Described, name: string | null): string | null {
  if (outline === "function")
    return `To pass a record to a function or a constructor, put it in parentheses: ${quoted(`${name ?? "f"}({ ... })`)}.`;
  if (outline === "rigid") return "Say in its annotation which fields it has, as in `{ name : string | r }`.";
  if (outline === "IO") return "If the braces start a new statement, a `;` is missing before them.";
  return ["named", "tuple", "Option", "Result"].includes(outline)
    ? "Take it apart with a pattern, and update the record inside."
    : null;
}

export const notUpdatable = (found: Described, name: string | null): Message =>
  problem(
    "type-mismatch",
    `Braces after a value update a record, but this is ${noun(found)}.`,
    updateHint(found, name),
  );

export const notARecord = (label: string, found: Described, isFunction: boolean): Message =>
  problem(
    "type-mismatch",
    `${quoted(`.${label}`)} needs a record, but this is ${noun(found)}.`,
    isFunction
      ? `To call the function ${quoted(label)}, write ${quoted(`${label}(x)`)} or ${quoted(`x |.${label}`)}.`
      : found.outline === "named" || found.outline === "tuple"
        ? "Take it apart with a pattern."
        : null,
  );

export const repeatedLabel = (label: string): Message =>
  problem("duplicate-field", `The field ${quoted(label)} is given twice.`);

const replaceField = (label: string, record?: string | null): string =>
  `To replace a field, update the record: ${quoted(`${record ?? "record"}{ ${label} = ... }`)}.`;

export const labelAlreadyThere = (label: string, reason: Reason): Message =>
  problem(
    "duplicate-field",
    reason.topic === "extension"
      ? `This record already has the field ${quoted(label)}, so it cannot be added.`
      : `${spaced(`Expected a record without the field ${quoted(label)}`, reason.phrase)}, or it would have that field twice.`,
    replaceField(label, reason.record),
  );

export const labelAddedElsewhere = (label: string, record: string | null): Message =>
  problem(
    "duplicate-field",
    `This record cannot have the field ${quoted(label)}, because that field is added to it or taken out of it elsewhere.`,
    replaceField(label, record),
  );

export function tooManyArguments(callee: string | null, type: string, takes: number, given: number): Message {
  const name = callee === null ? "This" : quoted(callee);
  if (takes === 0)
    return problem(
      "type-mismatch",
      `${name} is not a function, so it cannot be called. Its type is ${quoted(type)}.`,
      "Drop the parentheses, or look for a missing operator, `,` or `;` before them.",
    );
  return problem(
    "type-mismatch",
    `${name} takes ${counted(takes, "argument")}, but is given ${given}.`,
    (takes === 1 ? gatherHint(callee, type) : null) ?? `Its type is ${quoted(type)}.`,
  );
}

/** For several arguments where one tuple or list is wanted. */
function gatherHint(callee: string | null, type: string): string | null {
  if (/^\([^()]*,/.test(type)) return "A tuple needs its own parentheses: `f((a, b))`.";
  if (!/^List<[^,]*> -> /.test(type)) return null;
  return `Its type is ${quoted(type)}. Put the items in one list: \`${callee ?? "f"}([a, b])\`.`;
}

export const wrongFieldCount = (name: string, takes: number, given: number): Message =>
  problem(
    "pattern",
    `${quoted(name)} has ${counted(takes, "field")}, but this pattern has ${given === 0 ? "none" : given}.`,
    `Write it as in ${quoted(takes === 0 ? name : `${name}(${Array(takes).fill("_").join(", ")})`)}.`,
  );

export function literalOutOfRange(
  type: string,
  bounds: string | null,
  roomy: string,
  name?: string,
): Message {
  const subject = name === undefined ? "This number" : `The number ${name}`;
  const range = bounds === null ? "" : `, which holds ${bounds}`;
  return problem(
    "literal-range",
    `${subject} does not fit ${quoted(type)}${range}.`,
    `It would fit ${quoted(roomy)}.`,
  );
}

export const unusedAction = (name: string): Message =>
  problem(
    "unused-action",
    `${name === "_" ? "This action" : `The action ${quoted(name)}`} is never used, so it never runs.`,
    "An `IO` value runs only when `main` reaches it. Make it a statement of a `do`.",
  );

export const droppedByContinuation = (name: string): Message =>
  problem(
    "unused-action",
    `This continuation is given an action and drops it, so ${quoted(name)} is never called.`,
    "Leave the continuation out, and make the foreign call a statement of a `do`.",
  );

export const sectionAsOperand = (operator: string): Message =>
  problem(
    "type-mismatch",
    `A function made with \`_\` includes no operator, so here ${quoted(operator)} is given the function itself.`,
    "Write it out with `fn`, as in `fn(item) => item.count > 0`.",
  );

const growthHint = "Put a part of it in a `type` with a constructor, which keeps that part out of the whole.";

export const typeTooLarge = (most: number): Message =>
  problem("limit", `A type here has more than ${most} parts.`, growthHint);

export const typeTooDeep = (most: number): Message =>
  problem("limit", `A type here is nested more than ${most} deep.`, growthHint);
