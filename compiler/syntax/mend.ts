/**
 * Makes half-typed definitions parse, for an editor: it puts in the tokens that the grammar asks for, and leaves
 * out those that nothing makes fit. What it puts in has no width, so every span is still one of the real text.
 *
 *     fun f(p) = g(p.          fun f(p) = g(p.□)          □ is a name with no letters
 */
import { encodeTokens, expectedAt, matchRule, type Tree } from "./ohm/matcher.ts";
import { nextDefinition } from "./recovery.ts";
import { isDefinitionKeyword, linesUpWith, type TokenKind, type Tokens } from "./tokens.ts";

interface Token {
  readonly kind: TokenKind;
  readonly start: number;
  readonly end: number;
}

/** Each attempt matches the whole definition again, so mending a file stops after this many tokens in all. */
const BUDGET = 60_000;
const MOST_IN_A_ROW = 24;

/** One of these may be all that is missing between two tokens. */
const joiners: readonly TokenKind[] = ["<name>", "in", ";", ",", ")", "]", "}", "=>", "=", "then", "else"];
/** The first of these that the grammar takes brings a definition nearer to its end. */
const closers: readonly TokenKind[] = [")", "]", "}", "=>", "then", "else", "in"];
const fillers: readonly TokenKind[] = ["<name>", ">", "=", "{", "(", ":", "<Name>"];

const encode = (tokens: readonly Token[]): string => encodeTokens(tokens.map(({ kind }) => kind));

function inserted(tokens: readonly Token[], index: number, kinds: readonly TokenKind[]): Token[] {
  const { end } = tokens[index - 1];
  return tokens.toSpliced(index, 0, ...kinds.map((kind) => ({ kind, start: end, end })));
}

/** The grammar takes the brace of `record{ label` only if it sees the `=` too. */
function beginUpdate(tokens: readonly Token[], index: number): Token[] | null {
  const [brace, label, next] = tokens.slice(index, index + 3).map(({ kind }) => kind);
  return brace === "{" && label === "<name>" && next !== "=" ? inserted(tokens, index + 2, ["="]) : null;
}

class DefinitionMender {
  private budget = BUDGET;

  /** Null if it cannot be done. */
  mend(broken: readonly Token[]): readonly Token[] | null {
    let tokens = broken;
    while (this.budget > 0) {
      const { whole, refused } = this.match(tokens);
      if (whole !== null) return completed(tokens, whole);
      if (refused === 0) return null;
      const next =
        this.capitalise(tokens, refused) ?? beginUpdate(tokens, refused) ?? this.bridge(tokens, refused);
      if (next === null && refused === tokens.length) return null;
      tokens = next ?? tokens.toSpliced(refused, 1);
    }
    return null;
  }

  private match(tokens: readonly Token[]): { whole: Tree | null; refused: number } {
    this.budget -= tokens.length;
    const { tree, furthest } = matchRule(encode(tokens), "definition", 0);
    return tree?.end === tokens.length
      ? { whole: tree, refused: Infinity }
      : { whole: null, refused: furthest };
  }

  private expected(tokens: readonly Token[], index: number): Set<TokenKind> {
    this.budget -= tokens.length;
    return expectedAt(encode(tokens), "definition", 0, index);
  }

  /** A missing name is of whichever case its place needs. */
  private capitalise(tokens: readonly Token[], index: number): Token[] | null {
    const token = tokens.at(index);
    if (token?.kind !== "<name>" || token.start < token.end) return null;
    return this.expected(tokens, index).has("<Name>")
      ? tokens.with(index, { ...token, kind: "<Name>" })
      : null;
  }

  /** Puts tokens before the refused one until it is taken, or until the definition is whole if there is none. */
  private bridge(broken: readonly Token[], refused: number): Token[] | null {
    let tokens = broken;
    for (let index = refused; index < refused + MOST_IN_A_ROW && this.budget > 0; index++) {
      const expected = this.expected(tokens, index);
      const isExpected = (kind: TokenKind): boolean => expected.has(kind);
      // After a whole operand, `>` and `(` would only make the expression longer.
      const step = closers.find(isExpected) ?? (expected.has("+") ? undefined : fillers.find(isExpected));
      const candidates = new Set(index < tokens.length ? joiners.filter(isExpected) : []);
      if (step !== undefined) candidates.add(step);
      let best: Token[] | null = null;
      let furthest = index + 1;
      for (const kind of candidates) {
        const attempt = inserted(tokens, index, [kind]);
        const reached = this.match(attempt).refused;
        if (reached <= furthest) continue;
        best = attempt;
        furthest = reached;
      }
      if (best !== null || step === undefined) return best;
      tokens = inserted(tokens, index, [step]);
    }
    return null;
  }
}

