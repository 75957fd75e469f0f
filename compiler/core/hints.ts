/** Hints for the output's names. Nothing but how the output reads depends on them. */

const OPERATORS = new Map([
  ["+", "add"],
  ["-", "subtract"],
  ["*", "multiply"],
  ["/", "divide"],
  ["%", "remainder"],
  ["==", "equal"],
  ["<>", "append"],
]);

const SYMBOLS = new Map([
  ["+", "plus"],
  ["-", "minus"],
  ["*", "star"],
  ["/", "slash"],
  ["%", "percent"],
  ["^", "caret"],
  ["<", "less"],
  [">", "greater"],
  ["=", "equals"],
  ["!", "bang"],
  ["&", "and"],
  ["|", "bar"],
  [":", "colon"],
  [".", "dot"],
  ["$", "dollar"],
]);

/** A value's name in the letters of an identifier: `plus_plus` for `++`. Two names may get one hint. */
export function valueHint(name: string): string {
  if (!SYMBOLS.has(name[0])) return name;
  return OPERATORS.get(name) ?? [...name].map((symbol) => SYMBOLS.get(symbol)).join("_");
}
