/** Text to tokens. Whatever is not a token is reported here, and becomes `<invalid>`. */
import * as messages from "../diagnostics/catalogue/syntax.ts";
import type { Message, Problem, Report } from "../diagnostics/diagnostic.ts";
import { MAX_MODULE_TOKENS } from "../diagnostics/limits.ts";
import { unquote } from "./literals.ts";
import { endsTerm, isDefinitionKeyword, tokenKinds, type TokenKind, type Tokens } from "./tokens.ts";

const primitives = ["bignum", "bool", "char", "double", "float", "int32", "int64", "nat", "string", "unit"];
const contextualWords = ["do", "namespace", "otherwise"];

const reservedWords: ReadonlyMap<string, TokenKind> = new Map([
  ...tokenKinds
    .filter((kind) => /^[a-z]+$/.test(kind) && !contextualWords.includes(kind))
    .map((kind) => [kind, kind] as const),
  ...primitives.map((word) => [word, "<primitive>"] as const),
]);

export const isReservedWord = (word: string): boolean => reservedWords.has(word);

/** For each first character, the longest first. */
const symbols: readonly (readonly TokenKind[])[] = (() => {
  const table = Array.from({ length: 128 }, (): TokenKind[] => []);
  for (const kind of tokenKinds) if (!/[a-z…]/.test(kind)) table[kind.charCodeAt(0)].push(kind);
  return table.map((kinds) => kinds.sort((a, b) => b.length - a.length));
})();

const NUMBER =
  /0[xX][\da-fA-F][\da-fA-F_]*|0[bB][01][01_]*|0[oO][0-7][0-7_]*|\d[\d_]*((?:\.\d[\d_]*)?(?:[eE][+-]?\d+)?[fF]?)/y;
