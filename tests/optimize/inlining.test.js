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
