import fc from "fast-check";
import { plain } from "../support/values.js";
import { importFixture, seeded } from "./support.js";

const Collections = await importFixture("Collections");
const check = (...parts) => fc.assert(fc.property(...parts), seeded);

const keys = fc.integer({ min: 0, max: 120 });
const many = (item) => fc.array(item, { maxLength: 150, size: "max" });
const entries = many(fc.tuple(keys, fc.nat(9)));
const sorted = (pairs) => [...pairs].sort(([a], [b]) => a - b);

/** Looks inside the opaque tree, since its balance is what makes the documented costs true. */
function balancedSize(tree) {
  if (tree.tag === "Tip") return 0;
  const [left, right] = [balancedSize(tree._3), balancedSize(tree._4)];
  if (left + right > 1 && (left > 3 * right || right > 3 * left))
    throw new Error(`unbalanced: ${left}, ${right}`);
  if (tree._0 !== left + right + 1) throw new Error("wrong size");
  return tree._0;
}

function expectMap(map, pairs) {
  expect(plain(Collections.entries(map))).toEqual(sorted(pairs));
  expect(balancedSize(map)).toBe([...pairs].length);
}

test("edits agree with JavaScript's Map", () => {
  check(many(fc.tuple(fc.constantFrom("insert", "delete", "toggle"), keys, fc.nat(9))), (edits) => {
    const model = new Map();
    let map = Collections.build([]);
    for (const [edit, key, value] of edits) {
      expect(Collections.lookup(key, map)._0).toBe(model.get(key));
      if (edit === "delete" || (edit === "toggle" && model.has(key))) model.delete(key);
      else model.set(key, value);
      map = Collections.edit(edit, key, value, map);
      expect(balancedSize(map)).toBe(model.size);
    }
    expectMap(map, model);
  });
});

test("whole-map operations agree with JavaScript's Map, and keep the balance", () => {
  check(entries, entries, keys, (first, second, limit) => {
    const [a, b] = [new Map(first), new Map(second)];
    const result = Collections.combine(limit, Collections.build(first), Collections.build(second));
    expectMap(result.union, new Map([...b, ...a]));
    expectMap(
      result.intersection,
      [...a].filter(([key]) => b.has(key)),
    );
    expectMap(
      result.difference,
      [...a].filter(([key]) => !b.has(key)),
    );
    expectMap(
      result.filtered,
      [...a].filter(([key, value]) => key > limit || value === 0),
    );
  });
});

test("the ends of a map are those of its sorted entries", () => {
  check(entries, (pairs) => {
    const model = sorted(new Map(pairs));
    const { least, greatest, popped } = Collections.ends(Collections.build(pairs));
    expect([least._0, greatest._0, popped._0?.[0]]).toEqual([model[0], model.at(-1), model[0]]);
    if (model.length > 0) expectMap(popped._0[1], model.slice(1));
  });
});

test("maps are equal by contents, whatever their shape", () => {
  check(entries, (pairs) => {
    const equalsOriginal = (other) => Collections.equal(Collections.build(pairs), Collections.build(other));
    const ordered = sorted(new Map(pairs));
    expect([equalsOriginal(ordered), equalsOriginal([...ordered, [0, 10]])]).toEqual([true, false]);
  });
});

test("sets agree with JavaScript's Set", () => {
  check(many(keys), many(keys), (xs, ys) => {
    const elements = (items) => [...new Set(items)].sort((a, b) => a - b);
    expect(plain(Collections.sets(xs, ys))).toEqual(
      [
        [...xs, ...ys],
        xs.filter((x) => ys.includes(x)),
        xs.filter((x) => !ys.includes(x)),
        xs.map((x) => x % 7),
      ].map(elements),
    );
  });
});
