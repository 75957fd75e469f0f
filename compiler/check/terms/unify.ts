/** Unification, with rows that have each label once (Gaster and Jones, 1996). A failure changes nothing. */
import type { GlobalId } from "../../resolve/symbols.ts";
import { type Declarations, type Kinds, splitApplication } from "./applications.ts";
import {
  Budget,
  double,
  flatten,
  float,
  follow,
  forEachVariable,
  isNamed,
  isOpened,
  type Named,
  openFirstArgument,
  poison,
  record,
  type RecordTerm,
  rowVariable,
  type Shape,
  shapeOf,
  type Term,
  type Variable,
} from "./term.ts";

/** The innermost parts that disagree. */
export interface Clash {
  readonly cause: "different" | "infinite" | "not-a-number" | "labels" | "repeated-label";
  readonly expected: Term;
  readonly found: Term;
  /** The labels of the fields that lead to the parts, outermost first. For a repeated label it is the last. */
  readonly path: string[];
}

/** A variable as it was before a change. It had no link. */
interface Change extends Pick<Variable, "number" | "lacks" | "traits"> {
  readonly changed: Variable;
  readonly earlier: Change | null;
}

const clash = (cause: Clash["cause"], expected: Term, found: Term): Clash => ({
  cause,
  expected,
  found,
  path: [],
});

/** Of two variables that are unified, the firmer one stays. */
function firmness({ name, standsIn }: Variable): number {
  if (name === null) return 0;
  return standsIn ? 1 : 2;
}

/** What unification asks about the instances that are visible. */
export interface InstanceQuestions {
  couldBeNumber(shape: Shape): boolean;
  /** Whether the type has the trait only with its first argument open, as `Result<_, e>` has `Monad`. */
  needsOpening(trait: GlobalId, shape: Named): boolean;
}

export class Unifier {
  private readonly instances: InstanceQuestions;
  private readonly declarations: Declarations;
  private latest: Change | null = null;
  private kinds: Kinds = "respected";
  private readonly budget = new Budget();

  constructor(instances: InstanceQuestions, declarations: Declarations) {
    this.declarations = declarations;
    this.instances = instances;
  }

  unify(expected: Term, found: Term, kinds: Kinds = "respected"): Clash | null {
    this.kinds = kinds;
    this.budget.steps = 0;
    this.latest = null;
    const failure = this.terms(expected, found, 0);
    if (failure !== null) this.undo();
    return failure;
  }

  private undo(): void {
    for (let change = this.latest; change !== null; change = change.earlier) {
      const { number, lacks, traits } = change;
      Object.assign(change.changed, { link: null, number, lacks, traits });
    }
  }

  private terms(expected: Term, found: Term, depth: number): Clash | null {
    const left = follow(expected);
    const right = follow(found);
    if (left === right) return null;
    this.budget.spend(depth);
    if (
      left.kind === "alias" &&
      right.kind === "alias" &&
      left.id === right.id &&
      left.arguments.length === 0
    )
      return null;
    const a = shapeOf(left);
    const b = shapeOf(right);
    if (a === b) return null;
    if (a.kind === "invalid" || b.kind === "invalid") {
      poison(a.kind === "invalid" ? b : a);
      return null;
    }
    if (a.kind === "variable" && b.kind === "variable") return this.variables(a, b);
    if (a.kind === "variable" && a.name === null) return this.bind(a, right, left, right);
    if (b.kind === "variable" && b.name === null) return this.bind(b, left, left, right);
    if (a.kind === "function" && b.kind === "function") {
      return this.terms(a.parameter, b.parameter, depth + 1) ?? this.terms(a.result, b.result, depth + 1);
    }
    if (a.kind === "record" && b.kind === "record") return this.records(a, b, left, right, depth);
    if (a.kind === "tuple" && b.kind === "tuple" && a.items.length === b.items.length) {
      return this.lists(a.items, b.items, depth);
    }
    if (a.kind === "named" && b.kind === "named") {
      const isSame = a.id === b.id && a.arguments.length === b.arguments.length;
      return isSame ? this.lists(a.arguments, b.arguments, depth) : clash("different", left, right);
    }
    const halves =
      this.splitAtFirst(a, b) ??
      this.splitAtFirst(b, a)?.reverse() ??
      splitApplication(a, b, this.declarations, this.kinds);
    if (halves !== null && this.terms(halves[0][0], halves[1][0], depth + 1) === null) {
      return this.lists(halves[0].slice(1), halves[1].slice(1), depth);
    }
    return clash("different", left, right);
  }

  /**
   * `m<a>` can be `Result<v, e>` in two ways. It is `Result<_, e>` applied to `v` only where a trait that is
   * wanted of `m` leaves no choice, and otherwise `Result<v>` applied to `e`.
   */
  private splitAtFirst(applied: Shape, whole: Shape): Term[][] | null {
    if (applied.kind !== "applied" || applied.arguments.length !== 1) return null;
    if (whole.kind !== "named" || whole.arguments.length < 2 || isOpened(whole)) return null;
    const traits = [...((applied.head as Variable).traits ?? [])];
    if (!traits.some((trait) => this.instances.needsOpening(trait, whole))) return null;
    return [
      [applied.head, ...applied.arguments],
      [openFirstArgument(whole), whole.arguments[0]],
    ];
  }

