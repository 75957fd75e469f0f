/** Messages that compare the type that was found with the one that was expected. */
import type { Message } from "../diagnostic.ts";
import { lastBind } from "./native.ts";
import type { Reason } from "./reasons.ts";
import { listed, problem, quoted, spaced, theNamed, variableByMistake, withRemedies } from "./words.ts";

export interface Described {
  readonly text: string;
  /** A standard type's name, or `function`, `tuple`, `record`, `number`, `decimal`, `rigid` and so on. */
  readonly outline: string;
  /** What the type stands for, if it is an alias. */
  readonly meaning: string | null;
}

export type Relation =
  | { readonly kind: "needs-arguments"; readonly count: number }
  | { readonly kind: "needs-wrapping" | "needs-unwrapping" };

interface Sides {
  readonly expected: Described;
  readonly found: Described;
}

export interface Mismatch {
  readonly whole: Sides;
  /** The innermost parts that disagree. */
  readonly inner: Sides;
  /** The record fields in which they are. */
  readonly path: readonly string[];
  readonly relation: Relation | null;
}

export function noun({ text, outline }: Described): string {
  if (outline === "number") return "a number";
  if (outline === "decimal") return "a decimal number";
  if (outline === "record" && text.startsWith("{ |")) return "a record";
  return quoted(text);
}

const isPattern = ({ topic }: Reason): boolean => topic === "pattern" || topic === "closed-pattern";

function sentence(reason: Reason, { whole, path }: Mismatch): string {
  const why =
    path.length === 0 ? reason.phrase : spaced(`in the field ${quoted(path.join("."))}`, reason.partPhrase);
  const expected =
    reason.topic === "do" && whole.expected.outline === "applied" ? "an action" : noun(whole.expected);
  return `${spaced("Expected", expected, why)}, but ${isPattern(reason) ? "this pattern is for" : "found"} ${noun(whole.found)}.`;
}

const numberTypes = ["int32", "int64", "bignum", "nat", "float", "double"];

function conversionHint(from: string, to: string): string | null {
  if (from === "decimal" && numberTypes.includes(to))
    return "A decimal is a `double` or a `float`. Write a whole number, or change the type.";
  if (to === "decimal" && numberTypes.includes(from)) return conversionHint(from, "double");
  if (to === "string" && from === "char")
    return 'A string is written in double quotes: `"a"`. `char_to_string`, from `String`, converts a `char`.';
  if (to === "char" && from === "string") return "A `char` is written in single quotes: `'a'`.";
  if (to === "string" && [...numberTypes, "number", "decimal", "bool"].includes(from))
    return "`show(x)` gives a value as text.";

  if (!numberTypes.includes(from) || !numberTypes.includes(to)) return null;
  if (from === "int32" && to === "nat") return "Convert it with `pack`.";
  if (from === "nat" && to === "int32") return "Convert it with `unpack`.";
  return `Numbers are never converted for you. Use ${quoted(`${from}_to_${to}`)}, from the module \`Number\`.`;
}

const arithmetic = ["+", "-", "*", "/", "%"];

const runIt = "An action gives its value inside a `do`: `x <- action`.";

const takeOut = ({ outline }: Described): string =>
  `Take the value out of the ${quoted(outline)} with \`match\`.`;

function statementHint(block: string, statement: string): string {
  switch (`${statement} in ${block}`) {
    case "Result in Result":
      return "Every statement of a `do` fails with the same type of error. Convert one with `map_error`, from `Result`.";
    case "Option in Result":
      return "Say which error a `None` is, with `to_result` from `Option`.";
    case "Result in Option":
      return "Drop the error with `to_option`, from `Result`.";
    case "Result in IO":
    case "Option in IO":
      return "This `do` runs `IO` actions. Name the value with `=` in place of `<-`, and take it apart with `match`.";
    case "IO in Result":
    case "IO in Option":
      return `A \`do\` on ${quoted(block)} cannot run an action. Let it give a value, and \`match\` on that in a \`do\` of actions.`;
    default:
      return "Every statement of a `do` is an action of one type. Name a plain value with `let`, or make an action of it with `pure`.";
  }
}

