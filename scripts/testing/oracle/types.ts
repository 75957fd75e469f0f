/** Types as the oracle passes them about while a program runs. */
import {
  flatten,
  keyOf,
  type Shape,
  shapeOf,
  type Term,
  type Variable,
} from "../../../compiler/check/terms/term.ts";
import type { Predicate } from "../../../compiler/check/terms/convert.ts";
import { OPEN_ARGUMENT } from "../../../compiler/check/types.ts";
import type { GlobalId, ModuleId } from "../../../compiler/resolve/symbols.ts";

/** The project's modules whose instances some module can see. */
export type View = readonly ModuleId[];

/** A type with its variables filled in. Two that are alike in every way are one object. */
export interface KnownType {
  /** The id of a named type, or `function`, `tuple`, `record`, or `?` and a number for one that nothing decides. */
  readonly name: string;
  readonly parts: readonly KnownType[];
  /** A record's, sorted. */
  readonly labels: readonly string[];
  /** That of the module which chooses its instances. */
  readonly view: View;
  /** For each trait whose instance is left to a caller, the type as that caller knows it. */
  readonly passed: ReadonlyMap<GlobalId, KnownType>;
  readonly key: number;
  /** Equal for equal types, whatever their views. */
  readonly identity: number;
}

/** What the types in one body stand for, on one call. */
export interface TypeScope {
  readonly view: View;
  readonly variables: ReadonlyMap<Variable, KnownType>;
  /** The constraints on types such as `List<a>`, each with the type that it is used at. */
  readonly leftOpen: readonly (readonly [Predicate, KnownType])[];
  /** Saves working out a term again. */
  readonly known: Map<Term, KnownType>;
}

export function typeScope(
  view: View,
  variables: TypeScope["variables"] = new Map(),
  leftOpen: TypeScope["leftOpen"] = [],
): TypeScope {
  return { view, variables, leftOpen, known: new Map() };
}

export const chooserOf = (trait: GlobalId, type: KnownType): KnownType => type.passed.get(trait) ?? type;

export class Types {
  private readonly byKey = new Map<string, KnownType>();
  private readonly identities = new Map<string, number>();
  private readonly undecided = new Map<Variable, string>();
  private readonly ancestorsOf: (trait: GlobalId) => readonly GlobalId[];

  /** A trait counts among its own ancestors. */
  constructor(ancestorsOf: Types["ancestorsOf"]) {
    this.ancestorsOf = ancestorsOf;
  }

  /** What a term of the checker's stands for. */
  of(term: Term, scope: TypeScope): KnownType {
    const shape = shapeOf(term);
    if (shape.kind === "variable") return scope.variables.get(shape) ?? this.undecidedType(shape, scope.view);
    let type = this.built(shape, scope);
    for (const [{ trait, type: open }, actual] of scope.leftOpen)
      if (isSameTerm(open, shape)) type = this.passing(type, trait, actual);
    return type;
  }

  private built(shape: Exclude<Shape, Variable>, scope: TypeScope): KnownType {
    const all = (terms: readonly Term[]): KnownType[] => terms.map((part) => this.of(part, scope));
    switch (shape.kind) {
      case "named":
        return this.make(shape.id, all(shape.arguments), scope.view);
      case "applied": {
        const head = this.of(shape.head, scope);
        const given = all(shape.arguments);
        const parts = isOpened(head) ? [...given, ...head.parts.slice(1)] : [...head.parts, ...given];
        return this.make(head.name, parts, scope.view);
      }
      case "function":
        return this.make("function", all([shape.parameter, shape.result]), scope.view);
      case "tuple":
        return this.make("tuple", all(shape.items), scope.view);
      case "record": {
        const { fields, rest } = flatten(shape);
        const row = rest && this.of(rest, scope);
        const known = new Map(row?.labels.map((label, index) => [label, row.parts[index]]));
        for (const [label, field] of fields) known.set(label, this.of(field, scope));
        return this.record(known, scope.view);
      }
      case "invalid":
        throw new Error("a type in a program without errors is invalid");
    }
  }

  /** The scope inside a body with these constraints, when they are used at `types`. */
  enter(outer: TypeScope, constraints: readonly Predicate[], types: readonly KnownType[]): TypeScope {
    if (constraints.length !== types.length)
      throw new Error("a use and its definition have different constraints");
    if (constraints.length === 0) return outer;
    const pairs = constraints.map((constraint, index) => [constraint, types[index]] as const);
    const onVariables = pairs.filter(([{ type }]) => shapeOf(type).kind === "variable");
    const onOthers = pairs.filter((pair) => !onVariables.includes(pair));
    const found = new Map(outer.variables);
    if (![...onVariables, ...onOthers].every(([{ type }, actual]) => this.matches(type, actual, found)))
      throw new Error("a use does not fit the constraints of its definition");
    const variables = new Map(outer.variables);
    for (const [variable, { name, parts, labels }] of found)
      if (!variables.has(variable)) variables.set(variable, this.make(name, parts, outer.view, labels));
    for (const [{ trait, type }, actual] of onVariables) {
      const variable = shapeOf(type) as Variable;
      variables.set(variable, this.passing(variables.get(variable)!, trait, actual));
    }
    return typeScope(outer.view, variables, [...outer.leftOpen, ...onOthers]);
  }

