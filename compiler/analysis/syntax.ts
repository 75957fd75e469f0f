/** A module's syntax tree as an editor wants it: whole, even if the text is half typed. */
import type { Span } from "../diagnostics/source.ts";
import type * as ast from "../syntax/ast.ts";
import { insertClauseBars } from "../syntax/layout.ts";
import { tokenize } from "../syntax/lexer.ts";
import { mendTokens } from "../syntax/mend.ts";
import { parseModule, parseTokens } from "../syntax/parse.ts";
import { startsLine, textAt, type TokenKind, type Tokens } from "../syntax/tokens.ts";

export interface Syntax {
  readonly module: ast.Module;
  readonly tokens: Tokens;
  /** Whether the text has syntax errors, so that the tree is a guess and may lack some of it. */
  readonly isMended: boolean;
}

/** Null if the text does not say which module it is. */
export function readSyntax(text: string): Syntax | null {
  const { module, problems, tokens } = parseModule({ path: "", text });
  if (module === null) return null;
  if (problems.length === 0) return { module, tokens, isMended: false };
  const mended = mendTokens(tokens, null).tokens;
  return { module: parseTokens(mended) ?? module, tokens: mended, isMended: true };
}

/** The name that is being typed: `Map.ins` has the qualifier `Map` and the prefix `ins`. */
export interface Word {
  /** All of it, with the qualifier and any letters after the cursor. */
  readonly span: Span;
  readonly qualifier: string | null;
  /** What stands between the qualifier's dot and the cursor. */
  readonly prefix: string;
  /** The kind of the token before it. */
  readonly follows: TokenKind | null;
  readonly startsLine: boolean;
}

const nameKinds: readonly TokenKind[] = ["<name>", "<Name>", "<Module.name>", "<Module.Name>"];

/** Null where a letter would be no part of a name, as in a comment, a string or a number. */
export function wordAt(text: string, offset: number): Word | null {
  const letter = "X";
  const { tokens } = tokenize(text.slice(0, offset) + letter);
  const last = tokens.kinds.length - 2;
  if (tokens.ends[last] !== offset + letter.length || !nameKinds.includes(tokens.kinds[last])) return null;
  const typed = textAt(tokens, last).slice(0, -letter.length);
  const dot = typed.lastIndexOf(".");
  let end = offset;
  while (/\w/.test(text.charAt(end))) end++;
  return {
    span: { start: tokens.starts[last], end },
    qualifier: dot === -1 ? null : typed.slice(0, dot),
    prefix: typed.slice(dot + 1),
    follows: last === 0 ? null : tokens.kinds[last - 1],
    startsLine: startsLine(tokens, last),
  };
}

/**
 * The tree with a missing name in place of the word, so that what the first few letters happen to spell
 * (a keyword, or a value of another type) changes nothing. Gives what the grammar takes there, too.
 */
export function readSyntaxAround(
  text: string,
  { span }: Word,
): { syntax: Syntax; expected: ReadonlySet<TokenKind> } | null {
  const { start, end } = span;
  const written = tokenize(text.slice(0, start) + " ".repeat(end - start) + text.slice(end)).tokens;
  const index = written.starts.findIndex((at, each) => at >= start || written.kinds[each] === "<end>");
  const withGap = insertClauseBars({
    ...written,
    kinds: written.kinds.toSpliced(index, 0, "<name>"),
    starts: written.starts.toSpliced(index, 0, start),
    ends: written.ends.toSpliced(index, 0, start),
  });
  const gap = withGap.starts.findIndex((at, each) => at === start && withGap.kinds[each] === "<name>");
  const { tokens, expectedAtGap } = mendTokens(withGap, gap);
  const module = parseTokens(tokens);
  return module && { syntax: { module, tokens, isMended: true }, expected: expectedAtGap };
}
