/** Between the terms of inference and the finished types of interfaces. */
import { builtin } from "../../resolve/symbols.ts";
import type { Constraint, Scheme, Type, TypeVariable } from "../types.ts";
import { freezeKind, type KindTerm, thawKind } from "./kinds.ts";
import {
  apply,
  arrow,
  Budget,
  flatten,
  follow,
  invalid,
  named,
  record,
  sortedFields,
  type Term,
  tuple,
  type Variable,
  variable,
} from "./term.ts";

/** Only the interface of a module with errors has this type. */
const INVALID = builtin("?");

export const invalidType: Type = { kind: "named", id: INVALID, arguments: [] };
export const invalidScheme: Scheme = { variables: [], constraints: [], type: invalidType };

export interface Predicate {
  readonly trait: string;
  readonly type: Term;
}

/** `terms` stand for the type's variables. */
export function thaw(type: Type, terms: readonly Term[]): Term {
  switch (type.kind) {
    case "named":
      return type.id === INVALID ? invalid : named(type.id, thawAll(type.arguments, terms));
    case "variable":
      return apply(terms[type.index], thawAll(type.arguments, terms));
    case "function":
      return arrow(thaw(type.parameter, terms), thaw(type.result, terms));
    case "tuple":
      return tuple(thawAll(type.items, terms));
    case "record": {
      const fields = new Map<string, Term>();
      for (const field of type.fields) fields.set(field.label, thaw(field.type, terms));
      return record(fields, type.rest === null ? null : terms[type.rest]);
    }
    case "alias":
      return {
        kind: "alias",
        id: type.id,
        arguments: thawAll(type.arguments, terms),
        type: thaw(type.type, terms),
      };
  }
}

const none: readonly Term[] = [];

function thawAll(types: readonly Type[], terms: readonly Term[]): readonly Term[] {
  return types.length === 0 ? none : types.map((type) => thaw(type, terms));
}

function thawVariables(variables: readonly TypeVariable[], level: number, areRigid: boolean): Variable[] {
  const openKinds: KindTerm[] = [];
  return variables.map(({ name, kind, lacks }) => {
    const made = variable(level, areRigid ? name : null);
    if (kind !== undefined) made.typeKind = thawKind(kind, openKinds);
    if (lacks !== undefined) made.lacks = new Set(lacks);
    return made;
  });
}

export function freshVariables(variables: readonly TypeVariable[], level: number): Variable[] {
  return thawVariables(variables, level, false);
}

export function rigidVariables(variables: readonly TypeVariable[], level: number): Variable[] {
  return thawVariables(variables, level, true);
}

export type Role = "type" | "row" | "constructor";

const letters: Record<Role, string> = { type: "abcde", row: "rst", constructor: "fgh" };

/** Gives names to variables that the user did not name. */
export class NameSupply {
  private readonly taken: Set<string>;
  private readonly counts: Record<Role, number> = { type: 0, row: 0, constructor: 0 };

  constructor(taken: Iterable<string>) {
    this.taken = new Set(taken);
  }

  next(role: Role): string {
    for (;;) {
      const count = this.counts[role]++;
      const pool = letters[role];
      const name = pool[count % pool.length] + (count < pool.length ? "" : Math.floor(count / pool.length));
      if (!this.taken.has(name)) return name;
    }
  }
}

/** Finishes terms that share their variables, which it numbers as it meets them. */
export class Freezer {
  private readonly indexes = new Map<Variable, number>();
  private readonly roles = new Map<Variable, Role>();
  private readonly budget = new Budget();

  constructor(first: readonly Variable[] = []) {
    for (const parameter of first) this.indexOf(parameter);
  }

