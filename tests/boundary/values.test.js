import { inspect } from "node:util";
import fc from "fast-check";
import { plain } from "../support/values.js";
import { expectRefusal, loadFixtures } from "./support.js";

const { modules } = await loadFixtures("Values", "Shop/Account", "Shop/Front");
const [V, Account, Front] = modules;

describe("primitives", () => {
  test.each([
    ["bool", true, true],
    ["string", "é🦊", "é🦊"],
    ["int32", -(2 ** 31), -(2 ** 31)],
    ["int32", -0, 0],
    ["nat", 2 ** 53 - 1, 2 ** 53 - 1],
    ["nat", -0, 0],
    ["float", 0.1, Math.fround(0.1)],
    ["double", -0, -0],
    ["double", NaN, NaN],
    ["int64", 5, 5n],
    ["int64", -(2n ** 63n), -(2n ** 63n)],
    ["bignum", 10n ** 30n, 10n ** 30n],
    ["char", "🦊", "🦊"],
    ["char", "\n", "\n"],
  ])("a %s takes %p", (type, given, expected) => {
    expect(V[`same_${type}`](given)).toBe(expected);
  });

  test.each([
    ["bool", [0, "true", undefined]],
    ["string", [1, null, ["a"]]],
    ["int32", [2 ** 31, 1.5, NaN, "3", 1n, Symbol("s"), Object.create(null)]],
    ["nat", [-1, 1.5, 2 ** 53, Infinity, "3", null]],
    ["float", ["1", 1n]],
    ["double", ["1", undefined]],
    ["int64", [2n ** 63n, 2 ** 53, 0.5, "1"]],
    ["bignum", [2 ** 53, 0.5]],
    ["char", ["", "ab", "\ud83e", "a\n", 97]],
  ])("a %s refuses what it cannot hold", (type, values) => {
    for (const value of values)
      expectRefusal(
        () => V[`same_${type}`](value),
        new RegExp(`^same_${type}: argument 1 \\(x\\) must be an? ${type}`),
      );
  });
});

describe("exports", () => {
  test("keep their Coal names", () => {
    expect([V.delete(5, 2), V.default, V.answer, V.delete.name]).toEqual([3, "kept", 42, "delete"]);
    expect([...V.vowels]).toEqual(["a", "e"]);
  });

  test("take their arguments split over calls, and ignore extras", () => {
    const base = V.volume(2);
    expect([base(3)(4), base(3, 5), V.volume(2, 3)(6), V.volume(2, 3, 7, "extra")]).toEqual([24, 30, 36, 42]);
    expect([V.Square(2), V.Dot].map(V.area)).toEqual([4, 0]);
    expectRefusal(() => V.volume("2"), "argument 1 (width)");
    expectRefusal(() => base(3, undefined), "argument 3 (depth)");
  });

  test("may come from another module", () => {
    expect([Front.area(Front.Square(3)), Front.add(0.5, 1), V.is_dot(Front.Dot)]).toEqual([9, 1.5, true]);
  });
});

describe("records and tuples", () => {
  test("a closed record drops other fields, and an open one keeps them", () => {
    expect(V.same_point({ x: 1, y: 2, z: 3 })).toEqual({ x: 1, y: 2 });
    expect(V.moved({ x: 1, z: [3] })).toEqual({ x: 2, z: [3] });
    expect(V.labelled({ label: "old", z: 3 })).toEqual({ label: "new", z: 3 });
  });

  test("changing a result does not change Coal's value", () => {
    V.home().x = 5;
    V.point_at(0, 0).x = 6;
    V.origin.x = 7;
    expect(V.home()).toEqual({ x: 0, y: 0 });
  });

  test("changing an argument later has no effect", () => {
    const rows = [[1]];
    const grid = V.same_grid(rows);
    rows[0][0] = "changed";
    expect(plain(grid)).toEqual([[1]]);
  });

  test("labels that every object inherits are ordinary fields", () => {
    const [sum, record] = V.odd_labels(JSON.parse('{ "__proto__": 1, "constructor": 2 }'));
    expect([sum, JSON.stringify(record)]).toEqual([3, '{"__proto__":1,"constructor":2}']);
    expectRefusal(() => V.odd_method({}), "must have a field named valueOf");
  });

  test("a tuple needs its exact length", () => {
    expectRefusal(() => V.same_pair([undefined, 1, 2]), "an array of length 2");
  });
});

describe("lists and data", () => {
  test("a list shows its elements", () => {
    const list = V.same_numbers(new Set([1, 2]));
    expect([[...list], JSON.stringify(list), inspect(list)]).toEqual([[1, 2], "[1,2]", "[ 1, 2 ]"]);
    expect(V.count(new Int32Array(3))).toBe(3);
  });

  test("a string is a list only of chars", () => {
    expect(V.text_of("a🦊")).toBe("a🦊");
    expectRefusal(() => V.same_numbers(""), "must be a List");
  });

  test("units survive JSON", () => {
    expect(V.same_pair(plain([undefined, 1]))).toEqual([undefined, 1]);
    expect(V.same_unit_option(plain({ tag: "Some", _0: undefined })).tag).toBe("Some");
  });

  test("any tree survives JSON", () => {
    const { token } = fc.letrec((tie) => ({
      token: fc.oneof(
        { depthSize: "small" },
        fc.string({ unit: "binary", minLength: 1, maxLength: 1 }).map((_0) => ({ tag: "Letter", _0 })),
        fc.array(tie("token"), { maxLength: 40 }).map((_0) => ({ tag: "Group", _0 })),
      ),
    }));
    const survives = (value) => expect(plain(V.same_token(V.same_token(value)))).toEqual(value);
    fc.assert(fc.property(token, survives), { seed: 1, numRuns: 50 });
  });

  test("a refusal gives the path", () => {
    expectRefusal(
      () => V.total([V.Dot, { tag: "Circle", _0: "2" }]),
      'total: argument 1 (shapes) at [1]._0 must be a double (a number), but is "2"',
    );
    expectRefusal(
      () => V.area({ tag: "constructor" }),
      '.tag must be a constructor of Shape ("Circle", "Square", "Dot")',
    );
    expectRefusal(() => V.area({ tag: "Circle" }), "must have a field named _0");
    expectRefusal(() => V.area(null), "but is null");
  });

  test("an opaque value can only come from Coal", () => {
    const account = Account.open(5);
    expect(Account.balance(Front.richer(account, Account.open(1)))).toBe(5);
    expectRefusal(() => Account.balance(plain(account)), "opaque type Account");
    expect([Front.rank({ tag: "Low" }), Front.rank(Account.top_level)]).toEqual([0, 1]);
    expectRefusal(() => Front.rank({ tag: "High" }), 'constructor of Level ("Low")');
  });
});
