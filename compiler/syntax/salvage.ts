/**
 * What can be kept of a definition with a syntax error. A value keeps its name, doc comment, parameters and
 * annotation, round an `invalid` body. A trait or an instance keeps its head, and each method is tried alone.
 */
import type { Problem } from "../diagnostics/diagnostic.ts";
import type * as ast from "./ast.ts";
import { matchRule, type Tree } from "./ohm/matcher.ts";
import { nextDefinition, nextSignature } from "./recovery.ts";
import { attempt } from "./to-ast/attempt.ts";
import {
  annotated,
  buildInstance,
  buildSignature,
  buildTrait,
  buildValue,
  parametersOrUnit,
} from "./to-ast/definition.ts";
import { childOf, Reader, Rejection } from "./to-ast/reader.ts";
import { linesUpWith, type TokenKind, type Tokens } from "./tokens.ts";

/** Told of the methods that are broken too, each by its first token. */
export interface MethodErrors {
  refused(rule: string, start: number, at: number, end: number): void;
  rejected(start: number, problem: Problem): void;
}

/** How the methods of a trait, or those of an instance, are read. */
interface Members<Method> {
  readonly rule: string;
  readonly starters: readonly TokenKind[];
  build(reader: Reader, tree: Tree): Method;
  /** Where to go on from after a broken one. */
  next(tokens: Tokens, start: number, failure: number): number;
  salvage(start: number, end: number): Method | null;
}

const isValueName = (kind: TokenKind): boolean => kind === "<name>" || kind === "<operator>";

export class Salvage {
  private readonly tokens: Tokens;
  private readonly encoded: string;
  private readonly reader: Reader;
  private readonly errors: MethodErrors;

  constructor(tokens: Tokens, encoded: string, errors: MethodErrors) {
    this.tokens = tokens;
    this.encoded = encoded;
    this.reader = new Reader(tokens);
    this.errors = errors;
  }

  definition(start: number, end: number): ast.Definition | null {
    switch (this.tokens.kinds[start]) {
      case "fun":
      case "let":
      case "unfold":
        return this.value(start, end);
      case "fold":
        return this.fold(start, end);
      case "trait":
        return this.trait(start, end) ?? this.instance(start, end);
      case "instance":
        return this.instance(start, end);
      default:
        return null;
    }
  }

  private head<Head extends ast.Node>(
    rule: string,
    start: number,
    build: (reader: Reader, tree: Tree) => Head,
  ): { node: Head; end: number } | null {
    const { tree } = matchRule(this.encoded, rule, start);
    if (tree === null) return null;
    const node = attempt(this.tokens, tree, build);
    return node instanceof Rejection ? null : { node, end: tree.end };
  }

  private nameOnly(start: number, name: number, end: number): ast.MethodSignature | null {
    const { reader } = this;
    if (!isValueName(reader.kinds[name])) return null;
    const doc = reader.doc(start);
    return {
      span: reader.between(start, end),
      name: reader.name(name),
      doc,
      annotation: null,
      constraints: [],
    };
  }

  private value(start: number, end: number): ast.FunctionDefinition | ast.LetDefinition | null {
    const named = this.nameOnly(start, start + 1, end);
    if (named === null) return null;
    const { span, name } = named;
    const body: ast.Expression = { kind: "invalid", span };
    const bare: ast.LetDefinition = { kind: "let", ...named, body };
    const head = this.head("valueHead", start, (reader, tree): ast.FunctionDefinition | ast.LetDefinition => {
      const keyword = reader.kinds[start];
      const common = { ...annotated(reader, tree), span, body };
      if (childOf(tree, "parameters") !== undefined || keyword === "unfold")
        return { kind: "function", ...common, parameters: parametersOrUnit(reader, tree, name) };
      // In `fun f : t = ...` there is no telling whether `t` is the whole type or the result's.
      return keyword === "fun" && reader.kinds[tree.end - 1] === "=" ? bare : { kind: "let", ...common };
    });
    return head?.node ?? bare;
  }