  /** An alias's arguments recur in its type. There they lose their own aliases, or each level would double. */
  freeze(term: Term, depth = 0, isExpanded = false): Type {
    this.budget.spend(depth);
    const found = follow(term);
    const one = (part: Term): Type => this.freeze(part, depth + 1, isExpanded);
    const all = (terms: readonly Term[]): Type[] => terms.map(one);
    switch (found.kind) {
      case "invalid":
        return invalidType;
      case "variable":
        return { kind: "variable", index: this.indexOf(found), arguments: [] };
      case "named":
        return { kind: "named", id: found.id, arguments: all(found.arguments) };
      case "applied": {
        const head = found.head as Variable;
        this.roles.set(head, "constructor");
        return { kind: "variable", index: this.indexOf(head), arguments: all(found.arguments) };
      }
      case "function":
        return { kind: "function", parameter: one(found.parameter), result: one(found.result) };
      case "tuple":
        return { kind: "tuple", items: all(found.items) };
      case "alias": {
        const hasArguments = found.arguments.length > 0;
        if (isExpanded && hasArguments) return one(found.type);
        return {
          kind: "alias",
          id: found.id,
          arguments: all(found.arguments),
          type: this.freeze(found.type, depth + 1, hasArguments),
        };
      }
      case "record": {
        const flat = flatten(found);
        const fields = sortedFields(flat.fields).map(([label, type]) => ({
          label,
          type: one(type),
        }));
        if (flat.rest === null) return { kind: "record", fields, rest: null };
        if (flat.rest.kind !== "variable") return invalidType;
        this.roles.set(flat.rest, "row");
        return { kind: "record", fields, rest: this.indexOf(flat.rest) };
      }
    }
  }

  constraints(predicates: readonly Predicate[]): Constraint[] {
    return predicates.map(({ trait, type }) => ({ trait, type: this.freeze(type) }));
  }

  /** The variables met so far, each under a name of its own. */
  variables(): TypeVariable[] {
    const met = [...this.indexes.keys()];
    const supply = new NameSupply(met.flatMap(({ name }) => name ?? []));
    const used = new Set<string>();
    const openKinds: KindTerm[] = [];
    return met.map((found) => {
      const name =
        found.name === null || used.has(found.name)
          ? supply.next(this.roles.get(found) ?? "type")
          : found.name;
      used.add(name);
      const kind = freezeKind(found.typeKind, openKinds);
      const lacks = [...(found.lacks ?? [])].sort();
      return { name, ...(kind !== "*" && { kind }), ...(lacks.length > 0 && { lacks }) };
    });
  }

  private indexOf(found: Variable): number {
    const index = this.indexes.get(found) ?? this.indexes.size;
    this.indexes.set(found, index);
    return index;
  }
}

export function freezeScheme(
  term: Term,
  predicates: readonly Predicate[],
  first: readonly Variable[] = [],
): Scheme {
  const freezer = new Freezer(first);
  const type = freezer.freeze(term);
  const constraints = freezer.constraints(predicates);
  return { variables: freezer.variables(), constraints, type };
}

/** A copy with the variables replaced. */
export function substitute(
  term: Term,
  replacements: ReadonlyMap<Variable, Term>,
  budget = new Budget(),
  depth = 0,
): Term {
  budget.spend(depth);
  const found = follow(term);
  const one = (part: Term): Term => substitute(part, replacements, budget, depth + 1);
  switch (found.kind) {
    case "invalid":
      return found;
    case "variable":
      return replacements.get(found) ?? found;
    case "named":
      return found.arguments.length === 0 ? found : named(found.id, found.arguments.map(one));
    case "applied":
      return apply(one(found.head), found.arguments.map(one));
    case "function":
      return arrow(one(found.parameter), one(found.result));
    case "tuple":
      return tuple(found.items.map(one));
    case "alias":
      return found.arguments.length === 0
        ? found
        : { ...found, arguments: found.arguments.map(one), type: one(found.type) };
    case "record": {
      const { fields, rest } = flatten(found);
      return record(new Map([...fields].map(([label, type]) => [label, one(type)])), rest && one(rest));
    }
  }
}