  /** Whether `type` is a case of `pattern`. If so, `variables` says which. */
  matches(pattern: Term, type: KnownType, variables: Map<Variable, KnownType>): boolean {
    const shape = shapeOf(pattern);
    const allMatch = (patterns: readonly Term[], parts: readonly KnownType[]): boolean =>
      patterns.length === parts.length &&
      patterns.every((part, index) => this.matches(part, parts[index], variables));
    switch (shape.kind) {
      case "variable":
        if (!variables.has(shape)) variables.set(shape, type);
        return variables.get(shape)!.identity === type.identity;
      case "named":
        return type.name === shape.id && allMatch(shape.arguments, type.parts);
      case "applied": {
        const known = variables.get(shapeOf(shape.head) as Variable);
        if (known && isOpened(known))
          return type.name === known.name && allMatch(shape.arguments, type.parts.slice(0, 1));
        const kept = type.parts.length - shape.arguments.length;
        if (kept < 0 || ["function", "tuple", "record"].includes(type.name)) return false;
        const head = this.make(type.name, type.parts.slice(0, kept), type.view);
        return allMatch([shape.head, ...shape.arguments], [head, ...type.parts.slice(kept)]);
      }
      case "function":
        return type.name === "function" && allMatch([shape.parameter, shape.result], type.parts);
      case "tuple":
        return type.name === "tuple" && allMatch(shape.items, type.parts);
      case "record": {
        if (type.name !== "record") return false;
        const { fields, rest } = flatten(shape);
        const others = new Map(type.labels.map((label, index) => [label, type.parts[index]]));
        for (const [label, field] of fields) {
          if (!others.has(label) || !this.matches(field, others.get(label)!, variables)) return false;
          others.delete(label);
        }
        return rest ? this.matches(rest, this.record(others, type.view), variables) : others.size === 0;
      }
      case "invalid":
        return false;
    }
  }

  /** Leaves the instances of a trait and of its ancestors to whoever knows the type as `actual`. */
  private passing(type: KnownType, trait: GlobalId, actual: KnownType): KnownType {
    if (type === actual) return type;
    const passed = new Map(type.passed);
    for (const ancestor of this.ancestorsOf(trait)) passed.set(ancestor, chooserOf(ancestor, actual));
    return this.make(type.name, type.parts, type.view, type.labels, passed);
  }

  private undecidedType(variable: Variable, view: View): KnownType {
    if (!this.undecided.has(variable)) this.undecided.set(variable, `?${this.undecided.size}`);
    return this.make(this.undecided.get(variable)!, [], view);
  }

  private record(fields: ReadonlyMap<string, KnownType>, view: View): KnownType {
    const labels = [...fields.keys()].sort();
    const parts = labels.map((label) => fields.get(label)!);
    return this.make("record", parts, view, labels);
  }

  /** Parts go into the keys as numbers, so a type that doubles at each level stays small. */
  private make(
    name: string,
    parts: readonly KnownType[],
    view: View,
    labels: readonly string[] = [],
    passed: KnownType["passed"] = new Map(),
  ): KnownType {
    const outline = `${name} ${labels.join()}`;
    const callers = [...passed].map(([trait, actual]) => `${trait} ${actual.key}`);
    const key = `${outline} ${parts.map((part) => part.key).join()} ${view.join()} ${callers.join()}`;
    const known = this.byKey.get(key);
    if (known) return known;
    const plain = `${outline} ${parts.map((part) => part.identity).join()}`;
    const identity = this.identities.get(plain) ?? this.identities.size;
    this.identities.set(plain, identity);
    const type = { name, parts, labels, view, passed, key: this.byKey.size, identity };
    this.byKey.set(key, type);
    return type;
  }
}

/** As `Result<_, e>` is, whose missing argument is the first. */
const isOpened = ({ parts }: KnownType): boolean => parts[0]?.name === OPEN_ARGUMENT;

function isSameTerm(left: Term, right: Term): boolean {
  const numbers = new Map<Variable, number>();
  return keyOf(left, numbers) === keyOf(right, numbers);
}
