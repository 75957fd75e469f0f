type Tree = { readonly value: number } | { readonly left: Tree; readonly right: Tree };

function label(tree: Tree, state: { count: number }): Tree {
  if ("left" in tree) return { left: label(tree.left, state), right: label(tree.right, state) };
  const value = state.count;
  state.count += tree.value;
  return { value };
}

function full(depth: number): Tree {
  let tree: Tree = { value: 1 };
  for (let i = 0; i < depth; i++) tree = { left: tree, right: tree };
  return tree;
}

const checksum = (tree: Tree): number =>
  "left" in tree ? (checksum(tree.left) * 3 + checksum(tree.right)) % 1000003 : tree.value;

export function run(size: number): number {
  const state = { count: 0 };
  return checksum(label(full(size), state)) + state.count;
}
