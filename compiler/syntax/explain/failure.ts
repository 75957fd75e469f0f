/** A place where the grammar refused a token, and the questions that explanations ask about it. */
import type { Message, Problem } from "../../diagnostics/diagnostic.ts";
import { isCloser, isOpener, startsLine, textAt, type TokenKind, type Tokens } from "../tokens.ts";

export class Failure {
  readonly tokens: Tokens;
  /** The definition's first token, the refused one, and the first of the next definition. */
  readonly start: number;
  readonly at: number;
  readonly end: number;
  readonly expected: ReadonlySet<TokenKind>;
  /** The innermost bracket still open at the refused token. */
  readonly opener: number | null;

  constructor(tokens: Tokens, start: number, at: number, end: number, expected: ReadonlySet<TokenKind>) {
    this.tokens = tokens;
    this.start = start;
    this.at = at;
    this.end = end;
    this.expected = expected;
    this.opener = this.findBefore(at, (index) => isOpener(tokens.kinds[index]));
  }

  /** Offsets count tokens from the refused one. */
  kind(offset = 0): TokenKind | undefined {
    return this.tokens.kinds[this.at + offset];
  }

  text(offset = 0): string {
    return this.kind(offset) === undefined ? "" : textAt(this.tokens, this.at + offset);
  }

  is(...kinds: TokenKind[]): boolean {
    return kinds.includes(this.tokens.kinds[this.at]);
  }

  follows(...kinds: TokenKind[]): boolean {
    return this.at > this.start && kinds.includes(this.tokens.kinds[this.at - 1]);
  }

  wants(kind: TokenKind): boolean {
    return this.expected.has(kind);
  }

  /** Whether there is no space before the token at this offset. */
  touches(offset = 0): boolean {
    return this.tokens.ends[this.at + offset - 1] === this.tokens.starts[this.at + offset];
  }

  get keyword(): TokenKind {
    return this.tokens.kinds[this.start];
  }

  get stopsShort(): boolean {
    return this.at >= this.end;
  }

  get startsLine(): boolean {
    return startsLine(this.tokens, this.at);
  }

  get wantsExpression(): boolean {
    return this.wants("fn");
  }

  get wantsPattern(): boolean {
    return this.wants("<string>") && !this.wantsExpression;
  }

  get wantsType(): boolean {
    return this.wants("<primitive>") && this.wants("{");
  }

  get afterExpression(): boolean {
    return this.wants("+");
  }

  get afterPattern(): boolean {
    return this.wants("as");
  }

  get afterType(): boolean {
    return this.wants("->");
  }

  get inClauses(): boolean {
    return this.wants("|") && this.findBefore(this.at, (index) => this.tokens.kinds[index] === "=>") !== null;
  }

  get inDo(): boolean {
    return this.opener !== null && this.tokens.kinds[this.opener - 1] === "do";
  }

  /** The nearest token before `from` that passes the test, within the same brackets or opening them. */
  findBefore(from: number, test: (index: number) => boolean): number | null {
    const { kinds } = this.tokens;
    for (let index = from - 1, depth = 0; index >= this.start && depth >= 0; index--) {
      if (depth === 0 && test(index)) return index;
      if (isCloser(kinds[index])) depth++;
      else if (isOpener(kinds[index])) depth--;
    }
    return null;
  }

  /** The first of these kinds from the refused token on, within the same brackets and on the same line. */
  findAhead(...wanted: TokenKind[]): TokenKind | null {
    const { kinds } = this.tokens;
    for (let index = this.at, depth = 0; index < this.end && depth >= 0; index++) {
      if (index > this.at && startsLine(this.tokens, index)) break;
      if (depth === 0 && wanted.includes(kinds[index])) return kinds[index];
      if (isOpener(kinds[index])) depth++;
      else if (isCloser(kinds[index])) depth--;
    }
    return null;
  }

  problem(message: Message, first = this.at, last = first): Problem {
    return { ...message, span: { start: this.tokens.starts[first], end: this.tokens.ends[last] } };
  }
}
