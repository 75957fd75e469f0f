/** What the builders of the syntax tree share: access to tokens, and the checks that the grammar leaves out. */
import * as messages from "../../diagnostics/catalogue/syntax.ts";
import type { Message, Problem } from "../../diagnostics/diagnostic.ts";
import { MAX_ARITY, MAX_NESTING } from "../../diagnostics/limits.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Literal, Name, QualifiedName } from "../ast.ts";
import { decimalValue, integerValue, unquote } from "../literals.ts";
import type { Tree } from "../ohm/matcher.ts";
import { spanAt, textAt, type TokenKind, type Tokens } from "../tokens.ts";

/** Thrown to give up on a definition. */
export class Rejection {
  readonly problem: Problem;

  constructor(span: Span, message: Message) {
    this.problem = { ...message, span };
  }
}

export const childOf = (tree: Tree, rule: string): Tree | undefined =>
  tree.children.find((child) => child.rule === rule);

export const childrenOf = (tree: Tree, rule: string): Tree[] =>
  tree.children.filter((child) => child.rule === rule);

export const lastChild = ({ children }: Tree): Tree => children[children.length - 1];

export class Reader {
  readonly tokens: Tokens;
  readonly kinds: readonly TokenKind[];
  private depth = 0;

  constructor(tokens: Tokens) {
    this.tokens = tokens;
    this.kinds = tokens.kinds;
  }

  /** The span of the tokens from `start` up to `end`. */
  between(start: number, end: number): Span {
    return { start: this.tokens.starts[start], end: this.tokens.ends[end - 1] };
  }

  span(tree: Tree): Span {
    return this.between(tree.start, tree.end);
  }

  doc(start: number): string | null {
    return this.tokens.docs.get(this.tokens.starts[start]) ?? null;
  }

  name(index: number): Name {
    const text = textAt(this.tokens, index);
    return {
      text: this.kinds[index] === "<operator>" ? text.slice(1, -1) : text,
      span: spanAt(this.tokens, index),
    };
  }

  /** The names in a bracketed list of nothing else. */
  names(tree: Tree): Name[] {
    const names: Name[] = [];
    for (let index = tree.start + 1; index < tree.end - 1; index += 2) names.push(this.name(index));
    return names;
  }

  qualifiedName(index: number): QualifiedName {
    const { text, span } = this.name(index);
    const kind = this.kinds[index];
    if (kind !== "<Module.name>" && kind !== "<Module.Name>") return { text, span, qualifier: null };
    const dot = text.lastIndexOf(".");
    return { text: text.slice(dot + 1), span, qualifier: text.slice(0, dot) };
  }

  literal(index: number, negative: boolean): Literal {
    const { tokens } = this;
    const kind = this.kinds[index];
    if (kind === "true" || kind === "false") return { kind: "bool", value: kind === "true" };
    if (kind === "<integer>")
      return { kind: "integer", magnitude: integerValue(textAt(tokens, index)), negative };
    if (kind === "<decimal>") {
      return { kind: "decimal", ...decimalValue((negative ? "-" : "") + textAt(tokens, index)) };
    }
    const value = unquote(tokens.text, tokens.starts[index], tokens.ends[index]);
    return kind === "<string>"
      ? { kind: "string", value }
      : { kind: "char", codePoint: value.codePointAt(0) ?? 0 };
  }

  /** Bounds the builders' own recursion. Pair it with `leave`. */
  enter(tree: Tree): void {
    if (++this.depth > MAX_NESTING) throw new Rejection(spanAt(this.tokens, tree.start), messages.tooDeep());
  }

  leave(): void {
    this.depth--;
  }

  /** Checks a list that later phases turn into nesting, as they do parameters into curried functions. */
  limited<Item>(items: Item[], tree: Tree, what: messages.Counted): Item[] {
    if (items.length > MAX_ARITY) throw new Rejection(this.span(tree), messages.tooMany(what, items.length));
    return items;
  }
}
