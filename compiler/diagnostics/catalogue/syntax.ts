/** Messages about a file's encoding, its tokens, its outline and its size. */
import type { Message } from "../diagnostic.ts";
import {
  MAX_ARITY,
  MAX_DEFINITION_TOKENS,
  MAX_MODULE_TOKENS,
  MAX_NESTING,
  MAX_SYNTAX_ERRORS,
} from "../limits.ts";
import { problem } from "./words.ts";

export const syntax = (message: string, hint?: string): Message => problem("syntax", message, hint);

/** Source text as a message shows it: in backticks, on one line, and short. */
export function quote(text: string): string {
  const shown = /^[^\n]{0,30}/u.exec(text)?.[0] ?? "";
  if (shown.includes("`")) return shown;
  return `\`${shown}${shown.length < text.length ? "…" : ""}\``;
}

export const malformedText = (line: number): Message => ({
  code: "encoding",
  message: `Line ${line} has bytes that are not valid text. The file may be in an older encoding, such as Windows-1252.`,
  hint: "Save the file as UTF-8.",
});

export const wideEncoding = (line: number): Message => ({
  code: "encoding",
  message: `Line ${line} has zero bytes. The file seems to be UTF-32, UTF-16 with no byte-order mark, or not text at all.`,
  hint: "Save the file as UTF-8.",
});

/** `code` is the character that another language, or native Coal, means by it. */
export function unknownEscape(escape: string, code: number | null): Message {
  const message = `${quote(escape)} is not an escape.`;
  if (code !== null) return syntax(message, `Write \`\\u{${code.toString(16)}}\`.`);
  if (escape === "\\&")
    return syntax(message, "Remove it. To end a numeric escape before a digit, use braces: `\\u{1b}1`.");
  return syntax(
    message,
    "For a backslash, write `\\\\`. The escapes are `\\n \\t \\r \\a \\b \\f \\v \\' \\\" \\ESC`, and codes like `\\27`, `\\x1b` and `\\u{1b}`.",
  );
}

const operatorsElsewhere: ReadonlyMap<string, string> = new Map([
  ["<|>", "`one_of([a, b])`, from `Parser`, or `or_else`, from `Option`"],
  ["<$>", "`map(f, value)`"],
  ["<*>", "`ap(function, value)`"],
  ["*>", "`then_do(first, second)`, from `Coal.Monad`, or a `do`"],
  ["??", "`with_default`, from `Option`"],
  ["?.", "`map(_.name, optional)`"],
]);

export function unknownOperator(text: string): Message {
  const instead = operatorsElsewhere.get(text) ?? "`combine(a, b)`, or in a pipeline `b |.combine(a)`";
  return syntax(
    `Coal has no operator ${quote(text)}, and a program cannot define operators of its own.`,
    `Use a function: ${instead}.`,
  );
}

export const notACodePoint = (escape: string): Message =>
  syntax(
    `${quote(escape)} is not a Unicode character.`,
    "An escape takes every digit that follows it. To end one sooner, use braces: `\\u{1b}`.",
  );

export const badName = (character: string): Message =>
  syntax(
    `A name cannot contain ${quote(character)}.`,
    character === "$"
      ? "The native compiler's internal names are not offered. Import the standard function instead."
      : "Names are made of `a` to `z`, `A` to `Z`, digits and `_`.",
  );

export const badNumber = (text: string): Message =>
  syntax(
    `${quote(text)} is not a number, and a name cannot start with a digit.`,
    /^\d+[nlLuU]$/.test(text)
      ? `To choose a number's type, annotate it: \`(${text.slice(0, -1).slice(0, 30)} : int64)\`.`
      : "Numbers look like `42`, `1_000`, `0xFF`, `0b101`, `0o17`, `2.5e-3` and `1.5f`.",
  );

export const foreignComment = (marker: string): Message =>
  syntax(`\`${marker}\` does not start a comment in Coal.`, "Write `//`, or `/* ... */` for several lines.");

export const unclosedComment = (): Message => syntax("This comment is never closed.", "End it with `*/`.");

export const unclosedString = (): Message => syntax("This string is never closed.", 'End it with `"`.');

export const unclosedChar = (): Message =>
  syntax("This `'` is never closed.", "A character is written `'a'`, and a quote as a character is `'\\''`.");

export const notOneCharacter = (): Message =>
  syntax("Single quotes hold exactly one character.", 'For a string, use double quotes: `"text"`.');

export const badBackticks = (text: string): Message =>
  syntax(
    "Backticks can hold only an operator, as in the name of a method.",
    /^`\w+`$/.test(text)
      ? `To call a function, write \`${text.slice(1, -1)}(a, b)\`.`
      : 'Strings go in double quotes and are joined with `+++`: `"n = " +++ show(n)`.',
  );

