import fc from "fast-check";
import { expectRefusal, loadFixtures } from "./support.js";

const { modules } = await loadFixtures("Plain");
const [P] = modules;

const walked = (name) => (value) => P[`${name}_walked`](value, P.Walk);

function outcome(call, value) {
  const withBigints = (_, part) =>
    typeof part === "bigint" ? `${part}n` : Object.is(part, -0) ? "-0" : part;
  try {
    return JSON.stringify(call(value), withBigints);
  } catch (error) {
    return `${error.name}: ${error.message.replace("_walked", "")}`;
  }
}

const wrong = fc.constantFrom(undefined, null, -0, -1, 0.1, 2 ** 31, 1n << 70n, "x", [], {}, () => 1);
const mostly = (right) => fc.oneof({ arbitrary: right, weight: 15 }, { arbitrary: wrong, weight: 1 });
const number = mostly(fc.nat(9));
const record = (fields) => mostly(fc.record(fields));
const tuple = (...items) => mostly(fc.tuple(...items));
const list = (element) => {
  const array = fc.array(element, { maxLength: 3 });
  const fromCoal = array.map((items) => P.generic(items));
  return mostly(
    fc.oneof(
      array,
      fromCoal,
      array.map((items) => new Set(items)),
    ),
  );
};
const item = record({ name: mostly(fc.string()), size: tuple(number, number), tags: list(number) });

test.each([
  ["number", number],
  ["pair", tuple(mostly(fc.boolean()), record({ a: number, b: number }))],
  ["cart", record({ owner: record({ id: number }), items: list(item) })],
  ["rows", list(list(number))],
])("%s gives the same answers and messages as with shapes", (name, values) => {
  const agree = (value) => expect(outcome(P[name], value)).toBe(outcome(walked(name), value));
  fc.assert(fc.property(values, agree), { numRuns: 1000, seed: 1 });
});

test.each([
  ["plainly", P.cart, walked("cart")],
  ["by shapes", walked("cart"), P.cart],
])("what left %s keeps its identity either way", (_, first, second) => {
  const cart = first({ owner: { id: 1 }, items: [{ name: "tea", size: [1, 2], tags: [3] }] });
  for (const again of [first, second]) {
    expect(again(cart)).toBe(cart);
    expect(again({ ...cart }).owner).toBe(cart.owner);
    expect(again({ ...cart }).items).toBe(cart.items);
  }
  cart.owner.id = "changed";
  expectRefusal(() => second(cart), "at .owner.id must be an int64");
});

test("a long row that many share is checked once", () => {
  let reads = 0;
  const row = Object.defineProperty(Array(100).fill(1), 0, { get: () => ++reads });
  P.rows(Array(100).fill(row));
  expect(reads).toBe(1);
  P.rows([row]);
  expect(reads).toBe(2);
});

test("arguments may come in steps, and each is checked as it arrives", () => {
  const started = P.join("a");
  expect(JSON.stringify([started("b")(["c"]), started("b", ["d"], "surplus")])).toBe(
    '[["a",["c"]],["a",["d"]]]',
  );
  expectRefusal(() => started("bb"), "join: argument 2 (b) must be a char");
  expectRefusal(() => started(), "join: argument 2 (b) must be a char");
  expect([P.join.name, P.number.name]).toEqual(["join", "number"]);
});

test("an export declares parameters only if all are numbers, so a test runner never waits for `done`", () => {
  expect([P.self_check.length, P.shout.length, P.join.length, P.number.length]).toEqual([0, 0, 0, 1]);
  expect([P.self_check(), P.shout("a")]).toEqual([true, "a!"]);
  expectRefusal(() => P.shout(), "shout: argument 1 (text) must be a string, but is undefined");
});
