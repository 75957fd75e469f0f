/** Puts a `|` of no width before each clause of a block whose clauses are laid out by column. */
import { columnAt, endsTerm, isCloser, isOpener, startsLine, type Tokens } from "./tokens.ts";

interface Bracket {
  /** A `match` or `fold` directly inside still waits for its block. */
  awaitsBlock: boolean;
  /** The column of its clauses, if it is a block with no bars. */
  readonly column: number | null;
}

function findClauseStarts(tokens: Tokens): number[] {
  const { kinds } = tokens;
  const found: number[] = [];
  const outer: Bracket[] = [];
  let bracket: Bracket = { awaitsBlock: false, column: null };
  for (let index = 0; index < kinds.length - 1; index++) {
    const kind = kinds[index];
    if (bracket.column !== null && startsClause(tokens, index, bracket.column)) found.push(index);
    if (kind === "match" || kind === "fold") bracket.awaitsBlock = true;
    else if (kind === "|" || kind === "=") bracket.awaitsBlock = false;
    else if (isCloser(kind)) bracket = outer.pop() ?? bracket;
    else if (isOpener(kind)) {
      const before = kinds[index - 1];
      const isBlock: boolean =
        kind === "{" && bracket.awaitsBlock && (before === "match" || endsTerm(before));
      if (isBlock) bracket.awaitsBlock = false;
      outer.push(bracket);
      const hasNoBars: boolean = isBlock && kinds[index + 1] !== "|";
      bracket = { awaitsBlock: false, column: hasNoBars ? columnAt(tokens, index + 1) : null };
    }
  }
  return found;
}

function startsClause(tokens: Tokens, index: number, column: number): boolean {
  const kind = tokens.kinds[index];
  if (kind === "|" || kind === "when" || kind === "otherwise" || isCloser(kind)) return false;
  return tokens.kinds[index - 1] === "{" || (startsLine(tokens, index) && columnAt(tokens, index) === column);
}

export function insertClauseBars(tokens: Tokens): Tokens {
  const clauseStarts = new Set(findClauseStarts(tokens));
  if (clauseStarts.size === 0) return tokens;
  const result: Tokens = { ...tokens, kinds: [], starts: [], ends: [] };
  tokens.kinds.forEach((kind, index) => {
    const start = tokens.starts[index];
    if (clauseStarts.has(index)) {
      result.kinds.push("|");
      result.starts.push(start);
      result.ends.push(start);
    }
    result.kinds.push(kind);
    result.starts.push(start);
    result.ends.push(tokens.ends[index]);
  });
  return result;
}
