import fc from "fast-check";
import { parseModule } from "../../compiler/syntax/parse.ts";
import * as p from "./support.js";

const colour = p.dataType("Main/Colour", { Red: 0, Green: 0, Mix: 2 });
const pairs = (xs, ys) => xs.flatMap((x) => ys.map((y) => [x, y]));

const withWildcardsAndOr = (pattern) =>
  fc.oneof(
    { weight: 2, arbitrary: fc.constant(p.any) },
    { weight: 6, arbitrary: pattern },
    { weight: 1, arbitrary: fc.array(pattern, { minLength: 2, maxLength: 3 }).map((each) => p.or(...each)) },
  );

/** A type is its patterns, and enough of its values to stand for all that those patterns tell apart. */
const type = (values, ...patterns) => ({ values, pattern: withWildcardsAndOr(fc.oneof(...patterns)) });

const bool = type([true, false], fc.boolean().map(p.bool));
const smallNat = type([], fc.constant(p.zero), fc.nat(2).map(p.nat)).pattern;
const leaves = [
  bool,
  type([undefined], fc.constant(p.unit)),
  type([-1, 0, 1, 2], fc.integer({ min: -1, max: 1 }).map(p.integer)),
  type([0, 1, 2, 3, 4, 5], smallNat, smallNat.map(p.succ), smallNat.map(p.succ).map(p.succ)),
  type(
    [["Red"], ["Green"], ...pairs(bool.values, bool.values).map((fields) => ["Mix", ...fields])],
    fc.nat(1).map((index) => p.construct(colour, index)),
    fc.tuple(bool.pattern, bool.pattern).map((fields) => p.construct(colour, 2, ...fields)),
  ),
];

const option = (a) =>
  type([["None"], ...a.values.map((value) => ["Some", value])], fc.constant(p.none), a.pattern.map(p.some));

const tuple = (a, b) =>
  type(
    pairs(a.values, b.values),
    fc.tuple(a.pattern, b.pattern).map((items) => p.tuple(...items)),
  );

const record = (a, b) =>
  type(
    pairs(a.values, b.values).map(([x, y]) => ({ x, y })),
    fc.record({ x: a.pattern, y: b.pattern }, { requiredKeys: [], noNullPrototype: true }).map(p.record),
  );

function list(a) {
  const two = pairs(a.values, a.values);
  const values = [
    [],
    ...a.values.map((value) => [value]),
    ...two,
    ...two.map((items) => [...items, items[0]]),
  ];
  const items = (minLength) => fc.array(a.pattern, { minLength, maxLength: 2 });
  return type(
    values,
    items(0).map((each) => p.list(each)),
    items(1).map((each) => p.list(each, p.any)),
  );
}

function types(depth) {
  if (depth === 0) return fc.constantFrom(...leaves);
  const inner = types(depth - 1);
  const two = fc.tuple(inner, inner);
  return fc
    .oneof(
      inner,
      inner.map(option),
      inner.map(list),
      two.map(([a, b]) => tuple(a, b)),
      two.map(([a, b]) => record(a, b)),
    )
    .filter(({ values }) => values.length <= 400);
}

/** Takes typed patterns, and also the parsed patterns that messages list. */
function matches(pattern, value) {
  const all = (patterns, values) => patterns.every((each, index) => matches(each, values[index]));
  switch (pattern.kind) {
    case "wildcard":
      return true;
    case "or":
      return pattern.alternatives.some((each) => matches(each, value));
    case "tuple":
      return all(pattern.items, value);
    case "record":
      return pattern.fields.every((field) => matches(field.value, value[field.label.text ?? field.label]));
    case "list": {
      const { length } = pattern.items;
      return (
        (pattern.rest === null ? value.length === length : value.length >= length) &&
        all(pattern.items, value)
      );
    }
    case "literal": {
      const { kind, magnitude, negative } = pattern.literal;
      return (
        value === (kind === "integer" ? Number(negative ? -magnitude : magnitude) : pattern.literal.value)
      );
    }
    default: {
      const name = pattern.name?.text ?? pattern.of.type.constructors[pattern.of.index].name;
      if (name === "Zero") return value === 0;
      if (name === "Succ") return value > 0 && matches(pattern.arguments[0], value - 1);
      return value[0] === name && all(pattern.arguments, value.slice(1));
    }
  }
}

const parsePattern = (text) =>
  parseModule({ path: "", text: `module M { fun f(${text}) = 0 }` }).module.definitions[0].parameters[0];

test("missing values and unreachable clauses agree with trying every value", () => {
  const matchOn = ({ values, pattern }) =>
    fc.record({
      values: fc.constant(values),
      clauses: fc.array(fc.oneof(pattern, pattern, pattern, pattern.map(p.guarded)), {
        minLength: 1,
        maxLength: 7,
      }),
    });
  const outcomes = new Set();
  fc.assert(
    fc.property(types(2).chain(matchOn), ({ values, clauses }) => {
      const reached = new Set();
      const unmatched = values.filter(
        (value) =>
          !clauses.some((clause, index) => matches(clause, value) && reached.add(index) && !clause.guarded),
      );
      const { error, missing, unreachable } = p.cover(clauses);
      expect(error).toBe(unmatched.length > 0 ? "non-exhaustive" : null);
      expect(unreachable).toEqual([...clauses.keys()].filter((index) => !reached.has(index)));
      // A `_` may stand for the numbers that no literal names, and then it covers the named ones too.
      const hasLiterals = JSON.stringify(clauses, (_, v) => (typeof v === "bigint" ? "" : v)).match(
        /"negative":\w+},"comparable":null,"isNat":false/,
      );
      for (const pattern of missing.map(parsePattern)) {
        const listed = values.filter((value) => matches(pattern, value));
        expect(listed.some((value) => unmatched.includes(value))).toBe(true);
        if (!hasLiterals) expect(listed.every((value) => unmatched.includes(value))).toBe(true);
      }
      outcomes.add(`${error} ${unreachable.length > 0}`);
    }),
    { seed: 7, numRuns: 4000 },
  );
  expect(outcomes.size).toBe(4);
});
