/** Patterns as the tests they make on parts of a value. Tuples, records and variables make none of their own. */
import { builtin } from "../../resolve/symbols.ts";
import type { DataShape, Literal, Pattern } from "../typed.ts";

/** A part of the matched value. There is one object for each, so places compare by identity. */
export class ValuePlace {
  /** How the patterns take it apart without a test. */
  structure: { readonly kind: "tuple"; readonly size: number } | { readonly kind: "record" } | null = null;
  readonly parts = new Map<string, ValuePlace>();

  part(key: string): ValuePlace {
    let place = this.parts.get(key);
    if (place === undefined) this.parts.set(key, (place = new ValuePlace()));
    return place;
  }

  field(constructor: number, index: number): ValuePlace {
    return this.part(`${constructor}.${index}`);
  }
}

interface Primitive {
  readonly place: ValuePlace;
  /** What is left to test once this has held. */
  readonly inner: readonly Test[];
}

export type ConstructorTest = Primitive & {
  readonly kind: "constructor";
  readonly type: DataShape;
  readonly index: number;
};

/** A `nat` is `bound`, or with `orMore` at least that, so a huge literal costs no more than a small one. */
export type NatTest = Primitive & { readonly kind: "nat"; readonly bound: bigint; readonly orMore: boolean };

/** One of endlessly many values. */
export type LiteralTest = Primitive & { readonly kind: "literal"; readonly key: string };

export type SimpleTest = ConstructorTest | NatTest | LiteralTest;

export interface Alternatives {
  readonly kind: "or";
  readonly alternatives: readonly (readonly Test[])[];
  /** The places that the alternatives test first. */
  readonly places: ReadonlySet<ValuePlace>;
}

export type Test = SimpleTest | Alternatives;

const NAT = builtin("nat");

const boolShape: DataShape = {
  id: builtin("bool"),
  constructors: [
    { name: "true", arity: 0 },
    { name: "false", arity: 0 },
  ],
};

export const listShape: DataShape = {
  id: builtin("List"),
  constructors: [
    { name: "[]", arity: 0 },
    { name: "::", arity: 2 },
  ],
};

export const NIL = 0;
export const CONS = 1;

/** Adds the tests of `pattern` to `tests`. Inside `Succ`s, `offset` counts them. */
function addTests(pattern: Pattern, place: ValuePlace, tests: Test[], offset = 0n): void {
  switch (pattern.kind) {
    case "wildcard":
    case "variable":
    case "folded":
      if (offset > 0n) tests.push({ kind: "nat", place, bound: offset, orMore: true, inner: [] });
      return;
    case "as":
      return addTests(pattern.pattern, place, tests, offset);
    case "literal":
      return addLiteral(pattern.literal, pattern.isNat, place, tests, offset);
    case "constructor": {
      const { type, index } = pattern.of;
      if (type.id !== NAT) {
        const inner: Test[] = [];
        pattern.arguments.forEach((field, position) => addTests(field, place.field(index, position), inner));
        tests.push({ kind: "constructor", place, type, index, inner });
      } else if (pattern.arguments.length > 0) addTests(pattern.arguments[0], place, tests, offset + 1n);
      else tests.push({ kind: "nat", place, bound: offset, orMore: false, inner: [] });
      return;
    }
    case "tuple":
      return addItems(pattern.items, place, tests);
    case "record":
      place.structure = { kind: "record" };
      for (const { label, value } of pattern.fields) addTests(value, place.part(label), tests);
      return;
    case "list":
      return addList(pattern.items, pattern.rest, place, tests);
    case "or":
      return addAlternatives(pattern.alternatives, place, tests, offset);
  }
}

export function addItems(items: readonly Pattern[], place: ValuePlace, tests: Test[]): void {
  place.structure = { kind: "tuple", size: items.length };
  items.forEach((item, index) => addTests(item, place.part(String(index)), tests));
}

function addLiteral(
  literal: Literal,
  isNat: boolean,
  place: ValuePlace,
  tests: Test[],
  offset: bigint,
): void {
  if (literal.kind === "unit") return;
  if (literal.kind === "bool")
    tests.push({ kind: "constructor", place, type: boolShape, index: literal.value ? 0 : 1, inner: [] });
  else if (literal.kind === "integer" && (isNat || offset > 0n)) {
    const bound = offset + (literal.negative ? 0n : literal.magnitude);
    tests.push({ kind: "nat", place, bound, orMore: false, inner: [] });
  } else {
    // On a user's own number type, a literal says nothing of the constructors, so it has a place apart.
    tests.push({ kind: "literal", place: place.part("=="), key: keyOf(literal), inner: [] });
  }
}

function keyOf(literal: Exclude<Literal, { kind: "unit" | "bool" }>): string {
  if (literal.kind === "integer") return String(literal.negative ? -literal.magnitude : literal.magnitude);
  return String(literal.kind === "char" ? literal.codePoint : literal.value);
}

function addList(items: readonly Pattern[], rest: Pattern | null, first: ValuePlace, outer: Test[]): void {
  let place = first;
  let tests = outer;
  for (const item of items) {
    const inner: Test[] = [];
    addTests(item, place.field(CONS, 0), inner);
    tests.push({ kind: "constructor", place, type: listShape, index: CONS, inner });
    place = place.field(CONS, 1);
    tests = inner;
  }
  if (rest === null) tests.push({ kind: "constructor", place, type: listShape, index: NIL, inner: [] });
  else addTests(rest, place, tests);
}

function addAlternatives(
  patterns: readonly Pattern[],
  place: ValuePlace,
  tests: Test[],
  offset: bigint,
): void {
  const places = new Set<ValuePlace>();
  const alternatives = patterns.map((pattern) => {
    const alternative: Test[] = [];
    addTests(pattern, place, alternative, offset);
    for (const test of alternative) for (const tested of placesOf(test)) places.add(tested);
    return alternative;
  });
  if (alternatives.every(({ length }) => length > 0)) tests.push({ kind: "or", alternatives, places });
}

export const placesOf = (test: Test): Iterable<ValuePlace> =>
  test.kind === "or" ? test.places : [test.place];
