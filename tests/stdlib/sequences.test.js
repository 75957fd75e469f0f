import fc from "fast-check";
import { plain } from "../support/values.js";
import { importFixture, seeded } from "./support.js";

const Sequences = await importFixture("Sequences");
const check = (...parts) => fc.assert(fc.property(...parts), { ...seeded, numRuns: 100 });
const option = (items, index) => (index in items ? { tag: "Some", _0: items[index] } : { tag: "None" });

/** Each step starts from any earlier version, most often the latest. */
const history = (step) => fc.array(fc.tuple(fc.oneof(fc.constant(0), fc.nat()), step), { size: "medium" });
const choose = (versions, age) => versions.at(-1 - (age % versions.length));

describe("Array", () => {
  // The tree changes shape round these lengths.
  const near = (...edges) =>
    fc.tuple(fc.constantFrom(...edges), fc.nat(4)).map(([edge, past]) => edge + past - 2);
  const count = fc.oneof(fc.nat(70), near(32, 64, 1024, 1056));
  const value = fc.constantFrom(null, undefined, NaN, -0, 1.5, "text", 7n);
  const items = fc
    .tuple(count, fc.nat(9))
    .map(([length, from]) => Array.from({ length }, (_, at) => from + at));

  const put = (model, index, x) => (index < model.length ? model.with(index, x) : model);
  const EDITS = {
    Put: [[count, value], put],
    Swap: [[count, value], put],
    Push: [[items], (model, more) => model.concat(more)],
    Pop: [[count], (model, taken) => model.slice(0, Math.max(0, model.length - taken))],
    Slice: [[fc.oneof(fc.constant(0), count), count], (model, from, to) => model.slice(from, to)],
    Append: [[items], (model, more) => model.concat(more)],
    Prepend: [[items], (model, more) => more.concat(model)],
  };
  const edit = fc.oneof(
    ...Object.entries(EDITS).map(([name, [fields]]) => fc.tuple(fc.constant(name), ...fields)),
  );

  function apply([array, model], [name, ...fields]) {
    return [Sequences.edit(Sequences[name](...fields), array), EDITS[name][1](model, ...fields)];
  }

  function expectArray([array, model], index) {
    const elements = [...Sequences.elements(array)];
    expect(elements.length).toBe(model.length);
    expect(elements.findIndex((x, at) => !Object.is(x, model[at]))).toBe(-1);
    const { length, at, last } = Sequences.probe(index, array);
    expect([length, { ...at }, { ...last }]).toEqual([
      model.length,
      option(model, index),
      option(model, model.length - 1),
    ]);
  }

  test("edits agree with JavaScript's arrays, and leave old versions as they were", () => {
    check(history(edit), count, (steps, index) => {
      const versions = [[Sequences.array([]), []]];
      for (const [age, step] of steps) versions.push(apply(choose(versions, age), step));
      for (const version of versions) expectArray(version, index);
    });
  });

  test("grows and shrinks through a third level", () => {
    const numbers = (length) => Array.from({ length }, (_, at) => at);
    let version = [Sequences.array(numbers(32760)), numbers(32760)];
    const steps = [
      ["Push", numbers(100)],
      ["Put", 32770, null],
      ["Pop", 120],
      ["Append", numbers(2000)],
      ["Slice", 0, 40],
      ["Append", numbers(34000)],
    ];
    for (const step of steps) expectArray((version = apply(version, step)), 32770);
    expectArray(apply(version, ["Put", 2 ** 32, null]), 2 ** 32);
  });

  test("whole-array operations agree with lists", () => {
    const others = fc.oneof(items, fc.array(fc.nat(1)));
    check(others, others, (xs, ys) => {
      for (const other of [ys, xs, xs.concat(ys)]) {
        expect(plain(Sequences.whole(xs, other))).toEqual({
          doubled: xs.map((n) => n * 2),
          odd: xs.filter((n) => n % 2 === 1),
          reversed: xs.toReversed(),
          agrees: true,
        });
      }
    });
  });
});

test("a heap agrees with a sorted array, on old versions too", () => {
  check(history(fc.option(fc.nat(20), { freq: 3 })), (steps) => {
    const versions = [[Sequences.no_heap, []]];
    for (const [age, x] of steps) {
      const [heap, model] = choose(versions, age);
      if (x !== null) versions.push([Sequences.insert(x, heap), [...model, x].sort((a, b) => a - b)]);
      else {
        const [least, rest] = Sequences.pop(heap)._0 ?? [undefined, heap];
        expect(least).toBe(model[0]);
        versions.push([rest, model.slice(1)]);
      }
    }
    for (const [heap, model] of versions) {
      const { size, least, sorted } = Sequences.contents(heap);
      expect([size, { ...least }, [...sorted]]).toEqual([model.length, option(model, 0), model]);
    }
  });
});
