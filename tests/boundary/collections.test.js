import { inspect } from "node:util";
import fc from "fast-check";
import { plain } from "../support/values.js";
import { expectRefusal, loadFixtures } from "./support.js";

const [C, Backwards] = (await loadFixtures("Collections", "Backwards")).modules;
const [Other] = (await loadFixtures("Collections")).modules;
const holds = (property) => fc.assert(property, { seed: 1, numRuns: 50 });
const pairs = (text) => [...text].map((key, index) => [key, index]);

describe("a Map, a Set and an Array", () => {
  test("show their elements, empty or not", () => {
    const { counts, tags, row } = C.start;
    const all = [counts, tags, row, C.same_counts([]), C.same_letters([]), C.same_row([])];
    const expected = JSON.parse('[[["bolt",1],["nut",2]],["a","b"],["x"],[],[],[]]');
    expect(all.map((each) => [...each])).toEqual(expected);
    expect([plain(all), inspect(all)]).toEqual([expected, inspect(expected)]);
  });

  test("come in from any iterable, and of equal keys the last wins", () => {
    const entries = fc.array(fc.tuple(fc.stringMatching(/^[a-f]{1,2}$/), fc.nat()), {
      maxLength: 200,
      size: "max",
    });
    holds(
      fc.property(entries, (given) => {
        const model = new Map(given);
        const counts = C.same_counts(given);
        expect([...counts]).toEqual([...model].sort(([a], [b]) => (a < b ? -1 : 1)));
        expect([plain(C.same_counts(model)), plain(Other.same_counts(counts))]).toEqual([
          [...counts],
          [...counts],
        ]);
        for (const [key, count] of model) expect(C.count_of(key, counts)._0).toBe(count);
      }),
    );
  });

  test.each([0, 31, 32, 33, 1024, 1056, 1100])("an Array of %i crosses whole", (length) => {
    const letters = Array.from({ length }, (_, index) => String.fromCodePoint(65 + index));
    expect([...C.same_row(letters)]).toEqual(letters);
    expect([...Other.same_row(C.same_row(C.array_of(letters)))]).toEqual(letters);
    expect([...C.front(length >> 1, letters)]).toEqual(letters.slice(0, length >> 1));
  });

  test("convert their elements before they order them", () => {
    expect([...C.same_letters("🦊\uffffaa")]).toEqual(["a", "\uffff", "🦊"]);
    expect(
      [
        ...C.same_longs([
          [2, null],
          [1n, null],
          [2n, null],
        ]),
      ].map(([key]) => key),
    ).toEqual([1n, 2n]);
    expect([...C.same_floats([16777217, 16777216])]).toEqual([16777216]);
    expect(plain(C.run_all(new Map([["next", (n) => n + 1]])))).toEqual([["next", 2]]);
    expect(C.code_sum(C.array_of(["a", "b"]))).toBe(195);
  });

  test("name the element that they refuse", () => {
    expectRefusal(() => C.same_counts([["a", -1]]), "(counts) at [0][1] must be a nat");
    expectRefusal(() => C.same_counts({ a: 1 }), "must be a Map");
    expectRefusal(() => C.same_counts(C.put("c", "x", pairs("abde"))), "at [2][1] must be a nat");
    expectRefusal(() => C.same_letters(C.singleton("ab")), "at [0] must be a char");
    for (const index of [40, 1099])
      expectRefusal(
        () => C.row_sum(C.array_of(Array(1100).fill(1).with(index, -1))),
        `at [${index}] must be a nat`,
      );
    const folder = { tag: "Folder", _0: new Map(), _1: [] };
    folder._0.set("self", folder);
    expectRefusal(() => C.same_folder(folder), "is cyclic");
  });

  test("open from JSON that holds their trees", () => {
    const tip = { tag: "Tip" };
    const branch = (_0, _1, _2, _3 = tip) => ({ tag: "Branch", _0, _1, _2, _3, _4: tip });
    expect(plain(C.same_counts(branch(2, "b", 1, branch(1, "a", 0))))).toEqual(pairs("ab"));
    expect([...C.same_letters(plain({ tag: "Set", _0: branch(2, "b", undefined, branch(1, "a")) }))]).toEqual(
      ["a", "b"],
    );
    expect(plain([C.same_counts(tip), C.same_letters({ tag: "Set", _0: tip })])).toEqual([[], []]);
    expectRefusal(() => C.same_counts(branch(2, "b", 1, null)), "at ._3 must be a part of a saved Map");
  });
});

