/** Types in Coal's syntax. */
import { type GlobalId, isStandard, moduleName, moduleOf, nameOf } from "../../resolve/symbols.ts";
import type { Scheme } from "../types.ts";
import { NameSupply, type Predicate, rigidVariables, type Role, thaw } from "./convert.ts";
import {
  flatten,
  follow,
  partsOf,
  shapeOf,
  sortedFields,
  type Term,
  TOP_LEVEL,
  type Variable,
} from "./term.ts";

/** A type in a message is cut short after this many parts, and a record after this many fields. */
const PARTS_IN_MESSAGE = 60;
const FIELDS_IN_MESSAGE = 6;

/** Prints the terms that it is made for, so that different things among them have different names. */
export class Printer {
  private readonly names = new Map<Variable, string>();
  private readonly idsByName = new Map<string, Set<GlobalId>>();
  private readonly supply: NameSupply;
  private readonly isBrief: boolean;
  private partsLeft = 0;

  constructor(terms: readonly Term[], isBrief = true) {
    this.isBrief = isBrief;
    const taken = new Set<string>();
    const pending = new Set(terms);
    for (const term of pending) {
      const found = follow(term);
      if (found.kind === "variable" && found.name !== null && !taken.has(found.name)) {
        taken.add(found.name);
        this.names.set(found, found.name);
      }
      if (found.kind === "named" || found.kind === "alias") {
        this.idsByName.set(
          nameOf(found.id),
          (this.idsByName.get(nameOf(found.id)) ?? new Set<GlobalId>()).add(found.id),
        );
      }
      for (const part of partsOf(found)) pending.add(part);
    }
    this.supply = new NameSupply(taken);
  }

  type(term: Term): string {
    this.partsLeft = this.isBrief ? PARTS_IN_MESSAGE : Infinity;
    return this.part(term);
  }

  predicate({ trait, type }: Predicate): string {
    return `${nameOf(trait)}<${this.type(type)}>`;
  }

  private part(term: Term): string {
    if (this.partsLeft-- <= 0) return "...";
    const found = follow(term);
    switch (found.kind) {
      case "invalid":
        return "_";
      case "variable":
        return this.variable(found, "type");
      case "named":
      case "alias":
        return this.applied(this.global(found.id), found.arguments);
      case "applied":
        return this.applied(this.variable(found.head as Variable, "constructor"), found.arguments);
      case "tuple":
        return `(${this.list(found.items)})`;
      case "function": {
        const parameter = this.part(found.parameter);
        const isNested = follow(found.parameter).kind === "function";
        return `${isNested ? `(${parameter})` : parameter} -> ${this.part(found.result)}`;
      }
      case "record": {
        const { fields, rest } = flatten(found);
        const shown = sortedFields(fields).slice(0, this.isBrief ? FIELDS_IN_MESSAGE : Infinity);
        const texts = shown.map(([label, type]) => `${label} : ${this.part(type)}`);
        if (shown.length < fields.size) texts.push("...");
        const tail = rest === null ? "" : `| ${rest.kind === "variable" ? this.variable(rest, "row") : "_"}`;
        const inside = [texts.join(", "), tail].filter((text) => text !== "").join(" ");
        return inside === "" ? "{}" : `{ ${inside} }`;
      }
    }
  }

  private list(terms: readonly Term[]): string {
    const texts: string[] = [];
    for (const term of terms) if (texts.push(this.part(term)) && texts.at(-1) === "...") break;
    return texts.join(", ");
  }

  private applied(head: string, terms: readonly Term[]): string {
    return terms.length === 0 ? head : `${head}<${this.list(terms)}>`;
  }

  private global(id: GlobalId): string {
    const rivals = [...(this.idsByName.get(nameOf(id)) ?? [])];
    const needsModule = rivals.length > 1 && (!isStandard(id) || rivals.every(isStandard));
    return needsModule ? `${moduleName(moduleOf(id))}.${nameOf(id)}` : nameOf(id);
  }

  private variable(found: Variable, role: Role): string {
    if (found.number !== null) return found.number === "decimal" ? "double" : "number";
    const name = this.names.get(found) ?? this.supply.next(role);
    this.names.set(found, name);
    return name;
  }
}

export const showTerm = (term: Term): string => new Printer([term]).type(term);

export const showPredicate = (predicate: Predicate): string =>
  new Printer([predicate.type]).predicate(predicate);

/** Whether all that is known of a type is that it is some number. */
export function isSomeNumber(term: Term): boolean {
  const shape = shapeOf(term);
  return shape.kind === "variable" && shape.number === "any";
}

/** As in `List<a> -> List<a> with Ordered<a>`. */
export function showScheme(scheme: Scheme): string {
  const variables = rigidVariables(scheme.variables, TOP_LEVEL);
  const type = thaw(scheme.type, variables);
  const printer = new Printer([type, ...variables], false);
  const constraints = scheme.constraints.map(({ trait, type }) =>
    printer.predicate({ trait, type: thaw(type, variables) }),
  );
  if (constraints.length === 0) return printer.type(type);
  return `${printer.type(type)} with ${constraints.length === 1 ? constraints[0] : `(${constraints.join(", ")})`}`;
}
