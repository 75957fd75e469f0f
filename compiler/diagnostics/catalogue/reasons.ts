/** Why a type was expected. Each is a phrase that follows "Expected `T`". */
import { counted, quoted } from "./words.ts";

export interface Reason {
  readonly phrase: string;
  /** The phrase for a part of the expression, such as a list's item. */
  readonly partPhrase: string;
  /** The operator or construct, where a hint depends on it. */
  readonly topic: string | null;
  /** The reason for the outermost expression of which this is a part. */
  readonly root: Reason | null;
  /** The record that is extended, as it is written, if it has a name. */
  readonly record?: string | null;
}

const because = (phrase: string, partPhrase = phrase, topic: string | null = null): Reason => ({
  phrase,
  partPhrase,
  topic,
  root: null,
});

export const noReason = because("");

/** What needs an instance, where it has no name. */
export const subjects = { number: "this number", numberPattern: "this number pattern" };

function within(part: string, whole: Reason): Reason {
  if (whole === noReason) return whole;
  const { partPhrase, root } = whole;
  return { phrase: part + partPhrase, partPhrase, topic: null, root: root ?? whole };
}

export const partOf = (whole: Reason): Reason => within("", whole);
export const resultOf = (whole: Reason): Reason =>
  whole.topic === "fold" ? partOf(whole) : within("as the result ", whole);
export const parameterOf = (whole: Reason): Reason => within("as this parameter ", whole);
export const field = (label: string, whole: Reason): Reason =>
  within(`for the field ${quoted(label)} `, whole);

export const annotation = (): Reason => because("because of the annotation");
export const declared = (name: string): Reason => because(`because of the annotation on ${quoted(name)}`);
export const declaredResult = (name: string): Reason =>
  because(`because of the result type of ${quoted(name)}`);
export const method = (name: string, trait: string): Reason =>
  because(`because of the type of ${quoted(name)} in the trait ${quoted(trait)}`);

export function argument(callee: string | null, index: number, count: number): Reason {
  const place = `${count === 1 ? "the argument" : `argument ${index + 1}`} of ${callee === null ? "this call" : quoted(callee)}`;
  return because(`for ${place}`, `in ${place}`, "argument");
}

export const continuation = (name: string): Reason =>
  because(`for the continuation of ${quoted(name)}`, `in the continuation of ${quoted(name)}`);

export const operand = (operator: string): Reason =>
  because(`for an operand of ${quoted(operator)}`, `in an operand of ${quoted(operator)}`, operator);
export const otherOperand = (operator: string): Reason =>
  because(`to match the left side of ${quoted(operator)}`, undefined, operator);
export const exponent = (): Reason => because("for the exponent of `^`", "in the exponent of `^`", "^");
export const composed = (operator: string): Reason =>
  because(
    `for an operand of ${quoted(operator)}`,
    `to suit the function left of ${quoted(operator)}`,
    operator === ">>" ? "step" : null,
  );
export const piped = (): Reason =>
  because("for the step after `|.`", "to suit the value left of `|.`", "step");
export const stepInput = (): Reason =>
  because("as the input of this step", "in the input of this step", "input");

export const condition = (): Reason =>
  because("for the condition of `if`", "in the condition of `if`", "condition");
export const guard = (): Reason => because("for a guard", "in a guard", "condition");
export const earlierBranches = (): Reason => because("to match the `then` branch");
export const earlierItems = (): Reason => because("to match the earlier items of the list");
export const earlierPatterns = (): Reason => because("to match the earlier patterns");
export const earlierClauses = (inFold: boolean): Reason =>
  because(inFold ? "to match the rest of the fold" : "to match the earlier clauses");

export const subject = (keyword: string): Reason =>
  because(`to match the value that ${quoted(keyword)} is given`);
export const constructorField = (name: string, index: number): Reason =>
  because(`for field ${index + 1} of ${quoted(name)}`, `in field ${index + 1} of ${quoted(name)}`);
export const otherAlternative = (name: string): Reason =>
  because(`to match ${quoted(name)} on the other side of \`or\``);
export const inPattern = (whole: Reason, isClosed = false): Reason =>
  whole === noReason
    ? whole
    : {
        phrase: whole.phrase,
        partPhrase: whole.partPhrase,
        topic: isClosed ? "closed-pattern" : "pattern",
        root: whole.root ?? whole,
      };
export const extended = (record: string | null): Reason => ({
  ...because("right of `|`, to add the fields to", undefined, "extension"),
  record,
});
export const updated = (label: string): Reason =>
  because(`to replace the field ${quoted(label)}`, `in the new value of ${quoted(label)}`, "update");

export const folded = (name: string, fold: string | null): Reason =>
  fold === null
    ? because(`for ${quoted(`@${name}`)}, since that is what this fold takes`, undefined, "@")
    : because(`for ${quoted(`@${name}`)}, since that is what ${quoted(fold)} takes`);

export const foldArguments = (count: number): Reason =>
  because(
    `because the fold is given ${counted(count, "extra argument")}`,
    "to match the rest of the fold",
    "fold",
  );

export const statement = (): Reason =>
  because("for a statement of this `do`", "in a statement of this `do`", "do");

/** For the `x <- step` that ends a `do` which is to give `()`. */
export const lastBind = ({ phrase, partPhrase }: Reason): Reason => because(phrase, partPhrase, "last-bind");

export const codataField = (label: string): Reason =>
  because(`for the field ${quoted(label)}`, `in the field ${quoted(label)}`, "codata");
export const nextArguments = (label: string, unfold: string): Reason =>
  because(`because ${quoted(`@${label}`)} gives the next arguments of ${quoted(unfold)}`);
