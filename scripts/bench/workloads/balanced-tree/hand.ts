interface Node {
  readonly isRed: boolean;
  readonly left: Tree;
  readonly key: number;
  readonly value: number;
  readonly right: Tree;
}
type Tree = Node | null;

const node = (isRed: boolean, left: Tree, key: number, value: number, right: Tree): Node => ({
  isRed,
  left,
  key,
  value,
  right,
});

const rotated = (a: Tree, x: Node, b: Tree, y: Node, c: Tree, z: Node, d: Tree): Node =>
  node(true, node(false, a, x.key, x.value, b), y.key, y.value, node(false, c, z.key, z.value, d));

function withLeft(top: Node, child: Node): Node {
  if (!top.isRed && child.isRed) {
    const { left, right } = child;
    if (left !== null && left.isRed)
      return rotated(left.left, left, left.right, child, right, top, top.right);
    if (right !== null && right.isRed)
      return rotated(left, child, right.left, right, right.right, top, top.right);
  }
  return node(top.isRed, child, top.key, top.value, top.right);
}

function withRight(top: Node, child: Node): Node {
  if (!top.isRed && child.isRed) {
    const { left, right } = child;
    if (left !== null && left.isRed) return rotated(top.left, top, left.left, left, left.right, child, right);
    if (right !== null && right.isRed)
      return rotated(top.left, top, left, child, right.left, right, right.right);
  }
  return node(top.isRed, top.left, top.key, top.value, child);
}

function add(tree: Tree, key: number, value: number): Node {
  if (tree === null) return node(true, null, key, value, null);
  if (key < tree.key) return withLeft(tree, add(tree.left, key, value));
  if (key > tree.key) return withRight(tree, add(tree.right, key, value));
  return node(tree.isRed, tree.left, key, value, tree.right);
}

function insert(tree: Tree, key: number, value: number): Node {
  const root = add(tree, key, value);
  return root.isRed ? node(false, root.left, root.key, root.value, root.right) : root;
}

function lookup(tree: Tree, key: number): number | undefined {
  while (tree !== null) {
    if (key === tree.key) return tree.value;
    tree = key < tree.key ? tree.left : tree.right;
  }
  return undefined;
}

export function run(size: number): number {
  let tree: Tree = null;
  for (let i = 0; i < size; i++) tree = insert(tree, (i * 7919) % 20011, i);
  let total = 0;
  for (let i = 0; i < 2 * size; i++) total = (total + (lookup(tree, (i * 4001) % 20011) ?? 1)) | 0;
  return total;
}
