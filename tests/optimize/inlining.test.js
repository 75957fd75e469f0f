import { compile } from "../../lib/api/index.js";

function codeOf(definitions) {
  const { files, diagnostics } = compile(`module Main {\n${definitions}\n}`);
  expect(diagnostics).toEqual([]);
  return files["Main.mjs"];
}

const count = (code, text) => code.split(text).length - 1;

test("a helper that allocates nothing is not copied into a fold or its twin", () => {
  const code = codeOf(`
    type Tree = Leaf | Node(Tree, Tree)
    fun mix(a : int32, b : int32) = (a * 31 + b * 17 + a * b + a / 3 + b / 5) % 10007
    fun hash(tree : Tree) : int32 = fold(tree) { | Leaf => 1 | Node(@left, @right) => mix(left, right) }`);
  expect(count(code, "10007")).toBe(1);
});

test("a helper is inlined where a loop would build its argument only to have it taken apart", () => {
  const code = codeOf(`
    fun mix((a, b) : (int32, int32)) = (a * 31 + b * 17 + a * b + a / 3 + b / 5) % 10007
    fun hash(xs : List<int32>) : int32 = reduce(fn(x, so_far) => mix((x, so_far)), 0, xs)`);
  expect(code).not.toContain("mix([");
  expect(count(code, "10007")).toBe(2);
});

test("only the last statements of a long do over List become loops", () => {
  const loopsOf = (length) => {
    const statements = Array.from({ length }, (_, index) => `x${index} <- xs;`).join(" ");
    const code = codeOf(`fun sums(xs : List<int32>) = do { ${statements} pure(x0 + x${length - 1}) }`);
    return count(code, "while (");
  };
  expect(loopsOf(3)).toBe(3);
  expect(loopsOf(60)).toBe(loopsOf(20));
});

test("a table of strings is not copied to its callers", () => {
  const code = codeOf(`
    type Suit = Clubs | Hearts | Spades
    fun name(suit) = match(suit) { | Clubs => "clubs" | Hearts => "hearts" | Spades => "spades" }
    fun card(rank : string, suit : Suit) = rank +++ " of " +++ name(suit)`);
  expect(count(code, '"hearts"')).toBe(1);
});

describe("a twin for deep recursion", () => {
  const branching = (start) => `
    fun paths(n : nat, seed : int32) : int32 =
      fold(${start}, seed) {
        | Zero => fn(x) => x
        | Succ(@go) => fn(x) => if x < 0 then x else go(x + 1) * go(x - 7)
      }`;

  test.each([
    ["an insertion into a Map", `fun add(m : Map.Map<string, int32>) = Map.insert("a", 1, m)`],
    ["a walk over a Map", `fun total(m : Map.Map<string, int32>) = Map.reduce(fn(_, n, t) => t + n, 0, m)`],
    ["a sort", `fun ranked(xs : List<int32>) = List.sort_by(negate, xs)`],
    ["a fold from a small number", branching("20 : nat")],
  ])("is left out for %s", (_, definition) => {
    const code = codeOf(`import namespace List\nimport namespace Map\n${definition}`);
    expect(code).toMatch(/function (\w+\$[\w$]+)\([^]*\b\1\(/);
    expect(code).not.toContain("function*");
  });

  test.each([
    ["a fold from a large number", branching("100000 : nat")],
    ["a fold from any number", branching("n")],
    [
      "a tree that only looks like a Map",
      `type Map = Tip | Branch(int32, int32, int32, Map, Map)
       fun total(m : Map) : int32 = fold(m) { | Tip => 1 | Branch(n, _, _, @a, @b) => n + a * b }`,
    ],
  ])("is kept for %s", (_, definition) => {
    expect(codeOf(definition)).toContain("function*");
  });
});
