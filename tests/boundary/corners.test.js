import { expectRefusal, loadFixtures } from "./support.js";

const { modules } = await loadFixtures("Corners", "Nulls");
const [C, N] = modules;

test("names that JavaScript gives a meaning to are ordinary", () => {
  expect([C.arguments(3, 1), C.arguments(3)(2), C.Object(C.Infinity(1))._0._0, C.NaN.tag]).toEqual([
    2,
    1,
    1,
    "NaN",
  ]);
  expect(C).toHaveProperty("undefined", undefined);
});

test("an operator is exported under its own symbols", () => {
  expect([C["++"](1, 2), C["$$"](2, 3), C["$"]("x"), C["*/"]]).toEqual([3, 6, "x", "c"]);
});

test("a label that every object inherits is an ordinary field", () => {
  expect(JSON.stringify(C["__proto__"]("p"))).toBe('{"__proto__":"p","constructor":1}');
});

test("a number halfway between two floats goes to the even one", () => {
  expect([C.plus_plus(16777217), C.plus_plus(16777219)]).toEqual([16777216, 16777220]);
});

test.each([null, undefined])("a memo remembers %s", (parent) => {
  const element = { parent, visits: 0 };
  expect([N.ancestor(element, 10), element.visits]).toEqual([parent, 1]);
  const lazy = N.above(element);
  expect([lazy.Above, lazy.Above, element.visits]).toEqual([parent, parent, 2]);
});

test.each([[[]], [[undefined, undefined]], [[1, undefined]]])(
  "a machine may take undefined after %j",
  (before) => {
    const earlier = before.toReversed();
    expect(N.both(before, undefined, 5).map((history) => [...history])).toEqual([
      [undefined, ...earlier],
      [5, ...earlier],
    ]);
  },
);

test("a foreign function may have the name of a type", () => {
  expect(N.wrap(null)).toEqual(N.Parent(null));
});

test("values may be functions, or constrained", () => {
  expect([C.double_it(2), C.tools.same("x"), C.zero]).toEqual([4, "x", 0]);
});

test("parameters are counted through aliases and lambdas", async () => {
  expect([C.handler(1, 2, 3), C.handler(1)(2)(3), await C.job(4), C.unit_last(5)()]).toEqual([6, 6, 4, 5]);
  expect(C.wide(1, 1, 1, 1)(1, 1, 1, 1, 1, "x")).toEqual([9, "x"]);
});

test("nothing is a void", () => {
  expectRefusal(() => C.absurd(undefined), "must be a void");
});

test("a record that several exports share is converted", () => {
  expect(C.same_model({ title: "t", letter: "l", counts: [1, 2] })).toEqual({
    title: "t",
    letter: "l",
    counts: [1n, 2],
  });
});

test("a row may be a type's argument", () => {
  expect(C.retag(1)._0).toEqual({ mark: "m", other: "o", n: 1 });
  expect([C.mark_of(C.retag(1)), C.other_of(C.Tagged({ mark: "a", other: "b", n: 1 }))]).toEqual([109, 98]);
});

test("an action or a function may be a type's argument", async () => {
  expect([await C.task(1)._0(), await C.run_task(C.task(2)), await C.run_task(C.Task(() => 3))]).toEqual([
    1, 2, 3,
  ]);
  expect([C.getter(1)._0(2)(4), C.use_getter(C.Getter((a) => (b) => a + b))]).toEqual([9, 5]);
});