const CHAR = /'(?:\\.)?[^'\n]*'/y;
const BACKTICKS = /`[^`\n]*`/y;
const OPERATOR_NAME = /^`[-+*/%^<>=!&|:.$]+`$/;
const CURLY_QUOTED = /[“”„][^“”"\n]*[“”"]?|[‘’][^‘’'\n]*[‘’']?/y;
const FOREIGN_WORD = /[\p{L}\p{M}\p{N}_$']+/uy;
const WORD_INTRUDER = /[\p{L}\p{M}\p{N}']|\$(?!\.)/uy;
/** The symbols from a stray one on, and in the group those just before it. */
const SYMBOLS_AROUND = /(?<=([-+*%^<>!&|]{0,3}))[?&$~][-+*%^<>!&|?$~.]*/y;
const BLANK = /[\s\u200b]/;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isUpper = (code: number): boolean => code >= 65 && code <= 90;
const isLower = (code: number): boolean => (code >= 97 && code <= 122) || code === 95;

class Lexer {
  readonly tokens: Tokens;
  readonly problems: Problem[] = [];
  /** Where the strings that span lines start. */
  readonly longStrings: number[] = [];
  hasUnclosedString = false;
  private readonly text: string;
  private readonly stringToCut: number;
  private at = 0;
  private doc: string | null = null;

  constructor(text: string, stringToCut: number) {
    this.text = text;
    this.stringToCut = stringToCut;
    this.tokens = { text, kinds: [], starts: [], ends: [], docs: new Map(), comments: [] };
  }

  run(enough: number): this {
    const { text, tokens } = this;
    while (this.at < text.length && tokens.kinds.length <= MAX_MODULE_TOKENS) {
      const code = text.charCodeAt(this.at);
      if (code === 32 || code === 10) this.at++;
      else if (isLower(code)) {
        this.word();
        if (this.at > enough && isDefinitionKeyword(tokens, tokens.kinds.length - 1)) break;
      } else if (isUpper(code)) this.capitalised();
      else if (isDigit(code)) this.number();
      else this.other(code);
    }
    this.at = tokens.ends.at(-1) ?? 0;
    this.add("<end>", this.at);
    return this;
  }

  private add(kind: TokenKind, end: number): void {
    const { tokens } = this;
    if (this.doc !== null) tokens.docs.set(this.at, this.doc);
    this.doc = null;
    tokens.kinds.push(kind);
    tokens.starts.push(this.at);
    tokens.ends.push(end);
    this.at = end;
  }

  private readonly report: Report = (span, message) => {
    this.problems.push({ ...message, span });
  };

  private reject(end: number, message: Message): void {
    this.report({ start: this.at, end }, message);
    this.add("<invalid>", end);
  }

  private match(pattern: RegExp, at = this.at): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  private wordEnd(start: number): number {
    for (let end = start; ; end++) {
      const code = this.text.charCodeAt(end);
      if (!isLower(code) && !isUpper(code) && !isDigit(code)) return end;
    }
  }

  private lineEnd(): number {
    const end = this.text.indexOf("\n", this.at);
    return end === -1 ? this.text.length : end;
  }

  private addName(kind: TokenKind, end: number): void {
    const next = this.text.charCodeAt(end);
    const mayGoOn = next > 127 || next === 36 || (next === 39 && kind === "<name>");
    const intruder = mayGoOn ? this.match(WORD_INTRUDER, end) : null;
    if (intruder === null) this.add(kind, end);
    else this.reject(end + (this.match(FOREIGN_WORD, end)?.[0].length ?? 1), messages.badName(intruder[0]));
  }

  private word(): void {
    const end = this.wordEnd(this.at);
    const word = this.text.slice(this.at, end);
    const isNamespace = word === "namespace" && this.tokens.kinds.at(-1) === "import";
    this.addName(isNamespace ? "namespace" : (reservedWords.get(word) ?? "<name>"), end);
  }

  /** `A.B.f` is one token, but not after a dot: `c.Next.Now` observes twice. */
  private capitalised(): void {
    const { text } = this;
    let kind: TokenKind = "<Name>";
    let end = this.wordEnd(this.at);
    const isLabel = this.tokens.kinds.at(-1) === ".";
    while (!isLabel && kind !== "<Module.name>" && text[end] === ".") {
      const next = text.charCodeAt(end + 1);
      if (!isUpper(next) && !isLower(next)) break;
      kind = isUpper(next) ? "<Module.Name>" : "<Module.name>";
      end = this.wordEnd(end + 1);
    }
    this.addName(kind, end);
  }

  private number(): void {
    const [digits, fraction] = this.match(NUMBER) ?? [""];
    const end = this.at + digits.length;
    const wordEnd = this.wordEnd(end);
    if (wordEnd > end) this.reject(wordEnd, messages.badNumber(this.text.slice(this.at, wordEnd)));
    else this.add(fraction ? "<decimal>" : "<integer>", end);
  }

  private other(code: number): void {
    const { text, at } = this;
    const character = text[at];
    const next = text.charAt(at + 1);
    if (character === "/" && next === "/") return this.lineComment();
    if (character === "/" && next === "*") return this.blockComment();
    if (character === '"') return this.string();
    if (character === "'") return this.char();
    if (character === "`") return this.backticks();
    if (character === "#" && !/^\s*\{/.test(text.slice(at + 1, at + 9))) return this.foreignComment("#");
    if (character === "-" && next === "-" && /^[\s|-]?$/.test(text.charAt(at + 2)))
      return this.foreignComment("--");
    if (character === ">" && (next === ">" || next === "=")) return this.add(">…", at + 1);
    if (character === "<" && next === "-" && !BLANK.test(text.charAt(at + 2))) return this.add("<…", at + 1);
    if (code < symbols.length) {
      for (const kind of symbols[code]) if (text.startsWith(kind, at)) return this.symbol(kind);
    }
    if (BLANK.test(character)) this.at++;
    else this.stray();
  }

  /** `do` and `otherwise` are keywords only before the symbol that their construct goes on with. */
  private symbol(kind: TokenKind): void {
    const { kinds, starts, ends } = this.tokens;
    const last = kinds.length - 1;
    if ((kind === "{" || kind === "=>") && kinds[last] === "<name>") {
      const word = this.text.slice(starts[last], ends[last]);
      if (kind === "{" && word === "do") kinds[last] = "do";
      if (kind === "=>" && word === "otherwise" && endsTerm(kinds[last - 1])) kinds[last] = "otherwise";
    }
    this.add(kind, this.at + kind.length);
  }

  private lineComment(): void {
    const end = this.lineEnd();
    if (this.text[this.at + 2] === "/" && this.text[this.at + 3] !== "/") {
      const line = this.text.slice(this.at + 3, end).replace(/^ /, "");
      this.doc = (this.doc === null ? "" : this.doc + "\n") + line.trimEnd();
    }
    this.skipComment(end);
  }

  private skipComment(end: number): void {
    this.tokens.comments.push({ start: this.at, end });
    this.at = end;
  }

  private blockComment(): void {
    const { text, at } = this;
    const close = text.indexOf("*/", at + 2);
    if (close === -1) {
      this.report({ start: at, end: at + 2 }, messages.unclosedComment());
      return this.add("<invalid>", text.length);
    }
    if (text[at + 2] === "*" && close > at + 2) this.doc = blockDoc(text.slice(at + 3, close));
    this.skipComment(close + 2);
  }

  /** The rest of the line is skipped as its writer meant, so the code round it still parses. */
  private foreignComment(marker: string): void {
    this.report({ start: this.at, end: this.at + marker.length }, messages.foreignComment(marker));
    this.at = this.lineEnd();
  }

  private string(): void {
    const { text, at } = this;
    let end = at + 1;
    let spansLines = false;
    for (; end < text.length && text[end] !== '"'; end++) {
      if (text[end] === "\\") end++;
      if (text[end] === "\n") spansLines = true;
    }
    if (end >= text.length || at === this.stringToCut) {
      this.hasUnclosedString = true;
      return this.reject(this.lineEnd(), messages.unclosedString());
    }
    if (spansLines) this.longStrings.push(at);
    unquote(text, at, end + 1, this.report);
    this.add("<string>", end + 1);
  }

  private char(): void {
    const quoted = this.match(CHAR)?.[0];
    if (quoted === undefined) return this.reject(this.at + 1, messages.unclosedChar());
    const end = this.at + quoted.length;
    const problemsBefore = this.problems.length;
    const { length } = Array.from(unquote(this.text, this.at, end, this.report));
    if (this.problems.length > problemsBefore) this.add("<invalid>", end);
    else if (length === 1) this.add("<char>", end);
    else this.reject(end, messages.notOneCharacter());
  }

  private backticks(): void {
    const quoted = this.match(BACKTICKS)?.[0] ?? "`";
    if (OPERATOR_NAME.test(quoted)) this.add("<operator>", this.at + quoted.length);
    else this.reject(this.at + quoted.length, messages.badBackticks(quoted));
  }

  private stray(): void {
    const { text, at } = this;
    const quoted = this.match(CURLY_QUOTED)?.[0];
    if (quoted !== undefined) return this.reject(at + quoted.length, messages.curlyQuotes(quoted[0]));
    const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
    if (/\p{L}/u.test(character)) return this.addName("<name>", at);
    const operator = this.match(SYMBOLS_AROUND);
    if (operator === null || operator[0].length + operator[1].length === 1)
      return this.reject(at + character.length, messages.strayCharacter(character));
    this.reject(at + operator[0].length, messages.unknownOperator(operator[1] + operator[0]));
  }
}