/** Adds what the grammar does not insist on: a last statement after a binding, and a short row's patterns. */
function completed(tokens: readonly Token[], definition: Tree): readonly Token[] {
  const additions: { index: number; kinds: TokenKind[] }[] = [];
  const trees = [definition];
  for (const { rule, children } of trees) {
    for (const child of children) trees.push(child);
    const last = children[children.length - 1];
    if (rule === "do" && (last.rule === "letStatement" || last.rule === "binding")) {
      if (tokens[last.end].kind === ";") additions.push({ index: last.end + 1, kinds: ["<name>"] });
      else additions.push({ index: last.end, kinds: [";", "<name>"] });
    }
    const rows = children.filter((child) => child.rule === "row");
    const longest = rows.reduce((most, row) => Math.max(most, row.children.length), 0);
    for (const { children: parts } of rows) {
      const index = parts[parts.length - 1].start;
      for (let count = parts.length; count < longest; count++)
        additions.push({ index, kinds: [",", "<name>"] });
    }
  }
  additions.sort((left, right) => right.index - left.index);
  return additions.reduce((result, { index, kinds }) => inserted(result, index, kinds), tokens);
}

/** Where the definition at `start` ends, as its writer sees it. */
function endOfDefinition(tokens: Tokens, encoded: string, start: number): number {
  const { tree, furthest } = matchRule(encoded, "definition", start);
  if (tree !== null && furthest <= tree.end) {
    const next = tokens.kinds[tree.end];
    if (next === "}" || next === "<end>" || isDefinitionKeyword(tokens, tree.end)) return tree.end;
  }
  const end = nextDefinition(tokens, start, furthest);
  for (let index = start + 1; index < end; index++) {
    const mayBegin =
      isDefinitionKeyword(tokens, index) || (index >= furthest && tokens.kinds[index] === "<name>");
    if (mayBegin && linesUpWith(tokens, index, start)) return index;
  }
  return end;
}

/** The first token of each stretch of the module's body: a definition, a `}`, or text that is neither. */
function stretchStarts(tokens: Tokens, encoded: string): number[] {
  const { kinds } = tokens;
  const last = kinds.length - 1;
  const header = matchRule(encoded, "header", Math.max(kinds.indexOf("module"), 0)).tree;
  let at = header?.end ?? kinds.findIndex((_, index) => index === last || isDefinitionKeyword(tokens, index));
  const starts: number[] = [];
  while (at < last) {
    starts.push(at);
    at = kinds[at] === "}" ? at + 1 : endOfDefinition(tokens, encoded, at);
  }
  return starts;
}

export interface Mended {
  readonly tokens: Tokens;
  /** What the grammar would have taken in place of the token `gap`. */
  readonly expectedAtGap: ReadonlySet<TokenKind>;
}

/** `gap` is the index of a missing name that the caller has put at the cursor. */
export function mendTokens(tokens: Tokens, gap: number | null): Mended {
  const all = tokens.kinds.map((kind, index) => ({
    kind,
    start: tokens.starts[index],
    end: tokens.ends[index],
  }));
  const encoded = encodeTokens(tokens.kinds);
  const last = all.length - 1;
  const starts = stretchStarts(tokens, encoded);
  const mender = new DefinitionMender();
  const stretches: (readonly Token[])[] = [all.slice(0, starts.at(0) ?? last)];
  let expectedAtGap = new Set<TokenKind>();
  for (const [index, start] of starts.entries()) {
    const end = starts.at(index + 1) ?? last;
    const stretch = all.slice(start, end);
    if (gap !== null && gap >= start && gap < end)
      expectedAtGap = expectedAt(encoded.slice(0, gap), "definition", start, gap);
    stretches.push((isDefinitionKeyword(tokens, start) ? mender.mend(stretch) : null) ?? stretch);
  }
  const body = stretches.flat();
  const isClosed = starts.length > 0 && tokens.kinds[starts[starts.length - 1]] === "}";
  const mended = [...(isClosed || body.length === 0 ? body : inserted(body, body.length, ["}"])), all[last]];
  return {
    tokens: {
      ...tokens,
      kinds: mended.map(({ kind }) => kind),
      starts: mended.map(({ start }) => start),
      ends: mended.map(({ end }) => end),
    },
    expectedAtGap,
  };
}