function topicHint(topic: string | null, { expected, found }: Sides): string | null {
  const outlines = [expected.outline, found.outline];
  if (topic === "+" && outlines.includes("string"))
    return "Strings are joined with `+++`, and `show(x)` gives a number as text.";
  if (topic !== null && arithmetic.includes(topic) && ["Option", "Result"].includes(expected.outline))
    return takeOut(expected);
  if (topic !== null && arithmetic.includes(topic) && expected.outline === "IO") return runIt;
  if (
    topic === "argument" &&
    expected.outline === "function" &&
    ["List", "Array", "Option", "Map", "Set"].includes(found.outline)
  )
    return "Check the order of the arguments. The function usually comes first, and the data last.";
  if (topic === "++" && found.outline === "string") return "`++` joins lists. Strings are joined with `+++`.";
  if (topic === "+++" && found.outline === "List") return "`+++` joins strings. Lists are joined with `++`.";
  if (
    expected.outline === "List" &&
    found.outline === "string" &&
    topic !== null &&
    ["argument", "input"].includes(topic)
  )
    return "A string is not a list. The module `String` has its own `length`, `head` and so on, and `to_list`.";
  if (topic === "^" && ["decimal", "double", "float"].includes(found.outline))
    return "For a decimal exponent, use `pow(x, y)`.";
  if (topic === "condition" && [...numberTypes, "number"].includes(found.outline))
    return "Compare it with something, as in `n != 0`.";
  if (topic === "codata" && expected.outline === "named")
    return "To go on with this `unfold`, put `@` before the field, and give the next arguments.";
  if (topic === "@")
    return "A bare `@` recurses on the same type. To go through another, write top-level folds that call each other: `Node(other_fold(@x))`.";
  if (topic === "fold" && expected.outline === "function" && found.outline !== "function")
    return "Each clause has to be a function of the extra arguments: `fn(acc) => ...`.";
  if (topic === "do" && found.outline !== "function") return statementHint(expected.outline, found.outline);
  if (topic === "update" && expected.outline === "record" && found.outline !== "record")
    return "To change a field inside it, nest the updates: `r{ a = r.a{ b = ... } }`.";
  if (topic === "argument" && expected.outline === "tuple" && found.outline !== "tuple")
    return "A tuple needs its own parentheses: `f((a, b))`.";
  return null;
}

const collections = ["Array", "Heap", "Map", "Set"];

function collectionHint({ expected, found }: Sides): string | null {
  if (expected.outline === "List" && collections.includes(found.outline))
    return `The module ${quoted(found.outline)} has functions of its own, and ${quoted(`${found.outline}.to_list`)} gives a list.`;
  if (found.outline === "List" && collections.includes(expected.outline))
    return `${quoted(`${expected.outline}.from_list`)} makes one from a list.`;
  return null;
}

function relationHint(relation: Relation | null, { expected, found }: Sides): string | null {
  if (relation?.kind === "needs-arguments") {
    return found.text.startsWith("unit ->") && relation.count === 1
      ? "This is a function. Call it with `()`."
      : `This is a function that needs ${relation.count === 1 ? "one more argument" : `${relation.count} more arguments`}.`;
  }
  if (relation?.kind === "needs-wrapping") {
    const wrapper = new Map(
      Object.entries({ Option: "Some(x)", Result: "Ok(x)", List: "[x]", IO: "pure(x)" }),
    ).get(expected.outline);
    return wrapper === undefined ? null : `Wrap the value, as in ${quoted(wrapper)}.`;
  }
  if (relation === null) return null;
  if (found.outline === "IO") return runIt;
  return found.outline === "Option" || found.outline === "Result" ? takeOut(found) : null;
}

