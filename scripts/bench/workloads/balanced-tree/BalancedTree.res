type color = Red | Black
// The keys are int, because ReScript's comparison of any type is slow.
type rec tree<'v> = Leaf | Node(color, tree<'v>, int, 'v, tree<'v>)

let balance = (color, left, key, value, right) =>
  switch (color, left, key, value, right) {
  | (Black, Node(Red, Node(Red, a, xk, xv, b), yk, yv, c), zk, zv, d)
  | (Black, Node(Red, a, xk, xv, Node(Red, b, yk, yv, c)), zk, zv, d)
  | (Black, a, xk, xv, Node(Red, Node(Red, b, yk, yv, c), zk, zv, d))
  | (Black, a, xk, xv, Node(Red, b, yk, yv, Node(Red, c, zk, zv, d))) =>
    Node(Red, Node(Black, a, xk, xv, b), yk, yv, Node(Black, c, zk, zv, d))
  | _ => Node(color, left, key, value, right)
  }

let blacken = tree =>
  switch tree {
  | Node(_, l, k, v, r) => Node(Black, l, k, v, r)
  | Leaf => Leaf
  }

let rec add = (tree, key, value) =>
  switch tree {
  | Leaf => Node(Red, Leaf, key, value, Leaf)
  | Node(color, left, k, v, right) =>
    if key < k {
      balance(color, add(left, key, value), k, v, right)
    } else if key > k {
      balance(color, left, k, v, add(right, key, value))
    } else {
      Node(color, left, key, value, right)
    }
  }

let insert = (tree, key, value) => blacken(add(tree, key, value))

let rec lookup = (tree, key) =>
  switch tree {
  | Leaf => None
  | Node(_, left, k, v, right) =>
    if key < k {
      lookup(left, key)
    } else if key > k {
      lookup(right, key)
    } else {
      Some(v)
    }
  }

let run = size => {
  let tree = ref(Leaf)
  for i in 0 to size - 1 {
    tree := insert(tree.contents, mod(i * 7919, 20011), i)
  }
  let total = ref(0)
  for i in 0 to 2 * size - 1 {
    total := total.contents + lookup(tree.contents, mod(i * 4001, 20011))->Option.getOr(1)
  }
  total.contents
}
