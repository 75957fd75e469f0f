/** Types during inference: a graph whose variables are filled in by unification. */
import * as messages from "../../diagnostics/catalogue/types.ts";
import type { Message } from "../../diagnostics/diagnostic.ts";
import { MAX_TYPE_DEPTH, MAX_TYPE_SIZE } from "../../diagnostics/limits.ts";
import { builtin, type GlobalId } from "../../resolve/symbols.ts";
import { OPEN_ARGUMENT } from "../types.ts";
import type { KindTerm } from "./kinds.ts";

export interface Variable {
  readonly kind: "variable";
  link: Term | null;
  /** How many `let`s deep it is bound; it is generalised on leaving that level (Rémy, 1992). */
  level: number;
  /** Bounds the length of the chains of links that end here. */
  rank: number;
  /** The user's name. A variable with one is rigid. */
  readonly name: string | null;
  /** Whether, though rigid, it may be another name for a rigid variable, as in an instance's method. */
  readonly standsIn: boolean;
  typeKind: KindTerm;
  /** What a literal or a `Numeric` constraint has shown it to be. */
  number: "any" | "decimal" | null;
  /** For a row, the labels that it may not have. */
  lacks: ReadonlySet<string> | null;
  /** For a variable that takes an argument, the traits that are wanted of it. */
  traits: ReadonlySet<GlobalId> | null;
}

export interface Named {
  readonly kind: "named";
  readonly id: GlobalId;
  readonly arguments: readonly Term[];
}

export interface RecordTerm {
  readonly kind: "record";
  readonly fields: ReadonlyMap<string, Term>;
  /** A row variable, which may be linked to a record of further fields. */
  readonly rest: Term | null;
}

/** A term with no link or alias at its top. */
export type Shape =
  | Variable
  | Named
  | RecordTerm
  | { readonly kind: "applied"; readonly head: Term; readonly arguments: readonly Term[] }
  | { readonly kind: "function"; readonly parameter: Term; readonly result: Term }
  | { readonly kind: "tuple"; readonly items: readonly Term[] }
  /** The type of something that had an error. It agrees with everything. */
  | { readonly kind: "invalid" };

/** An alias has the same variables in its arguments as in its type. */
export type Term =
  | Shape
  | {
      readonly kind: "alias";
      readonly id: GlobalId;
      readonly arguments: readonly Term[];
      readonly type: Term;
    };

/** The level of a top-level definition's own variables. */
export const TOP_LEVEL = 1;
/** The level of a variable that a local `let` has generalised. */
export const GENERIC = 1 << 29;

export const invalid: Term = { kind: "invalid" };

export function variable(level: number, name: string | null = null, standsIn = false): Variable {
  return {
    kind: "variable",
    link: null,
    level,
    rank: 0,
    name,
    standsIn,
    typeKind: "*",
    number: null,
    lacks: null,
    traits: null,
  };
}

export function rowVariable(level: number, lacks: Iterable<string>): Variable {
  const row = variable(level);
  row.typeKind = "row";
  row.lacks = new Set(lacks);
  return row;
}

export const named = (id: GlobalId, terms: readonly Term[] = []): Named => ({
  kind: "named",
  id,
  arguments: terms,
});
export const arrow = (parameter: Term, result: Term): Term => ({ kind: "function", parameter, result });
export const tuple = (items: readonly Term[]): Term => ({ kind: "tuple", items });
export const record = (fields: ReadonlyMap<string, Term>, rest: Term | null): RecordTerm => ({
  kind: "record",
  fields,
  rest,
});

export function arrows(parameters: readonly Term[], result: Term): Term {
  let type = result;
  for (let index = parameters.length - 1; index >= 0; index--) type = arrow(parameters[index], type);
  return type;
}

/** `Result<_, e>` for `Result<v, e>`. */
export const openFirstArgument = ({ id, arguments: given }: Named): Named =>
  named(id, [named(OPEN_ARGUMENT), ...given.slice(1)]);

export const isOpened = (shape: Shape): boolean =>
  shape.kind === "named" && shape.arguments[0]?.kind === "named" && shape.arguments[0].id === OPEN_ARGUMENT;

export function apply(head: Term, terms: readonly Term[]): Term {
  if (terms.length === 0) return head;
  const shape = shapeOf(head);
  if (shape.kind === "named" && isOpened(shape))
    return named(shape.id, [...terms, ...shape.arguments.slice(1)]);
  if (shape.kind === "named") return named(shape.id, [...shape.arguments, ...terms]);
  if (shape.kind === "applied") return { ...shape, arguments: [...shape.arguments, ...terms] };
  return shape.kind === "variable" ? { kind: "applied", head: shape, arguments: terms } : invalid;
}

export const RESULT = builtin("Result");
export const LIST = builtin("List");
export const listOf = (item: Term): Term => named(LIST, [item]);

export const bool = named(builtin("bool"));
export const char = named(builtin("char"));
export const string = named(builtin("string"));
export const unit = named(builtin("unit"));
export const nat = named(builtin("nat"));
export const int32 = named(builtin("int32"));
export const float = named(builtin("float"));
export const double = named(builtin("double"));