function rigidHint({ expected, found }: Sides): string | null {
  const rigid = [expected, found].filter(({ outline }) => outline === "rigid").map(({ text }) => text);
  if (rigid.length === 0) return null;
  return (
    rigid.map(variableByMistake).find((hint) => hint !== null) ??
    (rigid.length === 2
      ? `${listed(rigid)} are different type variables, and a caller may choose a different type for each.`
      : `${quoted(rigid[0])} is a type variable: the caller chooses it, so the code has to work for every type.`)
  );
}

function hintFor(reason: Reason, { whole, inner, relation }: Mismatch): string | null {
  const alias = [whole.expected, whole.found].find(({ meaning }) => meaning !== null);
  const aliasHint =
    alias === undefined ? null : `${quoted(alias.text)} is ${quoted(alias.meaning as string)}.`;
  if (isPattern(reason)) {
    const needsNat = inner.found.outline === "nat" && inner.expected.outline === "int32";
    return needsNat
      ? "`Zero` and `Succ` take a `nat` apart. Convert the value with `pack`."
      : (rigidHint(inner) ?? aliasHint);
  }
  if ((reason.root ?? reason).topic === "last-bind" && inner.expected.outline === "unit") return lastBind;
  const isInside = inner.expected.text !== whole.expected.text;
  return (
    topicHint(reason.topic, whole) ??
    relationHint(relation, inner) ??
    collectionHint(whole) ??
    rigidHint(inner) ??
    (isInside ? `The difference is ${noun(inner.found)} where ${noun(inner.expected)} should be.` : null) ??
    conversionHint(inner.found.outline, inner.expected.outline) ??
    aliasHint ??
    (reason.topic === "update" ? "An update keeps the type of each field." : null)
  );
}

export const mismatch = (reason: Reason, details: Mismatch): Message =>
  problem("type-mismatch", sentence(reason, details), hintFor(reason, details));

export function notANumber(reason: Reason, details: Mismatch): Message {
  const { expected, found } = details.inner;
  const other = expected.outline === "number" ? found : expected;
  return problem(
    "missing-instance",
    `${sentence(reason, details)} There is no instance ${quoted(`Numeric<${other.text}>`)}.`,
    hintFor(reason, details),
  );
}

export interface FieldDifference {
  readonly missing: readonly string[];
  readonly extra: readonly string[];
  readonly path: readonly string[];
  /** Whether the record is a part of the type, and not the whole. */
  readonly isNested: boolean;
  readonly alias: string | null;
  /** A field that it has which resembles the first one missing. */
  readonly misspelling: string | null;
}

export function wrongFields(
  reason: Reason,
  { missing, extra, path, isNested, alias, misspelling }: FieldDifference,
): Message {
  const isOwnPattern = isPattern(reason) && !isNested;
  const faults = [
    ...(missing.length > 0 ? [`lacks ${theNamed("field", missing)}`] : []),
    ...(extra.length > 0 ? [`has ${theNamed("extra field", extra)}`] : []),
  ];
  const where = spaced(
    path.length === 0 ? "" : `in the field ${quoted(path.join("."))}`,
    isNested ? reason.partPhrase : reason.phrase,
  );
  const message = `${spaced("Expected", alias === null ? "a different record" : quoted(alias), where)}: this ${isOwnPattern ? "pattern" : "one"} ${faults.join(", and ")}.`;
  if (misspelling !== null) {
    const hint = `Should ${quoted(misspelling)} and ${quoted(missing[0])} be the same?`;
    const remedy = { kind: "label", written: misspelling, meant: missing[0] } as const;
    return withRemedies(problem("type-mismatch", message, hint), remedy);
  }
  return problem(
    "type-mismatch",
    message,
    isOwnPattern && reason.topic === "closed-pattern" && missing.length > 0
      ? "To ignore the other fields, end the pattern with `| _`."
      : null,
  );
}
