/**
 * Gives each comment to the token that it is about: one at the end of a line to the code before it, and one on
 * a line of its own to the code after it, unless it hangs below a definition or a clause.
 */
import type { Span } from "../diagnostics/source.ts";
import type { Tree } from "../syntax/ohm/matcher.ts";
import { endsTerm, startsLine, type TokenKind, type Tokens } from "../syntax/tokens.ts";

export interface Comment {
  readonly text: string;
  readonly start: number;
  /** Line ends between the comment and the next comment or token. Two stands for any blank lines. */
  readonly lineEndsAfter: number;
}

/** What lies between two tokens of code. */
export interface CommentGap {
  readonly ofPrevious: readonly Comment[];
  /** The lines that hang below the definition or clause which the previous token ends. */
  readonly below?: { readonly comments: readonly Comment[]; readonly isIndented: boolean };
  /** Whether a blank line sets the next token, with its comments, apart from the previous one. */
  readonly isBlank: boolean;
  /** The next token's comments that are on earlier lines. */
  readonly above: readonly Comment[];
  /** The next token's comments on its own line. */
  readonly beside: readonly Comment[];
}

export interface CommentGaps {
  /** By the index of the token that follows. A gap with no comment and no blank line has no entry. */
  readonly before: ReadonlyMap<number, CommentGap>;
  /** The same gaps, by the index of the token that they follow. */
  readonly after: ReadonlyMap<number, CommentGap>;
}

// prettier-ignore
const continuations: ReadonlySet<TokenKind> = new Set([
  "<<", "^", "/", "%", "+", "-", "<>", "++", "+++", "::", "==", "!=", "<=", "&&", "||", "|.", ".|", "$.", ".$",
  "*", "->", "or",
]);

/** Whether the layout may drop the token or take it to another line, so that no comment can belong to it. */
function mayMove(tokens: Tokens, index: number): boolean {
  const { kinds } = tokens;
  if (kinds[index] === "," || kinds[index] === ";") return true;
  if (kinds[index] === "|") return kinds[index - 1] === "=";
  const isBinary = continuations.has(kinds[index]) && endsTerm(kinds[index - 1]);
  return isBinary && !startsLine(tokens, index) && startsLine(tokens, index + 1);
}

/** A comment, or a token that may move. */
interface Piece extends Span {
  readonly isComment: boolean;
}

function lineEndsIn(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end && count < 2; at++) if (text[at] === "\n") count++;
  return count;
}

/** `pieces` lie in `between`, which follows the token `previous`. */
function divide(tokens: Tokens, previous: number, between: Span, pieces: readonly Piece[]): CommentGap {
  const { text, kinds } = tokens;
  const comments: Comment[] = [];
  let lineEndsFirst = lineEndsIn(text, between.start, pieces[0]?.start ?? between.end);
  let beforeSeparator = -1;
  pieces.forEach((piece, index) => {
    const lineEnds = lineEndsIn(text, piece.end, pieces[index + 1]?.start ?? between.end);
    const last = comments.at(-1);
    if (piece.isComment) {
      const { start, end } = piece;
      comments.push({ text: text.slice(start, end).trimEnd(), start, lineEndsAfter: lineEnds });
      return;
    }
    if (beforeSeparator === -1) beforeSeparator = comments.length;
    if (last === undefined) lineEndsFirst = Math.max(lineEndsFirst, lineEnds);
    else comments[comments.length - 1] = { ...last, lineEndsAfter: Math.max(last.lineEndsAfter, lineEnds) };
  });

  const endsLine = (comment: Comment): boolean => comment.lineEndsAfter > 0;
  const countOfPrevious = (): number => {
    if (previous < 0 || lineEndsFirst > 0) return 0;
    if (comments.some(endsLine)) return comments.findIndex(endsLine) + 1;
    if (beforeSeparator !== -1) return beforeSeparator;
    return endsTerm(kinds[previous]) ? comments.length : 0;
  };
  const ofPrevious = comments.splice(0, countOfPrevious());
  const above = comments.splice(0, comments.findLastIndex(endsLine) + 1);
  const isBlank = (ofPrevious.at(-1)?.lineEndsAfter ?? lineEndsFirst) > 1;
  return { ofPrevious, isBlank, above, beside: comments };
}

/**
 * Comments just below a definition or a clause are its own if a blank line follows them, or if they are further in than
 * both it and the next token:
 *
 *     type Shape
 *       = Dot
 *       // | Line
 *     let origin = Dot
 */
function withCommentsBelow({ text, starts }: Tokens, gap: CommentGap, ended: Tree, next: number): CommentGap {
  if (gap.isBlank || gap.above.length === 0) return gap;
  const columnOf = (offset: number): number => offset - text.lastIndexOf("\n", offset);
  const margin = Math.max(columnOf(starts[ended.start]), columnOf(starts[next]));
  const isInside = (comment: Comment): boolean =>
    columnOf(comment.start) > margin && !/^\/(\/\/|\*\*)/.test(comment.text);
  const isIndented = isInside(gap.above[0]);
  const isLast = ({ lineEndsAfter }: Comment, index: number): boolean => {
    if (!isIndented) return lineEndsAfter > 1;
    const following = gap.above.at(index + 1);
    return lineEndsAfter > 0 && (following === undefined || !isInside(following));
  };
  const count = gap.above.findIndex(isLast) + 1;
  if (count === 0) return gap;
  const comments = gap.above.slice(0, count);
  const isBlank = comments[count - 1].lineEndsAfter > 1;
  return { ...gap, below: { comments, isIndented }, isBlank, above: gap.above.slice(count) };
}

const linesOfBlocks: ReadonlySet<string> = new Set([
  "clause",
  "row",
  "function",
  "constant",
  "clauses",
  "method",
]);

/** The outermost one that ends at each token. */
function definitionsAndClauses(definitions: readonly Tree[]): Map<number, Tree> {
  const byLastToken = new Map(definitions.map((definition) => [definition.end - 1, definition]));
  const waiting = [...definitions];
  for (const tree of waiting) {
    if (linesOfBlocks.has(tree.rule) && !byLastToken.has(tree.end - 1)) byLastToken.set(tree.end - 1, tree);
    for (const child of tree.children) waiting.push(child);
  }
  return byLastToken;
}

/** The text must end in a line end, so that a comment on its last line is like any other. */
export function findGaps(tokens: Tokens, definitions: readonly Tree[]): CommentGaps {
  const byLastToken = definitionsAndClauses(definitions);
  const { text, kinds, starts, ends, comments } = tokens;
  const before = new Map<number, CommentGap>();
  const after = new Map<number, CommentGap>();
  let previous = -1;
  let pieces: Piece[] = [];
  let nextComment = 0;
  for (let index = 0; index < kinds.length; index++) {
    const start = kinds[index] === "<end>" ? text.length : starts[index];
    for (; nextComment < comments.length && comments[nextComment].start < start; nextComment++)
      pieces.push({ ...comments[nextComment], isComment: true });
    if (mayMove(tokens, index)) {
      pieces.push({ start, end: ends[index], isComment: false });
      continue;
    }
    let gap = divide(tokens, previous, { start: previous < 0 ? 0 : ends[previous], end: start }, pieces);
    const ended = byLastToken.get(previous);
    if (ended !== undefined) gap = withCommentsBelow(tokens, gap, ended, index);
    if (gap.isBlank || pieces.some((piece) => piece.isComment)) {
      before.set(index, gap);
      after.set(previous, gap);
    }
    previous = index;
    pieces = [];
  }
  return { before, after };
}
