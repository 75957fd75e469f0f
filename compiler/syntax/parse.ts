/** Text to a syntax tree, one definition at a time, so that an error in one leaves the others whole. */
import * as messages from "../diagnostics/catalogue/syntax.ts";
import type { Message, Problem } from "../diagnostics/diagnostic.ts";
import { MAX_DEFINITION_TOKENS, MAX_MODULE_TOKENS, MAX_SYNTAX_ERRORS } from "../diagnostics/limits.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import type { Definition, Import, Item, Module } from "./ast.ts";
import { attempt } from "./to-ast/attempt.ts";
import { buildDefinition, buildImport, buildItems } from "./to-ast/definition.ts";
import { Reader, Rejection } from "./to-ast/reader.ts";
import type { ConcreteModule } from "./concrete.ts";
import { findMisaligned, unclosed } from "./explain/brackets.ts";
import { Failure } from "./explain/failure.ts";
import { explainFailure } from "./explain/index.ts";
import { moduleNameAfter } from "./header.ts";
import { insertClauseBars } from "./layout.ts";
import { tokenize } from "./lexer.ts";
import { encodeTokens, expectedAt, matchRule, type Tree } from "./ohm/matcher.ts";
import { invalidDefinition, nextDefinition, salvageImport } from "./recovery.ts";
import { remainderOf, Salvage, withoutRivals } from "./salvage.ts";
import { endsTerm, isCloser, isDefinitionKeyword, linesUpWith, spanAt, type Tokens } from "./tokens.ts";

class ModuleParser {
  private readonly tokens: Tokens;
  private readonly problems: Problem[];
  private readonly encoded: string;
  private readonly reader: Reader;
  private readonly imports: Import[] = [];
  private readonly definitions: Definition[] = [];
  private readonly salvaged = new Set<Definition>();
  private readonly onTree: (tree: Tree) => void;
  private explained = 0;

  /** `onTree` is given the concrete tree of the header, and then of each import and definition. */
  constructor(tokens: Tokens, problems: Problem[], onTree: (tree: Tree) => void) {
    this.onTree = onTree;
    this.tokens = tokens;
    this.problems = problems;
    this.encoded = encodeTokens(tokens.kinds);
    this.reader = new Reader(tokens);
  }

  parse(): Module | null {
    const { tokens, reader, imports } = this;
    const keyword = tokens.kinds.indexOf("module");
    if (keyword !== 0 && tokens.kinds[0] !== "<invalid>")
      this.report(0, keyword === -1 ? messages.noModule() : messages.beforeModule());
    if (keyword === -1) return null;

    const { tree, furthest } = matchRule(this.encoded, "header", keyword);
    let exports: Item[] | null = null;
    let start = furthest;
    if (tree === null) {
      while (tokens.kinds[start] !== "<end>" && !isDefinitionKeyword(tokens, start)) start++;
      this.explain("header", keyword, furthest, start);
    } else {
      this.onTree(tree);
      exports = buildItems(reader, tree);
    }
    const name = moduleNameAfter(tokens, keyword);
    if (name === null) return null;

    this.parseBody(tree?.end ?? start, tree === null ? null : tree.end - 1);
    const doc = reader.doc(keyword);
    const definitions = withoutRivals(this.definitions, this.salvaged);
    return { span: reader.between(keyword, tokens.kinds.length), name, doc, exports, imports, definitions };
  }

  private parseBody(first: number, opener: number | null): void {
    const { tokens } = this;
    const { kinds } = tokens;
    const last = kinds.length - 1;
    let at = first;
    let previous = first;
    let isClosed = false;
    while (at < last) {
      if (kinds[at] !== "}") {
        previous = at;
        at = this.parseDefinition(at);
      } else if (++at === last) isClosed = true;
      else if (isDefinitionKeyword(tokens, at) || kinds[at] === "}") {
        this.report(at - 1, messages.closedEarly());
        isClosed = true;
      } else {
        if (kinds[at] !== "<invalid>") this.report(at, messages.afterModule(kinds[at] === "module"));
        return;
      }
    }
    if (!isClosed && opener !== null) this.reportUnclosed(opener, previous);
  }

  /** The module's `}` may be there after all, taken by a `{` in its last definition. */
  private reportUnclosed(opener: number, lastDefinition: number): void {
    const { tokens, definitions } = this;
    // After a broken definition, there is no telling whose brace is missing.
    if (definitions.at(-1)?.kind === "invalid") return;
    const end = tokens.kinds.length - 1;
    const culprit = findMisaligned(tokens, lastDefinition, end);
    if (culprit === null || definitions.length === 0) return this.report(opener, messages.unclosedModule());
    this.problems.push(unclosed(tokens, culprit, null));
    definitions.pop();
    this.addBroken(lastDefinition, end, end);
  }

