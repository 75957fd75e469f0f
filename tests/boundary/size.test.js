import { expectRefusal, loadFixtures } from "./support.js";

const { modules } = await loadFixtures("Values", "Generics");
const [V, G] = modules;
const MILLION = 1_000_000;

/** Counts the reads of a list cell's head. */
function watch(cell) {
  const { head } = cell;
  const reads = { count: 0 };
  Object.defineProperty(cell, "head", { get: () => (reads.count++, head) });
  return reads;
}

function cellAt(list, index) {
  let cell = list;
  for (let step = 0; step < index; step++) cell = cell.tail;
  return cell;
}

test("a million-long list crosses", () => {
  expect(V.count(Array(MILLION).fill(1))).toBe(MILLION);
  expect(V.text_of([...V.letters("x".repeat(MILLION))])).toHaveLength(MILLION);
});

test("a million-deep tree comes in", () => {
  let tree = { tag: "Leaf" };
  for (let depth = 0; depth < MILLION; depth++) tree = { tag: "Node", _0: tree, _1: 1, _2: V.Leaf };
  expect(V.height(tree)).toBe(MILLION);
});

test("a deep tree is converted on the way out", () => {
  let depth = 0;
  for (let token = V.nested(100_000); token.tag === "Group"; token = token._0.head) depth++;
  expect(depth).toBe(100_000);
});

test("a shared value is not unfolded", () => {
  let tree = { tag: "Leaf" };
  let token = { tag: "Letter", _0: "x" };
  for (let depth = 0; depth < 200; depth++) {
    tree = { tag: "Node", _0: tree, _1: 1, _2: tree };
    token = { tag: "Group", _0: [token, token] };
  }
  expect(V.height(tree)).toBe(200);
  expect(V.same_token(token).tag).toBe("Group");
});

test("a cycle is refused", () => {
  const tree = { tag: "Node", _0: V.Leaf, _1: 1 };
  tree._2 = { ...tree, _2: { ...tree, _2: tree } };
  expectRefusal(() => V.height(tree), /^height: argument 1 \(tree\) at \._2.* is cyclic$/);
  const group = { tag: "Group", _0: [] };
  group._0.push(group);
  expectRefusal(() => V.same_token(group), "is cyclic");
  const pair = [];
  pair.push(pair, pair);
  expectRefusal(() => G.same_nest(G.More("a", G.More(pair, G.End))), "must be a char");
});

test("an endless iterable is refused", () => {
  const endless = { [Symbol.iterator]: () => ({ next: () => ({ done: false, value: 1 }) }) };
  expect(() => V.count(endless)).toThrow("must be finite");
});

describe("what came from Coal is not walked again", () => {
  test("data, and any part of it", () => {
    const tree = V.Node(V.Node(V.Leaf, 1, V.Leaf), 2, V.Leaf);
    expect(V.same_tree(tree)).toBe(tree);
    expect(V.same_tree(tree._0)).toBe(tree._0);
  });

  test.each([
    ["a list", () => V.numbers(1000), V.front],
    ["a list that was converted", () => V.letters("x".repeat(1000)), V.first_letter],
    ["a list for generic code", () => G.rest(Array(1000).fill(1)), G.first],
    ["the tail of a converted list", () => V.letters("x".repeat(1000)).tail, V.first_letter],
  ])("%s", (_, make, use) => {
    const list = make();
    const reads = watch(cellAt(list, 500));
    expect(use(list).tag).toBe("Some");
    expect(reads.count).toBe(0);
  });

  test("a list from generic code is checked once, tails and all", () => {
    let list = G.rest(Array(1000).fill(1));
    const reads = watch(cellAt(list, 500));
    for (let step = 0; step < 100; step++, list = G.rest(list)) V.front(list);
    expect(reads.count).toBe(1);
  });
});
