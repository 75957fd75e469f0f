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

/** Each trial matches the whole definition again, so mending one stops after this many tokens in all. */
const BUDGET = 40_000;
const MOST_REPAIRS = 8;
const MOST_IN_A_ROW = 24;
const MOST_DEFINITIONS = 20;

/** One of these may be all that is missing between two tokens. */
const joiners: readonly TokenKind[] = ["<name>", "in", ";", ",", ")", "]", "}", "=>", "=", "then", "else"];
/** The first of these that the grammar takes brings a definition nearer to its end. */
const closers: readonly TokenKind[] = [")", "]", "}", "=>", "then", "else", "in"];
const fillers: readonly TokenKind[] = ["<name>", ">", "=", "{", "(", "|", ":", "<Name>"];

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

/** Failing all else, it keeps what comes before the first error. */
function mend(rule: string, broken: readonly Token[]): readonly Token[] {
  const mended = new Mender(rule).mend(broken);
  if (mended !== null) return mended;
  const { furthest } = matchRule(encode(broken), rule, 0);
  return new Mender(rule).mend(broken.slice(0, furthest)) ?? broken;
}

class Mender {
  private readonly rule: string;
  private budget = BUDGET;

  constructor(rule: string) {
    this.rule = rule;
  }

  /** Null if it cannot be done. */
  mend(broken: readonly Token[]): readonly Token[] | null {
    let tokens = broken;
    for (let repairs = 0; ; repairs++) {
      const { whole, refused } = this.match(tokens);
      if (whole !== null) return completed(tokens, whole);
      if (refused === 0 || repairs === MOST_REPAIRS || this.budget <= 0) return null;
      const next =
        this.capitalise(tokens, refused) ?? beginUpdate(tokens, refused) ?? this.bridge(tokens, refused);
      if (next === null && refused === tokens.length) return null;
      tokens = next ?? tokens.toSpliced(refused, 1);
    }
  }

  private match(tokens: readonly Token[]): { whole: Tree | null; refused: number } {
    this.budget -= tokens.length;
    const { tree, furthest } = matchRule(encode(tokens), this.rule, 0);
    return tree?.end === tokens.length
      ? { whole: tree, refused: Infinity }
      : { whole: null, refused: furthest };
  }

  private expected(tokens: readonly Token[], index: number): Set<TokenKind> {
    this.budget -= tokens.length;
    return expectedAt(encode(tokens), this.rule, 0, index);
  }

  /** A missing name is of whichever case its place needs. */
  private capitalise(tokens: readonly Token[], index: number): Token[] | null {
    const token = tokens.at(index);
    if (token?.kind !== "<name>" || token.start < token.end) return null;
    return this.expected(tokens, index).has("<Name>")
      ? tokens.with(index, { ...token, kind: "<Name>" })
      : null;
  }

  /**
   * Closes what is open before the refused token, one step at a time, and after each step tries the joiners.
   * Gives the trial that got furthest past that token.
   */
  private bridge(broken: readonly Token[], refused: number): Token[] | null {
    let tokens = broken;
    let best: Token[] | null = null;
    let mostTaken = 0;
    for (let index = refused; index < refused + MOST_IN_A_ROW && this.budget > 0; index++) {
      const expected = this.expected(tokens, index);
      const isExpected = (kind: TokenKind): boolean => expected.has(kind);
      // After a whole operand, `>` and `(` would only make the expression longer.
      const step = closers.find(isExpected) ?? (expected.has("+") ? undefined : fillers.find(isExpected));
      const candidates = new Set(index < tokens.length ? joiners.filter(isExpected) : []);
      if (step !== undefined) candidates.add(step);
      for (const kind of candidates) {
        const trial = inserted(tokens, index, [kind]);
        const taken = this.match(trial).refused - (index + 1);
        if (taken === Infinity) return trial;
        if (taken <= mostTaken) continue;
        best = trial;
        mostTaken = taken;
      }
      if (step === undefined) break;
      tokens = inserted(tokens, index, [step]);
    }
    return best;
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
      const index = last.end - definition.start;
      if (tokens[index].kind === ";") additions.push({ index: index + 1, kinds: ["<name>"] });
      else additions.push({ index, kinds: [";", "<name>"] });
    }
    const rows = children.filter((child) => child.rule === "row");
    const longest = rows.reduce((most, row) => Math.max(most, row.children.length), 0);
    for (const { children: parts } of rows) {
      const index = parts[parts.length - 1].start - definition.start;
      for (let count = parts.length; count < longest; count++)
        additions.push({ index, kinds: [",", "<name>"] });
    }
  }
  additions.sort((left, right) => right.index - left.index);
  return additions.reduce((result, { index, kinds }) => inserted(result, index, kinds), tokens);
}

/** A definition, the module's header or its `}`, or text that is none of these. */
interface Stretch {
  readonly start: number;
  readonly end: number;
  /** The rule that it is meant to match. */
  readonly rule: "header" | "definition" | null;
  /** If it does. */
  readonly whole: Tree | null;
}

function headerOf(tokens: Tokens, encoded: string): Stretch {
  const { kinds } = tokens;
  const start = Math.max(kinds.indexOf("module"), 0);
  const { tree } = matchRule(encoded, "header", start);
  const isAfter = (index: number): boolean => kinds[index] === "<end>" || isDefinitionKeyword(tokens, index);
  const end = tree?.end ?? kinds.findIndex((_, index) => index >= start && isAfter(index));
  return { start, end, rule: kinds[start] === "module" ? "header" : null, whole: tree };
}

/** A broken definition ends where its writer sees it end, which the indentation shows. */
function stretchAt(tokens: Tokens, encoded: string, start: number): Stretch {
  const { kinds } = tokens;
  if (kinds[start] === "}") return { start, end: start + 1, rule: null, whole: null };
  const rule = isDefinitionKeyword(tokens, start) ? "definition" : null;
  const { tree, furthest } = matchRule(encoded, "definition", start);
  if (tree !== null && furthest <= tree.end) {
    const next = kinds[tree.end];
    if (next === "}" || next === "<end>" || isDefinitionKeyword(tokens, tree.end))
      return { start, end: tree.end, rule, whole: tree };
  }
  const beginsAnother = (index: number): boolean =>
    (isDefinitionKeyword(tokens, index) || (index >= furthest && kinds[index] === "<name>")) &&
    linesUpWith(tokens, index, start);
  const latest = nextDefinition(tokens, start, furthest);
  let end = start + 1;
  while (end < latest && !beginsAnother(end)) end++;
  return { start, end, rule, whole: null };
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
  const stretches = [headerOf(tokens, encoded)];
  for (let at = stretches[0].end; at < last; at = stretches[stretches.length - 1].end)
    stretches.push(stretchAt(tokens, encoded, at));

  let broken = 0;
  const body = stretches.flatMap(({ start, end, rule, whole }) => {
    const written = all.slice(start, end);
    if (whole !== null) return completed(written, whole);
    return rule !== null && broken++ < MOST_DEFINITIONS ? mend(rule, written) : written;
  });
  const isClosed = tokens.kinds[stretches[stretches.length - 1].start] === "}";
  const mended = [...(isClosed || body.length === 0 ? body : inserted(body, body.length, ["}"])), all[last]];

  const around = stretches.find(({ start, end }) => gap !== null && start <= gap && gap < end);
  const expectedAtGap =
    around === undefined || gap === null
      ? new Set<TokenKind>()
      : expectedAt(encoded.slice(0, gap), around.rule ?? "definition", around.start, gap);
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