function blockDoc(body: string): string {
  const lines = body.split("\n").map((line) => line.trimEnd());
  const rest = lines.slice(1).filter((line) => line !== "");
  const hasStars = rest.every((line) => /^\s*\*/.test(line));
  const indent = rest.reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  const strip = (line: string): string => (hasStars ? line.replace(/^\s*\* ?/, "") : line.slice(indent));
  return [lines[0], ...lines.slice(1).map(strip)].join("\n").trim();
}

/** Lexing stops at the first definition keyword that ends past the offset `enough`, or one token past the limit. */
export function tokenize(text: string, enough = text.length): { tokens: Tokens; problems: Problem[] } {
  const lexer = new Lexer(text, -1).run(enough);
  if (!lexer.hasUnclosedString) return lexer;
  // One missing quote turns every later string inside out, so blame the earliest string that explains it.
  for (const start of lexer.longStrings.slice(0, 8).sort((a, b) => suspicion(text, b) - suspicion(text, a))) {
    const retry = new Lexer(text, start).run(enough);
    if (retry.problems.length <= lexer.problems.length) return retry;
  }
  return lexer;
}

/** A string that holds what looks like code has probably run past its intended end. */
function suspicion(text: string, start: number): number {
  const body = text.slice(start + 1, text.indexOf('"', start + 1));
  return Number(/\n\s*(fun|let|type|in|else|\|)\s|[(=,+]\s*$/.test(body));
}
