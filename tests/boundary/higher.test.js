import { expectRefusal, loadFixtures } from "./support.js";

const { modules } = await loadFixtures("Higher");
const [H] = modules;

describe("functions", () => {
  test("a callback may be curried or not", () => {
    expect([
      H.repeat(3, (a, b) => a * b),
      H.repeat(3, (a) => (b) => a * b),
      H.repeat(3, (a) => a + 1),
    ]).toEqual([8, 8, 4]);
    expect([...H.transform((x) => [x], [1])]).toEqual([[1]]);
  });

  test("a callback's values are converted and checked", () => {
    expect(H.on_letter((letter) => letter.toUpperCase())).toBe(65);
    expectRefusal(() => H.repeat(1, () => "x"), "repeat: the result of argument 2 (f) must be an int32");
    expectRefusal(() => H.repeat(1, 2), "argument 2 (f) must be a function");
  });

  test("a function inside a result is checked too", () => {
    const { add } = H.adder(1);
    expect([add(2, 3), add(2)(4)]).toEqual([6, 7]);
    expectRefusal(() => add(2, "3"), "adder: argument 2 of the result at .add must be an int32");
  });

  test("a function inside data works in generic and concrete code", () => {
    expect([H.obeys(H.is_a, "a"), H.obeys(H.is_a, "b")]).toEqual([true, false]);
    expect(H.short_lists(H.Rule((xs) => [...xs].length === 2))).toBe(true);
  });

  test("a function that goes to and fro gathers no wrappers", () => {
    let option = { tag: "Some", _0: (n) => n + 1 };
    for (let round = 0; round < 20_000; round++) option = H.same_generic(H.same_function(option));
    expect(option._0(1)).toBe(2);
  });
});

describe("codata", () => {
  test("is observed through getters", () => {
    expect([H.count(1).Next.Next.Current, H.third(H.count(1).Next)]).toEqual([3, 4]);
    expect(H.letters("🦊").Rest.Item).toBe("🦊");
  });

  test("goes between generic and concrete code", () => {
    let source = H.always("a");
    for (let round = 0; round < 20_000; round++) source = H.skip(source);
    expect([H.second_code(source), H.skip(H.letters("b")).Item]).toEqual([97, "b"]);
  });

  test("from JavaScript is checked as it is observed", () => {
    const loop = {
      Current: 9,
      get Next() {
        return loop;
      },
    };
    expect(H.third(loop)).toBe(9);
    expectRefusal(
      () => H.third({ Current: 1, Next: { Current: 2 } }),
      "at .Next must have a field named Next",
    );
    expectRefusal(() => H.second_code(H.always(1)), "at .Rest.Item must be a char");
  });

  test("a machine's hidden state never shows Coal's form", () => {
    expect([...H.some_of(4, H.prepend("w", H.two_letters()))]).toEqual(["w", "x", "y", "y"]);
  });
});

describe("actions", () => {
  test("a call runs the action and gives a promise", async () => {
    expect([...(await H.later("a"))]).toEqual(["a", "a"]);
    expectRefusal(() => H.later(1), "must be a char");
  });

  test("an action as a value is a function that starts it", async () => {
    let runs = 0;
    expect([await H.ready(), await H.twice(H.ready), await H.twice(async () => ++runs)]).toEqual([5, 10, 3]);
    expectRefusal(
      () => H.twice(H.ready()),
      "must be an action (a function that starts it), but is a promise",
    );
    await expect(H.twice(async () => "x")).rejects.toThrow(
      "the result of argument 1 (action) must be an int32",
    );
  });

  test("a callback that gives an action is called only when the action runs", async () => {
    const seen = [];
    await H.each(async (n) => seen.push(n));
    expect(H.dropped((n) => seen.push(n))).toBe(2);
    expect(seen).toEqual([1, 2, 3]);
  });
});
