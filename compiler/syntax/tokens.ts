/** The kinds of token, and the one character that stands for each in the text that the grammar matches. */
import type { Span } from "../diagnostics/source.ts";

// Kinds that the grammar offers as a choice are neighbours, so that the choice becomes one range.
// prettier-ignore
export const tokenKinds = [
  "<name>", "<Module.name>", "<Name>", "<Module.Name>", "<operator>",
  "<integer>", "<decimal>", "<string>", "<char>", "true", "false", "<primitive>",
  "<<", "^", "*", "/", "%", "+", "<>", "++", "+++", "::", "==", "!=", "<", "<…", "<=", "&&", "||",
  "|.", ".|", "$.", ".$", ">", "-", "!", ">…",
  "(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "|", "=", "=>", "->", "<-", "@", "#",
  "alias", "as", "cotype", "do", "else", "fn", "fold", "fun", "if", "import", "in", "instance", "let",
  "match", "module", "namespace", "or", "otherwise", "then", "trait", "type", "unfold", "when", "where", "with",
  "<invalid>", "<end>",
] as const;

export type TokenKind = (typeof tokenKinds)[number];

/** Terminals of the grammar that are two tokens, because their first character can also stand alone. */
export const tokenPairs: ReadonlyMap<string, readonly TokenKind[]> = new Map([
  [">>", [">…", ">"]],
  [">=", [">…", "="]],
  ["<-…", ["<…", "-"]],
]);

const FIRST_CHARACTER = 33;

export const tokenCharacters: ReadonlyMap<string, string> = new Map(
  tokenKinds.map((kind, index) => [kind, String.fromCharCode(FIRST_CHARACTER + index)]),
);

/** The kinds whose characters lie between these two, inclusive. */
export function kindsBetween(first: string, last: string): TokenKind[] {
  return tokenKinds.slice(first.charCodeAt(0) - FIRST_CHARACTER, last.charCodeAt(0) - FIRST_CHARACTER + 1);
}

/** A file's tokens, in parallel arrays. The last is `<end>`. */
export interface Tokens {
  readonly text: string;
  readonly kinds: TokenKind[];
  readonly starts: number[];
  readonly ends: number[];
  /** Doc comments, by the offset of the token that follows. */
  readonly docs: Map<number, string>;
  /** Every comment, in order. */
  readonly comments: Span[];
}

export const textAt = ({ text, starts, ends }: Tokens, index: number): string =>
  text.slice(starts[index], ends[index]);

export const spanAt = ({ starts, ends }: Tokens, index: number): Span => ({
  start: starts[index],
  end: ends[index],
});

/** The token's column, from 0. */
export const columnAt = ({ text, starts }: Tokens, index: number): number =>
  starts[index] === 0 ? 0 : starts[index] - text.lastIndexOf("\n", starts[index] - 1) - 1;

export function startsLine({ text, starts, ends }: Tokens, index: number): boolean {
  if (index === 0) return true;
  for (let at = ends[index - 1]; at < starts[index]; at++) if (text[at] === "\n") return true;
  return false;
}

/** Whether the token begins a line, indented no further than the token `other`. */
export const linesUpWith = (tokens: Tokens, index: number, other: number): boolean =>
  startsLine(tokens, index) && columnAt(tokens, index) <= columnAt(tokens, other);

export const isOpener = (kind: TokenKind): boolean => kind === "(" || kind === "[" || kind === "{";
export const isCloser = (kind: TokenKind): boolean => kind === ")" || kind === "]" || kind === "}";
export const isCapitalised = (kind: TokenKind): boolean => kind === "<Name>" || kind === "<Module.Name>";

const wholeTerms: ReadonlySet<TokenKind> = new Set(
  tokenKinds.slice(0, tokenKinds.indexOf("<primitive>") + 1),
);

/** Whether an expression, pattern or type can end with this token. */
export const endsTerm = (kind: TokenKind): boolean => wholeTerms.has(kind) || isCloser(kind) || kind === ">";

/** Whether the token is one that definitions begin with. A `let` may also be a local one. */
export function isDefinitionKeyword({ kinds }: Tokens, index: number): boolean {
  switch (kinds[index]) {
    case "fun":
    case "let":
    case "type":
    case "cotype":
    case "trait":
    case "instance":
    case "unfold":
    case "import":
      return true;
    case "fold":
      return kinds[index + 1] === "<name>";
    default:
      return false;
  }
}

/** A name with no letters stands for one that is still to be typed. Only mended text has any. */
export const isMissing = (name: { readonly text: string }): boolean => name.text === "";
