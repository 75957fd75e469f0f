/** Small pieces of English that the messages share. */
import type { Code, Message } from "../diagnostic.ts";
import type { Remedy } from "../remedy.ts";
import { closestName } from "../spelling.ts";

export const MOST_LISTED = 8;

export function problem(code: Code, message: string, hint: string | null = null): Message {
  return hint === null ? { code, message } : { code, message, hint };
}

export const withRemedies = (message: Message, ...remedies: readonly Remedy[]): Message => ({
  ...message,
  remedies: [...(message.remedies ?? []), ...remedies],
});

/** Offers `meant`, if there is one, in place of the text that the message is about. */
export const respelt = (meant: string | null, message: Message): Message =>
  meant === null ? message : withRemedies(message, { kind: "spelling", text: meant });

export const quoted = (text: string): string => `\`${text}\``;

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

export const spaced = (...parts: readonly string[]): string => parts.filter((part) => part !== "").join(" ");

export const counted = (count: number, noun: string): string =>
  `${count === 0 ? "no" : count} ${noun}${count === 1 ? "" : "s"}`;

/** As in "`a`, `b` and `c`". */
export function listed(names: readonly string[], conjunction = "and"): string {
  const items = names.slice(0, MOST_LISTED).map(quoted);
  if (names.length > MOST_LISTED) items.push(`${names.length - MOST_LISTED} more`);
  return items.length < 2
    ? items.join("")
    : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** As in "the field `a`" or "the fields `a` and `b`". */
export const theNamed = (noun: string, names: readonly string[]): string =>
  `the ${noun}${names.length === 1 ? "" : "s"} ${listed(names)}`;

/** The steps of a chain, with the middle of a long one left out. */
export function steps(items: readonly string[], joiner: string): string {
  const shown =
    items.length > MOST_LISTED
      ? [...items.slice(0, 4), `${items.length - 6} more`, ...items.slice(-2)]
      : items;
  return shown.join(joiner);
}

export const didYouMean = (similar: string | null): string | null =>
  similar === null ? null : `Did you mean ${quoted(similar)}?`;

const typesElsewhere: readonly (readonly [RegExp, string])[] = [
  [/^(int|number|u?int(8|16)|i32)$/, "int32"],
  [/^(long|uint32|i64)$/, "int64"],
  [/^(integer|bigint|uint64|u?int128)$/, "bignum"],
  [/^(float32|f32)$/, "float"],
  [/^(float64|f64)$/, "double"],
  [/^boolean$/, "bool"],
  [/^(str|text)$/, "string"],
];

/** The built-in type that was probably meant by a name that Coal reads as a type variable. */
export const intendedType = (name: string): string | null =>
  typesElsewhere.find(([pattern]) => pattern.test(name))?.[1] ??
  closestName(name, ["int32", "int64", "bignum", "double", "string"]);

export function variableByMistake(name: string): string | null {
  const intended = intendedType(name);
  return (
    intended &&
    `${quoted(name)} is not a built-in type, so it is read as a type variable. ${didYouMean(intended)}`
  );
}
