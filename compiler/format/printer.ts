/**
 * Walks the concrete tree, and puts the comments back. The largest part that starts or ends at a token takes
 * that token's comments, so a comment above a definition does not break the definition's own line.
 */
import type { ConcreteModule } from "../syntax/concrete.ts";
import type { Tree } from "../syntax/ohm/matcher.ts";
import { startsLine, textAt, type TokenKind, type Tokens } from "../syntax/tokens.ts";
import { findGaps, type Comment, type CommentGaps } from "./comments.ts";
import {
  breakParent,
  hardline,
  indent,
  join,
  lineSuffix,
  lineSuffixBoundary,
  trim,
  verbatim,
} from "./layout.ts";
import type { Doc } from "./layout.ts";

/** Lays out a node of the concrete tree, given its children and the tokens between them. */
export type Rule = (printer: Printer, parts: readonly Tree[]) => Doc;

const TOKEN = "token";

export const tokenPart = (index: number): Tree => ({
  rule: TOKEN,
  start: index,
  end: index + 1,
  children: [],
});

export const isToken = (part: Tree): boolean => part.rule === TOKEN;

/** The children of a node, with a part for each token between them. */
export function partsOf({ start, end, children }: Tree): Tree[] {
  const parts: Tree[] = [];
  let at = start;
  for (const child of children) {
    while (at < child.start) parts.push(tokenPart(at++));
    parts.push(child);
    at = child.end;
  }
  while (at < end) parts.push(tokenPart(at++));
  return parts;
}

export const last = <Item>(items: readonly Item[]): Item => items[items.length - 1];

/** Only a block comment with a margin of stars is indented with its code: another may hold a drawing. */
function printComment({ text }: Comment): Doc {
  const [first, ...rest] = text.split("\n");
  if (!rest.every((line) => line.trimStart().startsWith("*"))) return verbatim(text);
  return join(hardline, [first, ...rest.map((line) => " " + line.trim())]);
}

const spaceAfter = ({ lineEndsAfter }: Comment): Doc =>
  lineEndsAfter === 0 ? " " : Array<Doc>(lineEndsAfter).fill(hardline);

function onNewLines(comments: readonly Comment[], firstBreak: Doc): Doc {
  return comments.map((comment, index) => [
    index === 0 ? firstBreak : spaceAfter(comments[index - 1]),
    printComment(comment),
  ]);
}

export class Printer {
  private readonly tokens: Tokens;
  private readonly rules: ReadonlyMap<string, Rule>;
  private readonly gaps: CommentGaps;
  private readonly pending: (() => void)[] = [];
  private readonly printed = new Set<readonly Comment[]>();

  constructor({ tokens, definitions }: ConcreteModule, rules: ReadonlyMap<string, Rule>) {
    this.tokens = tokens;
    this.rules = rules;
    this.gaps = findGaps(tokens, definitions);
  }

  /** A token's kind, or a node's rule. */
  kindOf(part: Tree): TokenKind | string {
    return isToken(part) ? this.tokens.kinds[part.start] : part.rule;
  }

  /** The kind of the token at an index. */
  kindAt(index: number): TokenKind {
    return this.tokens.kinds[index];
  }

  /** Whether the author began a line with this part. */
  startsLine(part: Tree): boolean {
    return startsLine(this.tokens, part.start);
  }

  /** Whether the author began a line with any of these parts. */
  isBroken(parts: readonly Tree[]): boolean {
    return parts.some((part) => this.startsLine(part));
  }

  spansLines({ start, end }: Tree): boolean {
    const { text, starts, ends } = this.tokens;
    return text.slice(starts[start], ends[end - 1]).includes("\n");
  }

  /** The line break to go before a part: a blank line if the author left one, or else `usual`. */
  breakBefore(part: Tree, usual: Doc): Doc {
    return this.gaps.before.get(part.start)?.isBlank ? [hardline, hardline] : usual;
  }

  /** Whether a comment lies between the part and the token before it. */
  hasCommentBefore(part: Tree): boolean {
    const gap = this.gaps.before.get(part.start);
    return gap !== undefined && gap.ofPrevious.length + gap.above.length + gap.beside.length > 0;
  }

  /** A node's layout is left empty and filled in by `complete`, so that deep nesting needs no deep stack. */
  print(part: Tree, rule = this.rules.get(part.rule)): Doc {
    return this.withComments([part], () => {
      // A bar that the parser put before a clause has no text.
      if (isToken(part)) return verbatim(textAt(this.tokens, part.start) || this.kindOf(part));
      if (rule === undefined) throw new Error(`the formatter has no rule for ${part.rule}`);
      const doc: Doc[] = [];
      this.pending.push(() => doc.push(rule(this, partsOf(part))));
      return doc;
    });
  }

  /** What `build` gives, with every node in it filled in. */
  complete(build: () => Doc): Doc {
    const earlier = this.pending.length;
    const doc = build();
    while (this.pending.length > earlier) this.pending.pop()?.();
    return doc;
  }

  /** Puts the comments before and after a run of parts outside whatever `build` makes of it. */
  withComments(parts: readonly Tree[], build: () => Doc): Doc {
    const before = this.commentsBefore(parts[0]);
    const after = this.commentsAfter(last(parts));
    return [before, build(), after];
  }

  /** The comments on the lines above a part, each with its line end. */
  commentsAbove(part: Tree): Doc {
    const above = this.take(this.gaps.before.get(part.start)?.above);
    return above.map((comment) => [printComment(comment), spaceAfter(comment)]);
  }

  /** What goes above a sign that leads its line: its own comments, or else those of the part after it. */
  commentsAboveSign(sign: Tree, next: Tree): Doc {
    const hasOwn = this.hasCommentBefore(sign) || this.gaps.after.get(next.start - 1)?.ofPrevious.length;
    return this.commentsAbove(hasOwn ? sign : next);
  }

  /** The comments above a closing bracket, which are the last lines inside it. */
  commentsInside(closer: Tree): Doc {
    const above = this.take(this.gaps.before.get(closer.start)?.above);
    return onNewLines(above, this.breakBefore(closer, hardline));
  }

  /** The comments that hang below a definition or a clause. If indented, they line up with its body. */
  commentsBelow(part: Tree): Doc {
    const below = this.gaps.after.get(part.end - 1)?.below;
    const lines = onNewLines(this.take(below?.comments), hardline);
    if (!below?.isIndented) return lines;
    return indent(this.kindAt(part.start) === "|" ? indent(lines) : lines);
  }

  /** A comment that ends its line waits for the line end, so that a comma can go before it. */
  commentsAfter(part: Tree): Doc {
    const comments = this.take(this.gaps.after.get(part.end - 1)?.ofPrevious);
    const doc = comments.map((comment) => [" ", printComment(comment)]);
    return endLine(comments) ? [lineSuffix([trim, doc]), breakParent] : doc;
  }

  private commentsBefore(part: Tree): Doc {
    const gap = this.gaps.before.get(part.start);
    if (gap === undefined) return "";
    return [
      endLine(gap.ofPrevious) ? lineSuffixBoundary : "",
      this.commentsAbove(part),
      this.take(gap.beside).map((comment) => [printComment(comment), " "]),
    ];
  }

  private take(comments: readonly Comment[] = []): readonly Comment[] {
    if (comments.length === 0 || this.printed.has(comments)) return [];
    this.printed.add(comments);
    return comments;
  }
}

const endLine = (comments: readonly Comment[]): boolean =>
  comments.some((comment) => comment.lineEndsAfter > 0);
