// When work is done, as JavaScript sees it. Source.ffi.mjs notes each foreign call.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { compileFolders } from "../boundary/support.js";
import { checkout } from "../support/places.js";
import { scratchFolder } from "../support/scratch.js";

let load, source, first, second, notes, notedAtLoad;

beforeAll(async () => {
  const files = compileFolders([[path.join(checkout, "fixtures/optimiser"), scratchFolder()]]);
  load = (name) => import(pathToFileURL(files.find((file) => path.basename(file) === name)).href);
  source = await load("Source.mjs");
  first = await load("First.mjs");
  second = await load("Second.mjs");
  ({ notes } = await load("Source.ffi.mjs"));
  notedAtLoad = [...notes];
});

beforeEach(() => void (notes.length = 0));

test("only a value with no constraints makes its foreign calls at load", () => {
  expect(notedAtLoad).toEqual(["started"]);
  expect(source.started).toBe(1);
});

test("a constrained value is computed once for all modules, whatever its methods are called", () => {
  expect([first.read(), second.read()]).toEqual([
    [1, 3],
    [1, 3],
  ]);
  expect(notes).toEqual(["table", "negate"]);
});

test("modules share a constrained value at derived and reparented instances, if those behave alike", async () => {
  const users = [await load("Third.mjs"), await load("Fourth.mjs"), await load("Fifth.mjs")];
  expect(users.map((user) => user.label())).toEqual([
    [1, "(Point(1), true)", ","],
    [1, "(Point(1), true)", ","],
    [2, "(Point(one), true)", ","],
  ]);
});

test("a constrained value is computed when it is first read", () => {
  source.through_generic(false);
  expect(notes).toEqual([]);
  expect([source.through_generic(true), source.through_generic(true)]).toEqual([1, 1]);
  expect(notes).toEqual(["unread"]);
});

test("a value that overflows throws each time that it is read, and not before", () => {
  expect(source.pick(false)).toBe(1);
  expect(() => source.pick(true)).toThrow("bignum");
  expect(() => source.pick(true)).toThrow("bignum");
});

test("an exported value is there at load, though a dictionary puts it in a cycle", () => {
  expect([source.budget, source.limit_of_item()]).toEqual([40, 40]);
});

test("a value that the standard library computes on demand can be exported again", () => {
  expect(second.count(second.empty)).toBe(0);
});

test("a fold's foreign call is not moved to where its function is called", () => {
  source.order_of_calls(["a", "b"]);
  expect(notes).toEqual(["a", "last", "b"]);
});

test("a function that JavaScript keeps does not repeat the work that made it", () => {
  const add = source.adder("once");
  expect([add(10), add(20)]).toEqual([11, 21]);
  expect(notes).toEqual(["once"]);

  const asked = [];
  const isEven = (n) => asked.push(n) > 0 && n % 2 === 0;
  const found = source.search(isEven, [1, 3, 4, 5]);
  expect([found(10), found(20), asked]).toEqual([14, 24, [1, 3, 4]]);
  expect(source.search(isEven, [1, 6], 10)).toBe(16);
});

test("a guard is asked again only for a side of an `or` that binds its variables anew", () => {
  expect(source.guarded([1, "left", "right"])).toBe("right");
  expect(notes).toEqual(["left", "left", "right"]);
});