/** Follows links, and keeps an alias. */
export function follow(term: Term): Term {
  while (term.kind === "variable" && term.link !== null) term = term.link;
  if (term.kind !== "applied" || (term.head.kind === "variable" && term.head.link === null)) return term;
  return apply(term.head, term.arguments);
}

export function shapeOf(term: Term): Shape {
  let found = follow(term);
  while (found.kind === "alias") found = follow(found.type);
  return found;
}

export function isNamed(term: Term, id: GlobalId): boolean {
  const shape = shapeOf(term);
  return shape.kind === "named" && shape.id === id;
}

/** A record with all its known fields in one map. Its rest is null, an unlinked variable or invalid. */
export function flatten(term: RecordTerm): { fields: ReadonlyMap<string, Term>; rest: Shape | null } {
  let rest = term.rest && shapeOf(term.rest);
  if (rest?.kind !== "record") return { fields: term.fields, rest };
  const fields = new Map(term.fields);
  while (rest?.kind === "record") {
    for (const [label, type] of rest.fields) fields.set(label, type);
    rest = rest.rest && shapeOf(rest.rest);
  }
  return { fields, rest };
}

/** Keeps a row from ever getting these labels. Gives the first that it has already, if any. */
export function forbidLabels(row: Term, labels: Iterable<string>): string | undefined {
  const { fields, rest } = flatten(record(new Map(), row));
  if (rest?.kind === "variable") rest.lacks = new Set([...(rest.lacks ?? []), ...labels]);
  return [...labels].find((label) => fields.has(label));
}

export function sortedFields(fields: ReadonlyMap<string, Term>): [string, Term][] {
  return [...fields].sort(([left], [right]) => (left < right ? -1 : 1));
}

/** The terms directly inside a term that has been followed. For an alias they are its arguments. */
export function partsOf(term: Term): readonly Term[] {
  switch (term.kind) {
    case "variable":
    case "invalid":
      return [];
    case "named":
    case "alias":
      return term.arguments;
    case "applied":
      return [term.head, ...term.arguments];
    case "function":
      return [term.parameter, term.result];
    case "tuple":
      return term.items;
    case "record": {
      const { fields, rest } = flatten(term);
      return rest === null ? [...fields.values()] : [...fields.values(), rest];
    }
  }
}

/** Ends the checking of one definition. */
export class LimitReached extends Error {
  readonly problem: Message;

  constructor(problem: Message) {
    super(problem.message);
    this.problem = problem;
  }
}

/** Each walk over a term counts its steps, since a small graph can stand for an enormous type. */
export class Budget {
  steps = 0;

  spend(depth: number): void {
    if (++this.steps > MAX_TYPE_SIZE) throw new LimitReached(messages.typeTooLarge(MAX_TYPE_SIZE));
    if (depth > MAX_TYPE_DEPTH) throw new LimitReached(messages.typeTooDeep(MAX_TYPE_DEPTH));
  }
}

/** Visits each occurrence of an unlinked variable, left to right. Gives whether any part is invalid. */
export function forEachVariable(term: Term, visit: (variable: Variable) => void): boolean {
  return visitVariables(term, visit, new Budget(), 0);
}

function visitVariables(
  term: Term,
  visit: (variable: Variable) => void,
  budget: Budget,
  depth: number,
): boolean {
  budget.spend(depth);
  const found = follow(term);
  switch (found.kind) {
    case "variable":
      visit(found);
      return false;
    case "invalid":
      return true;
    case "function": {
      const inParameter = visitVariables(found.parameter, visit, budget, depth + 1);
      return visitVariables(found.result, visit, budget, depth + 1) || inParameter;
    }
  }
  const parts = partsOf(found);
  let isInvalid = false;
  for (let index = 0; index < parts.length; index++) {
    if (visitVariables(parts[index], visit, budget, depth + 1)) isInvalid = true;
  }
  return isInvalid;
}

export function variablesOf(term: Term): Set<Variable> {
  const variables = new Set<Variable>();
  forEachVariable(term, (found) => variables.add(found));
  return variables;
}

export const hasInvalidPart = (term: Term): boolean => forEachVariable(term, () => {});

/** Makes the unknown parts of a type invalid, so that an error about it is not followed by others. */
export function poison(term: Term): void {
  forEachVariable(term, (found) => {
    if (found.name === null) found.link = invalid;
  });
}

/** A text that is the same for equal types. Variables are numbered as they are met. */
export function keyOf(term: Term, numbers: Map<Variable, number>, budget = new Budget(), depth = 0): string {
  budget.spend(depth);
  const shape = shapeOf(term);
  const keys = (terms: readonly Term[]): string =>
    terms.map((part) => keyOf(part, numbers, budget, depth + 1)).join();
  if (shape.kind === "variable") {
    if (!numbers.has(shape)) numbers.set(shape, numbers.size);
    return `#${numbers.get(shape)}`;
  }
  if (shape.kind !== "record")
    return `${shape.kind === "named" ? shape.id : shape.kind}(${keys(partsOf(shape))})`;
  const { fields, rest } = flatten(shape);
  const sorted = sortedFields(fields);
  return `{${sorted.map(([label]) => label).join()}:${keys(sorted.map(([, type]) => type))}|${keys(rest ? [rest] : [])}}`;
}