  private lists(expected: readonly Term[], found: readonly Term[], depth: number): Clash | null {
    for (let index = 0; index < expected.length; index++) {
      const failure = this.terms(expected[index], found[index], depth + 1);
      if (failure !== null) return failure;
    }
    return null;
  }

  private change(changed: Variable): Variable {
    const { number, lacks, traits } = changed;
    this.latest = { changed, number, lacks, traits, earlier: this.latest };
    return changed;
  }

  private variables(a: Variable, b: Variable): Clash | null {
    const keepsFirst = firmness(a) === firmness(b) ? a.rank >= b.rank : firmness(a) > firmness(b);
    const kept = keepsFirst ? a : b;
    const linked = keepsFirst ? b : a;
    if (firmness(linked) === 2 || (kept.name !== null && linked.number === "decimal"))
      return clash("different", a, b);
    this.change(linked).link = kept;
    kept.level = Math.min(kept.level, linked.level);
    kept.rank = Math.max(kept.rank, linked.rank + 1);
    if (kept.name === null && linked.number !== null && kept.number !== "decimal")
      this.change(kept).number = linked.number;
    if (linked.lacks !== null) this.addLacks(kept, linked.lacks);
    if (linked.traits !== null)
      this.change(kept).traits = new Set([...(kept.traits ?? []), ...linked.traits]);
    return null;
  }

  private addLacks(row: Variable, labels: ReadonlySet<string>): void {
    this.change(row).lacks = row.lacks === null ? labels : new Set([...row.lacks, ...labels]);
  }

  private bind(bound: Variable, term: Term, expected: Term, found: Term): Clash | null {
    const shape = shapeOf(term);
    if (bound.number === "decimal" && !isNamed(shape, double.id) && !isNamed(shape, float.id)) {
      return clash("different", expected, found);
    }
    if (bound.number === "any" && !this.instances.couldBeNumber(shape))
      return clash("not-a-number", expected, found);
    const isPlain = shape.kind === "named" && shape.arguments.length === 0;
    if (!isPlain && adjustLevels(bound, term)) return clash("infinite", expected, found);
    if (bound.lacks !== null && shape.kind === "record") {
      const { fields, rest } = flatten(shape);
      for (const label of fields.keys()) {
        if (bound.lacks.has(label)) return { cause: "repeated-label", expected, found, path: [label] };
      }
      if (rest?.kind === "variable") this.addLacks(rest, bound.lacks);
    }
    this.change(bound).link = term;
    return null;
  }

  private records(a: RecordTerm, b: RecordTerm, expected: Term, found: Term, depth: number): Clash | null {
    const [left, right] = [flatten(a), flatten(b)];
    const onlyLeft = new Map([...left.fields].filter(([label]) => !right.fields.has(label)));
    const onlyRight = new Map([...right.fields].filter(([label]) => !left.fields.has(label)));
    const failure = this.rests(left.rest, onlyLeft, right.rest, onlyRight, depth);
    if (failure?.cause === "different")
      return clash(onlyLeft.size + onlyRight.size > 0 ? "labels" : "different", expected, found);
    if (failure !== null) return { ...failure, expected, found };
    for (const [label, type] of left.fields) {
      const other = right.fields.get(label);
      const inField = other === undefined ? null : this.terms(type, other, depth + 1);
      if (inField !== null) return { ...inField, path: [label, ...inField.path] };
    }
    return null;
  }

  /** Makes each side's rest hold the fields that only the other side has. */
  private rests(
    left: Shape | null,
    onlyLeft: ReadonlyMap<string, Term>,
    right: Shape | null,
    onlyRight: ReadonlyMap<string, Term>,
    depth: number,
  ): Clash | null {
    const row = (fields: ReadonlyMap<string, Term>, rest: Term | null): Term =>
      fields.size === 0 && rest !== null ? rest : record(fields, rest);
    const isFixed = (rest: Shape | null): boolean =>
      rest === null || (rest.kind === "variable" && rest.name !== null);
    if (left === right && onlyLeft.size + onlyRight.size === 0) return null;
    if (left?.kind === "invalid" || right?.kind === "invalid") return null;
    if (left === right || (isFixed(left) && onlyRight.size > 0) || (isFixed(right) && onlyLeft.size > 0)) {
      return clash("different", row(onlyLeft, left), row(onlyRight, right));
    }
    if (left !== null && onlyLeft.size === 0) return this.terms(left, row(onlyRight, right), depth + 1);
    if (right !== null && onlyRight.size === 0) return this.terms(row(onlyLeft, left), right, depth + 1);
    const [first, second] = [left as Variable, right as Variable];
    const shared = rowVariable(Math.min(first.level, second.level), []);
    return (
      this.terms(first, record(onlyRight, shared), depth + 1) ??
      this.terms(record(onlyLeft, shared), second, depth + 1)
    );
  }
}

/** Brings the term's variables out to the level of the one that it is to be. Gives whether it holds that one. */
function adjustLevels(bound: Variable, term: Term): boolean {
  let occurs = false;
  forEachVariable(term, (inner) => {
    if (inner === bound) occurs = true;
    if (inner.level > bound.level) inner.level = bound.level;
  });
  return occurs;
}
