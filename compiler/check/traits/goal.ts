/** Constraints to be met, and those that may be taken as met. */
import type { Span } from "../../diagnostics/source.ts";
import { builtin, type GlobalId, globalId, standardModule } from "../../resolve/symbols.ts";
import type { Environment } from "../environment.ts";
import type { Predicate } from "../terms/convert.ts";
import { keyOf, type Variable } from "../terms/term.ts";
import type { DictionaryParameter, Evidence, Wanted } from "../typed.ts";

export const NUMERIC = builtin("Numeric");
export const COMPARABLE = builtin("Comparable");
export const ORDERED = builtin("Ordered");
export const MONAD = globalId(standardModule("Coal.Monad"), "Monad");

export const containerTraits: ReadonlySet<GlobalId> = new Set([
  globalId(standardModule("Coal.Functor"), "Functor"),
  globalId(standardModule("Coal.Applicative"), "Applicative"),
  MONAD,
]);

export const derivable: ReadonlySet<GlobalId> = new Set([COMPARABLE, ORDERED, builtin("Show")]);

export interface Origin {
  readonly span: Span;
  /** What needs the constraint, as a message names it. */
  readonly subject: string;
}

export interface Goal extends Wanted {
  readonly origin: Origin;
  /** The goal whose instance needs this one. */
  readonly parent: Goal | null;
  /** False where the dictionary is not passed on, and only methods of its own trait are called. */
  needsParents: boolean;
}

export function goalFor({ trait, type }: Predicate, origin: Origin, parent: Goal | null = null): Goal {
  return { evidence: null, trait, type, origin, parent, needsParents: true };
}

export const passOn = (parameter: DictionaryParameter): Wanted => ({
  ...parameter,
  evidence: { kind: "parameter", parameter },
});

/** The dictionaries at hand, by trait and type. */
export class Givens {
  private readonly environment: Environment;
  private readonly numbers = new Map<Variable, number>();
  private readonly byTrait = new Map<GlobalId, Map<string, Evidence>>();
  private readonly outer: Givens | null;

  constructor(environment: Environment, outer: Givens | null = null) {
    this.environment = environment;
    this.outer = outer;
  }

  /** Makes a parameter for each constraint, which gives its ancestors too. */
  assume(predicates: readonly Predicate[]): DictionaryParameter[] {
    return predicates.map(({ trait, type }) => {
      const parameter = { trait, type };
      this.add(parameter, { kind: "parameter", parameter });
      this.addAncestors(passOn(parameter));
      return parameter;
    });
  }

  /** Takes the dictionaries of a trait's ancestors from its own. */
  addAncestors(dictionary: Wanted): void {
    const dictionaries = new Map([[dictionary.trait, dictionary]]);
    for (const [trait, through] of this.environment.ancestors(dictionary.trait)) {
      if (through === null) continue;
      const evidence: Evidence = { kind: "parent", child: dictionaries.get(through) as Wanted, trait };
      const ancestor = { trait, type: dictionary.type, evidence };
      dictionaries.set(trait, ancestor);
      this.add(ancestor, evidence);
    }
  }

  add({ trait, type }: Predicate, evidence: Evidence): void {
    const byType = this.byTrait.get(trait) ?? new Map<string, Evidence>();
    const key = keyOf(type, this.numbers);
    if (!byType.has(key)) byType.set(key, evidence);
    this.byTrait.set(trait, byType);
  }

  find(predicate: Predicate): Evidence | null {
    const own = this.byTrait.get(predicate.trait)?.get(keyOf(predicate.type, this.numbers));
    return own ?? this.outer?.find(predicate) ?? null;
  }
}

/**
 * Each constraint once, less those that a child trait gives. The order depends only on that of the
 * `variables`, so that an edit to a body leaves its interface alone.
 */
export function minimise<Item extends Predicate>(
  predicates: readonly Item[],
  variables: Iterable<Variable>,
  environment: Environment,
): Item[] {
  const numbers = new Map([...variables].map((found, index) => [found, index]));
  const byType = new Map<string, Map<GlobalId, Item>>();
  for (const predicate of predicates) {
    const key = keyOf(predicate.type, numbers);
    const byTrait = byType.get(key) ?? new Map<GlobalId, Item>();
    if (!byTrait.has(predicate.trait)) byTrait.set(predicate.trait, predicate);
    byType.set(key, byTrait);
  }
  return [...byType.keys()].sort().flatMap((key) => {
    const byTrait = byType.get(key) as Map<GlobalId, Item>;
    const traits = [...byTrait.keys()].sort();
    return traits
      .filter((trait) => !traits.some((other) => other !== trait && environment.ancestors(other).has(trait)))
      .map((trait) => byTrait.get(trait) as Item);
  });
}

/** Meets the goals with a new parameter for each of the `predicates`, which must give them all. */
export function supply(
  goals: readonly Goal[],
  predicates: readonly Predicate[],
  environment: Environment,
): DictionaryParameter[] {
  if (predicates.length === 0) return [];
  const givens = new Givens(environment);
  const parameters = givens.assume(predicates);
  for (const goal of goals) goal.evidence = givens.find(goal);
  return parameters;
}
