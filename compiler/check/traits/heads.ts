/** Matches the head of an instance against a type. */
import { type Declarations, type Kinds, splitApplication } from "../terms/applications.ts";
import {
  Budget,
  flatten,
  partsOf,
  type RecordTerm,
  type Shape,
  shapeOf,
  type Term,
  type Variable,
} from "../terms/term.ts";

/** `maybe` is a head that does not match yet, but could once more is known of the type. */
export type Verdict = "yes" | "maybe" | "no";

export const ANY_HEAD = "*";

/** What is outermost in a type. Only instances with the same, or with `ANY_HEAD`, can match it. */
export function outlineOf(shape: Shape): string {
  if (shape.kind === "named") return shape.id;
  return shape.kind === "variable" || shape.kind === "applied" ? ANY_HEAD : shape.kind;
}

export class HeadMatch {
  readonly bindings = new Map<Variable, Term>();
  private readonly declarations: Declarations;
  private readonly rigidIsFinal: boolean;
  private readonly kinds: Kinds;
  private readonly budget = new Budget();

  /** With `rigidIsFinal`, a rigid variable is not thought to stand for anything more specific. */
  constructor(declarations: Declarations, rigidIsFinal: boolean, kinds: Kinds = "respected") {
    this.kinds = kinds;
    this.declarations = declarations;
    this.rigidIsFinal = rigidIsFinal;
  }

  /** Once a head's variable is bound, its other uses compare two parts of the type, which bind nothing. */
  match(head: Term, type: Term, binds = true, depth = 0): Verdict {
    this.budget.spend(depth);
    const pattern = shapeOf(head);
    const shape = shapeOf(type);
    if (binds && pattern.kind === "variable") {
      const bound = this.bindings.get(pattern);
      if (bound !== undefined) return this.match(bound, type, false, depth + 1);
      this.bindings.set(pattern, type);
      return "yes";
    }
    if (!binds && pattern === shape) return "yes";
    if (shape.kind === "variable" || pattern.kind === "variable") {
      return this.isOpen(shape) || this.isOpen(pattern) ? "maybe" : "no";
    }
    if (pattern.kind === "applied" || shape.kind === "applied") {
      const halves = splitApplication(pattern, shape, this.declarations, this.kinds);
      const verdict = halves === null ? "no" : this.all(halves[0], halves[1], binds, depth);
      return verdict === "no" && this.couldOpenTo(shape, pattern) ? "maybe" : verdict;
    }
    if (pattern.kind === "record" && shape.kind === "record")
      return this.records(pattern, shape, binds, depth);
    return outlineOf(pattern) === outlineOf(shape)
      ? this.all(partsOf(pattern), partsOf(shape), binds, depth)
      : "no";
  }

  private records(head: RecordTerm, type: RecordTerm, binds: boolean, depth: number): Verdict {
    const wanted = flatten(head);
    const known = flatten(type);
    const shared = [...known.fields.keys()].filter((label) => wanted.fields.has(label));
    const hasExtraFields = shared.length < known.fields.size;
    const isWhole = !hasExtraFields && shared.length === wanted.fields.size && wanted.rest === known.rest;
    const couldGrow = ({ rest }: typeof known): boolean => rest !== null && this.isOpen(rest);
    const couldBecomeWhole = couldGrow(wanted) || (couldGrow(known) && !hasExtraFields);
    if (!isWhole && !couldBecomeWhole) return "no";
    const typesOf = ({ fields }: typeof known): Term[] => shared.map((label) => fields.get(label) as Term);
    const verdict = this.all(typesOf(wanted), typesOf(known), binds, depth);
    return verdict === "yes" && !isWhole ? "maybe" : verdict;
  }

  /** A trait that is wanted of `m` can make `m<v>` a `Result<v, e>`, in which `v` is not the last argument. */
  private couldOpenTo(type: Shape, head: Shape): boolean {
    if (type.kind !== "applied" || type.arguments.length !== 1) return false;
    const container = type.head as Variable;
    return (
      container.traits !== null &&
      this.isOpen(container) &&
      head.kind === "named" &&
      head.arguments.length > 1
    );
  }

  private isOpen(shape: Shape): boolean {
    return shape.kind === "variable" && (shape.name === null || !this.rigidIsFinal);
  }

  private all(heads: readonly Term[], types: readonly Term[], binds: boolean, depth: number): Verdict {
    if (heads.length !== types.length) return "no";
    let verdict: Verdict = "yes";
    for (let index = 0; index < heads.length; index++) {
      const part = this.match(heads[index], types[index], binds, depth + 1);
      if (part === "no") return "no";
      if (part === "maybe") verdict = "maybe";
    }
    return verdict;
  }
}

/** Whether everything that `specific` matches, `general` matches too. */
export const covers = (general: Term, specific: Term, declarations: Declarations): boolean =>
  new HeadMatch(declarations, true).match(general, specific) === "yes";