  /** Gives the token to go on from. */
  private parseDefinition(start: number): number {
    const { tokens, reader } = this;
    const cutOff = start + MAX_DEFINITION_TOKENS + 1;
    const { tree, furthest } = matchRule(this.encoded.slice(0, cutOff), "definition", start);
    const isTooLong = furthest >= cutOff;
    if (tree !== null && !isTooLong && furthest <= tree.end && this.isWhole(tree)) {
      this.onTree(tree.children[0]);
      this.add(tree.children[0]);
      return tree.end;
    }
    const end = nextDefinition(tokens, start, furthest);
    if (isTooLong) this.report(start, messages.definitionTooLong());
    else this.explain("definition", start, furthest, end);
    const salvaged = tokens.kinds[start] === "import" ? salvageImport(reader, start, end) : null;
    const next = furthest >= end && !isTooLong ? this.firstSwallowed(start, end) : end;
    if (salvaged !== null) this.imports.push(salvaged);
    else this.addBroken(start, next, isTooLong ? end : furthest);
    return next;
  }

  /** A definition that stops too soon may have taken the next ones for its own `let` or its own methods. */
  private firstSwallowed(start: number, end: number): number {
    const { tokens } = this;
    let lined = start + 1;
    while (lined < end && !(isDefinitionKeyword(tokens, lined) && linesUpWith(tokens, lined, start))) lined++;
    if (lined >= end) return end;
    const { tree, furthest } = matchRule(this.encoded, "definition", lined);
    return tree?.end === furthest && this.isWhole(tree) ? lined : end;
  }

  /** The tokens up to `explained` have had their error, so only methods that start later get one. */
  private addBroken(start: number, end: number, explained: number): void {
    const salvage = new Salvage(this.tokens, this.encoded.slice(0, start + MAX_DEFINITION_TOKENS), {
      refused: (rule, first, at, next) => {
        if (first > explained) this.explain(rule, first, at, next);
      },
      rejected: (first, problem) => {
        if (first > explained) this.problems.push(problem);
      },
    });
    const invalid = invalidDefinition(this.reader, start, end);
    const kept = salvage.definition(start, end);
    if (kept !== null) this.salvaged.add(kept);
    this.definitions.push(...(kept === null ? [invalid] : [kept, remainderOf(invalid, kept)]));
  }

  /** What lines up with the definition is a mistake of its own, such as a `const` on the next line. */
  private isWhole({ start, end }: Tree): boolean {
    const { tokens } = this;
    const next = tokens.kinds[end];
    if (next === "}" || next === "<end>" || isDefinitionKeyword(tokens, end)) return true;
    const mayBegin =
      (endsTerm(next) && !isCloser(next)) || next === "fn" || next === "{" || next === "<invalid>";
    return mayBegin && linesUpWith(tokens, end, start);
  }

  private add(tree: Tree): void {
    if (tree.rule === "import") {
      if (this.definitions.some((earlier) => earlier.kind !== "invalid" && !this.salvaged.has(earlier)))
        this.report(tree.start, messages.lateImport());
      this.imports.push(buildImport(this.reader, tree));
      return;
    }
    const built = attempt(this.tokens, tree, buildDefinition);
    if (built instanceof Rejection) {
      this.problems.push(built.problem);
      const at = this.tokens.starts.indexOf(built.problem.span.start, tree.start);
      this.addBroken(tree.start, tree.end, at);
    } else this.definitions.push(built);
  }

  private explain(rule: string, start: number, at: number, end: number): void {
    const { tokens } = this;
    if (tokens.kinds[at] === "<invalid>" || this.explained++ > MAX_SYNTAX_ERRORS) return;
    const expected = expectedAt(this.encoded, rule, start, at);
    this.problems.push(explainFailure(new Failure(tokens, start, at, end, expected)));
  }

  private report(index: number, message: Message): void {
    this.problems.push({ ...message, span: spanAt(this.tokens, index) });
  }
}

export interface Parsed {
  /** Null only if the file is too long or does not say which module it is. */
  readonly module: Module | null;
  readonly problems: Problem[];
  /** With a bar of no width before each clause that has none. */
  readonly tokens: Tokens;
}

export function parseModule({ text }: SourceFile): Parsed {
  return parse(text, () => {});
}

/** Keeps the concrete trees too, which a build has no use for. There are none after a problem. */
export function parseConcrete(text: string): Parsed & { readonly concrete: ConcreteModule | null } {
  const trees: Tree[] = [];
  const parsed = parse(text, (tree) => trees.push(tree));
  if (parsed.problems.length > 0) return { ...parsed, concrete: null };
  return { ...parsed, concrete: { tokens: parsed.tokens, header: trees[0], definitions: trees.slice(1) } };
}

/** For tokens that have been mended. What is still wrong with them is not told. */
export function parseTokens(tokens: Tokens): Module | null {
  return new ModuleParser(tokens, [], () => {}).parse();
}

function parse(text: string, onTree: (tree: Tree) => void): Parsed {
  const { tokens: written, problems } = tokenize(text);
  const tokens = insertClauseBars(written);
  const count = written.kinds.length - 1;
  if (count > MAX_MODULE_TOKENS)
    return {
      module: null,
      problems: [{ ...messages.moduleTooLong(), span: spanAt(written, count - 1) }],
      tokens,
    };
  const module = new ModuleParser(tokens, problems, onTree).parse();
  const unlisted = problems.sort((a, b) => a.span.start - b.span.start).splice(MAX_SYNTAX_ERRORS);
  if (unlisted.length > 0) problems.push({ ...messages.tooManyErrors(), span: unlisted[0].span });
  return { module, problems, tokens };
}
