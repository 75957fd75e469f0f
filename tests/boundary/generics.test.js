import { plain } from "../support/values.js";
import { expectRefusal, loadFixtures } from "./support.js";

const { modules } = await loadFixtures("Generics", "Values", "Shop/Account", "Shop/Front");
const [G, V, Account, Front] = modules;

describe("constraints", () => {
  test("a numeric variable is a double", () => {
    expect([G.add(1.5, 2), G.add(1)(2), G.halve(1, 2)]).toEqual([3.5, 3, 0.5]);
    expectRefusal(() => G.add("1", 2), "must be a double");
  });

  test("a compared or shown variable takes one kind of primitive", () => {
    expect([G.larger(1, 2), G.larger(3n, 2n), G.larger("\uffff", "🦊"), G.larger(false)(true)]).toEqual([
      2,
      3n,
      "🦊",
      true,
    ]);
    expect(G.shown("a", 1)).toBe('"a"1');
    expectRefusal(() => G.larger(1, "a"), "argument 2 (y) must be a number");
    expectRefusal(() => G.has(1)([1, 2n]), "at [1] must be a number");
    expectRefusal(() => G.larger({}, {}), "a number, a bigint, a string or a boolean");
    expectRefusal(() => G.has(1, V.same_grid([[1]])), "a number, a bigint, a string or a boolean");
  });

  test("uses of a partial call do not affect each other", () => {
    const partial = G.shown(1);
    expect([partial("a"), partial(true)]).toEqual(['1"a"', "1true"]);
  });

  test("other constrained exports are left out", () => {
    expect(["greet", "joined", "name_of"].filter((name) => name in G)).toEqual([]);
  });
});

describe("a value built by generic code", () => {
  test("keeps JavaScript's values as they are", () => {
    const value = new Date();
    expect(G.first([value])._0).toBe(value);
    expect(G.first([null])._0).toBe(null);
  });

  test("is converted for a concrete type", () => {
    expect(G.code(G.some("x"))).toBe(120);
    expect(G.successor(G.some(1))).toBe(2n);
    expect(G.holds_dot(G.some({ tag: "Dot" }))).toBe(true);
    expect(G.box_sum(G.Box([1, 2]))).toBe(3);
    expect(G.option_sum(G.first([[4]]))).toBe(4);
    expect(V.text_of(G.rest(["a", "b"]))).toBe("b");
    expect(Front.top_code(Account.push("a", Account.empty))._0).toBe(97);
  });

  test("is converted when it is taken out of another", () => {
    expect(G.code(G.some(G.some("x"))._0)).toBe(120);
  });

  test("is checked for a concrete type", () => {
    expectRefusal(() => G.steps(G.some(-1)), "at ._0 must be a nat");
    expectRefusal(() => V.count(G.rest([...Array(71).fill(1), "x"])), "at [70] must be an int32");
  });
});

test("a value of one concrete type is converted for another that TypeScript would allow", () => {
  expect(G.long_sum(V.numbers(3))).toBe(21n);
});

test("a concrete value shows JavaScript's form to generic code", () => {
  expect(G.first(V.letters("xy"))._0).toBe("x");
  expect([...G.unwrap(G.wrap_letters("xy"))]).toEqual(["x", "y"]);
  expect(G.unwrap(G.wrap_outcome({ tag: "Ok", _0: "x" }))._0).toBe("x");
  expect(G.wrap_outcome({ tag: "Err", _0: 120 })._0._0).toBe(120);
});

test("a table goes between generic and concrete code", () => {
  let table = G.no_entries;
  const letters = Array.from({ length: 200 }, (_, index) => String.fromCodePoint(0x100 + index));
  for (const [index, letter] of letters.entries())
    table = (index % 3 ? G.put : G.put_letter)(letter, index, table);
  expect([...G.keys(table)]).toEqual(letters);
  expect(G.letter_keys(table)).toBe(letters.join(""));
  expect(G.get(letters[150], table)._0).toBe(150);
  expectRefusal(() => G.letter_keys(G.put("word", 1, table)), "must be a char");
  expect([...G.keys(plain(table))]).toEqual(letters);
});

test("nested and higher-kinded types are followed", () => {
  const nest = G.More("a", G.More(["b", "c"], G.End));
  expect(G.second_level(nest)).toBe("bc");
  expect(plain(G.same_nest(nest))).toEqual(plain(nest));
  expectRefusal(() => G.same_nest(G.More("a", G.More(["b", 3], G.End))), "at ._1._0[1] must be a char");
  expect(G.wrapped_text(G.Wrap(["o", "k"]))).toBe("ok");
});