export const curlyQuotes = (mark: string): Message =>
  syntax(
    "These are curly quotes, such as a word processor makes.",
    "‘’".includes(mark) ? "Use straight ones: `'`." : 'Use straight ones: `"`.',
  );

const strayHints: ReadonlyMap<string, string> = new Map([
  ["\\", "A function value is written `fn(x) => ...`."],
  ["?", "To choose between two values, write `if condition then a else b`."],
  ["&", "For *and*, write `&&`."],
  ["$", "To apply a function to all that follows, write `f .| x`."],
  ["−", "For a minus sign, write `-`."],
  ["–", "For a minus sign, write `-`."],
  ["→", "Write `->` in a type, and `=>` in a function or clause."],
  ["⇒", "Write `=>`."],
  ["×", "To multiply, write `*`."],
]);

export function strayCharacter(character: string): Message {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  if (/[\p{C}\p{M}]/u.test(character))
    return syntax(`There is an invisible character, ${code}, here.`, "Delete it.");
  const shown = character < "\x80" ? quote(character) : `${quote(character)} (${code})`;
  return syntax(`${shown} has no meaning in Coal.`, strayHints.get(character));
}

export const noModule = (): Message =>
  syntax(
    "A Coal file must start by declaring its module.",
    "Put the definitions inside `module Name { ... }`.",
  );

export const beforeModule = (): Message =>
  syntax("Only comments may come before `module`.", "Imports and definitions go inside the module's braces.");

export const afterModule = (isModule: boolean): Message =>
  isModule
    ? syntax("A file can hold only one module.", "Move this one to a file of its own.")
    : syntax("The module has already ended, at the `}` before this.");

export const closedEarly = (): Message =>
  syntax(
    "This `}` ends the module, but more follows it.",
    "Remove it, or move what follows inside the module.",
  );

export const unclosedModule = (): Message =>
  syntax("The module's `{` is never closed.", "Add `}` at the end of the file.");

export const lateImport = (): Message =>
  syntax("Imports must come before the module's definitions.", "Move this one to the top of the module.");

export const chainedComparison = (first: string, second: string): Message =>
  syntax("Comparisons cannot be chained.", `Write \`a ${first} b && b ${second} c\`, or add parentheses.`);

export const negatedPower = (): Message =>
  syntax(
    "It is not clear whether `-` or `^` comes first here.",
    "Add parentheses: `-(x ^ n)` or `(-x) ^ n`.",
  );

export const doEndsInLet = (hasKeyword: boolean): Message =>
  syntax(
    `A \`do\` block cannot end ${hasKeyword ? "with a `let`" : "by naming a value"}.`,
    "End it with the action that gives its value, such as `pure(x)`.",
  );

export const badContinuation = (): Message =>
  syntax(
    "The second parentheses of a foreign call hold one function, which is given the result.",
    "Put all the arguments in the first: `#{name : type}(a, b)`.",
  );

export const methodBodyInTrait = (): Message =>
  syntax(
    "A trait gives only the types of its methods, as in `name : a -> string`.",
    "Their bodies go in an `instance`.",
  );

export const unevenClauses = (first: number, found: number): Message => ({
  code: "pattern",
  message: `This clause has ${found} pattern${found === 1 ? "" : "s"}, but the first clause has ${first}.`,
  hint: "Give every clause one pattern for each parameter; `_` matches anything.",
});

export const tooDeep = (): Message => ({
  code: "limit",
  message: `This is nested more than ${MAX_NESTING} levels deep.`,
  hint: "Give some of the inner parts names of their own.",
});

export const listPatternTooLong = (): Message => ({
  code: "limit",
  message: `Each item of a list pattern is a level of nesting, and this one goes past the limit of ${MAX_NESTING}.`,
  hint: "Compare the list with `==`, or take it apart in steps.",
});

export const definitionTooLong = (): Message => ({
  code: "limit",
  message: `This definition has more than ${MAX_DEFINITION_TOKENS.toLocaleString("en")} names, literals and symbols.`,
  hint: "Split it into several definitions, or read the data from a file.",
});

export const moduleTooLong = (): Message => ({
  code: "limit",
  message: `This file has more than ${MAX_MODULE_TOKENS.toLocaleString("en")} names, literals and symbols.`,
  hint: "Split it into several modules, or read the data from a file.",
});

export const tooManyErrors = (): Message => ({
  code: "limit",
  message: `This file has more than ${MAX_SYNTAX_ERRORS} syntax errors; those from here on are not listed.`,
});

export type Counted =
  | "parameters"
  | "arguments"
  | "tuple items"
  | "fields"
  | "type parameters"
  | "type arguments"
  | "constraints";

export const tooMany = (what: Counted, count: number): Message => ({
  code: "limit",
  message: `There are ${count} ${what} here, and the limit is ${MAX_ARITY}.`,
});