  /** It stays a fold, so that other folds may still name it in their patterns. */
  private fold(start: number, end: number): ast.Definition | null {
    const value = this.value(start, end);
    if (value === null) return null;
    const { span, name, doc, constraints, body } = value;
    const clause: ast.Clause = {
      span,
      patterns: [{ kind: "wildcard", span }],
      choices: [{ guard: null, body }],
    };
    const annotation = value.kind === "let" ? value.annotation : null;
    return { kind: "fold", span, name, doc, annotation, constraints, clauses: [clause] };
  }

  private trait(start: number, end: number): ast.TraitDefinition | null {
    const head = this.head("traitHead", start, buildTrait);
    if (head === null) return null;
    const methods = this.methods<ast.MethodSignature>(start, head.end, end, {
      rule: "traitMember",
      starters: ["fun", "<name>", "<operator>"],
      build: buildSignature,
      next: nextSignature,
      salvage: (first, next) =>
        this.nameOnly(first, isValueName(this.tokens.kinds[first]) ? first : first + 1, next),
    });
    return { ...head.node, span: this.reader.between(start, end), methods };
  }

  private instance(start: number, end: number): ast.InstanceDefinition | null {
    const head = this.head("instanceHead", start, buildInstance);
    if (head === null) return null;
    const methods = this.methods<ast.ValueDefinition>(start, head.end, end, {
      rule: "instanceMember",
      starters: ["fun", "let"],
      build: buildValue,
      next: nextDefinition,
      salvage: (first, next) => this.value(first, next),
    });
    return { ...head.node, span: this.reader.between(start, end), methods, mayLackMethods: true };
  }

  private methods<Method extends ast.Node>(
    owner: number,
    first: number,
    end: number,
    members: Members<Method>,
  ): Method[] {
    const { tokens } = this;
    const last = tokens.kinds.lastIndexOf("}", end - 1);
    const closer = last >= Math.max(first, end - 2) ? last : end;
    const methods: Method[] = [];
    // What lines up with the owner is a later definition, which a missing `}` has let in.
    for (let start = first; start < closer && !linesUpWith(tokens, start, owner);) {
      const { method, next } = this.method(start, closer, members);
      if (method !== null) methods.push(method);
      start = next;
    }
    return methods;
  }

  private method<Method extends ast.Node>(
    start: number,
    closer: number,
    members: Members<Method>,
  ): { method: Method | null; next: number } {
    const { tokens, errors } = this;
    const { rule, starters } = members;
    const { tree, furthest } = matchRule(this.encoded, rule, start);
    if (tree?.end === furthest && (furthest >= closer || starters.includes(tokens.kinds[furthest]))) {
      const built = attempt(tokens, tree.children[0], members.build);
      if (!(built instanceof Rejection)) return { method: built, next: tree.end };
      errors.rejected(start, built.problem);
      return { method: members.salvage(start, tree.end), next: tree.end };
    }
    const next = Math.min(members.next(tokens, start, furthest), closer);
    if (starters.includes(tokens.kinds[start])) errors.refused(rule, start, furthest, next);
    return { method: members.salvage(start, next), next };
  }
}

/** The names that are left for the `invalid` node to declare. */
export function remainderOf(invalid: ast.InvalidDefinition, salvaged: ast.Definition): ast.InvalidDefinition {
  const kept = "name" in salvaged ? [salvaged.name] : [];
  if (salvaged.kind === "trait") kept.push(...salvaged.methods.map(({ name }) => name));
  const taken = new Set(kept.map(({ text }) => text));
  const isLeft = ({ text }: ast.Name): boolean => !taken.has(text);
  return {
    ...invalid,
    values: invalid.values.filter(isLeft),
    types: invalid.types.filter(isLeft),
    instanceOf: null,
  };
}

/** What did not parse may only be the type of another definition, on a line of its own. Then that one counts. */
export function withoutRivals(
  definitions: readonly ast.Definition[],
  salvaged: ReadonlySet<ast.Definition>,
): ast.Definition[] {
  const nameOf = (definition: ast.Definition): string | null =>
    "name" in definition ? definition.name.text : null;
  const taken = new Set(definitions.filter((definition) => !salvaged.has(definition)).map(nameOf));
  return definitions.filter((definition) => {
    const name = nameOf(definition);
    if (name === null || !salvaged.has(definition)) return true;
    const isFirst = !taken.has(name);
    taken.add(name);
    return isFirst;
  });
}