describe("keys are in the module's own order", () => {
  const ranks = (...numbers) => numbers.map(C.Rank);

  test("written, derived or nested", () => {
    expect([...C.same_ranks(ranks(1, 3, 2, 3))]).toEqual(ranks(3, 2, 1));
    const cards = [C.Hearts(2), C.Clubs, C.Hearts(1)].map((suit) => ({ face: "k", suit }));
    expect([...C.same_cards(cards)]).toEqual([cards[1], cards[2], cards[0]]);
    expect(plain(C.same_sets([[2, 1], [0], [1, 2]]))).toEqual([[0], [1, 2]]);
    const cells = [
      [ranks(1, 1), 0],
      [ranks(1, 2), 0],
    ];
    expect([...C.same_grid({ tag: "Grid", _0: cells })._0]).toEqual(cells.toReversed());
    expect([...C.loaded()].map(([, name]) => name)).toEqual(["#3", "#2", "#1"]);
  });

  test("even in a value that was ordered another way", () => {
    const keys = Array.from({ length: 100 }, (_, index) => index);
    const rising = C.put(
      0,
      "0",
      keys.map((key) => [key, String(key)]),
    );
    const falling = Backwards.same_table(rising);
    expect([...falling]).toEqual([...rising].reverse());
    for (const key of keys)
      expect([Backwards.name_of(key, rising)._0, C.get(key, falling)._0]).toEqual([`${key}`, `${key}`]);
    expect([...Backwards.drain(C.heap_of(keys))]).toEqual(keys.toReversed());
  });

  test("an export that cannot compare keys takes any", () => {
    const tuples = [
      [[2, 1], 0],
      [[1, 2], 0],
    ];
    expect([C.size(pairs("aba")), C.size(tuples)]).toEqual([2, 2]);
  });

  test("keys with no order are refused", () => {
    expectRefusal(() => C.same_callbacks([Math.abs, Math.sign]), "no order of its keys is known");
  });
});

test("a Heap's elements and a Parser's results are converted and checked", () => {
  expect([...C.drain(C.heap_of(["b", "a"]))]).toEqual(["a", "b"]);
  expectRefusal(() => C.drain(C.heap_of([1])), "must be a char");
  expect([C.run(C.digit, "7")._0, C.run_code(C.digit, "7")._0, C.run_code(C.giving("a"), "")._0]).toEqual([
    "7",
    55,
    97,
  ]);
  expectRefusal(() => C.run_nat(C.giving(-1)), "the result of argument 1 (parser) must be a nat");
});

describe("the parts of a state that a call leaves alone", () => {
  const changed = (before, after) => Object.keys(before).filter((label) => before[label] !== after[label]);

  test("come back as they were", () => {
    const next = C.tick(C.start);
    expect([changed(C.start, next), changed(next, C.tick({ ...next }))]).toEqual([["turn"], ["turn"]]);
    expect(C.same_stock(next)).toBe(next);
  });

  test("when one value stands in two places, or has been frozen", () => {
    const ends = C.both_ends(1);
    Object.freeze(ends.from);
    expect(changed(ends, C.same_ends({ ...ends, more: 1 }))).toEqual([]);
  });

  test("an open record is the same only while its other fields are", () => {
    const ends = C.same_ends({ ...C.both_ends(1), old: undefined });
    expect(C.same_ends(ends)).toBe(ends);
    delete ends.old;
    ends.young = undefined;
    expect(Object.keys(C.same_ends(ends))).toEqual(["from", "to", "young"]);
  });

  test("inside a list that was converted too", () => {
    const [before, after] = [C.start, C.clear_note("a", C.start)].map(({ notes }) => [...notes]);
    expect(changed(before, after)).toEqual(["0"]);
  });

  test("are copied if JavaScript made them", () => {
    const owner = { name: "Bo", at: [0, 0] };
    const next = C.tick({ ...C.start, owner });
    owner.at[0] = 5;
    expect(next.owner).toEqual({ name: "Bo", at: [0, 0] });
  });

  test("are checked, and take effect, if JavaScript changed them", () => {
    const state = C.tick({ ...plain(C.start), price: (n) => n });
    const next = C.tick(state);
    next.owner.name = "Cy";
    expect([C.owner_name(next), C.tick(next).owner.at === next.owner.at]).toEqual(["Cy", true]);
    next.chosen._0.id = -1;
    expectRefusal(() => C.tick(next), "at .chosen._0.id must be a nat");
  });
});

describe("size", () => {
  test("nesting takes no stack", () => {
    let folder = C.Folder([], []);
    for (let depth = 0; depth < 20_000; depth++)
      folder = { tag: "Folder", _0: [["in", { tag: "Folder", _0: [], _1: [folder] }]], _1: [] };
    expect([...C.same_folder(folder)._0]).toHaveLength(1);
  });

  test("a map that came from Coal is not read again", () => {
    const counts = C.same_counts(Array.from({ length: 1000 }, (_, index) => [`k${index}`, index]));
    Object.defineProperty(counts, "_3", { get: () => expect("the tree").toBe("unread") });
    expect(C.same_counts(counts)).toBe(counts);
  });

  test("an edit converts only what is new", () => {
    const before = C.letters_at(1000);
    const after = C.set_letter(0, "y", before);
    expect([after._4 === before._4, [...after][0]]).toEqual([true, [0, "y"]]);
  });
});
