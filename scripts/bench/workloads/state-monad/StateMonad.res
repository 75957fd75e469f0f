module State = {
  type t<'s, 'a> = 's => ('a, 's)

  let pure = (a): t<'s, 'a> => state => (a, state)
  let bind = (m: t<'s, 'a>, k: 'a => t<'s, 'b>): t<'s, 'b> =>
    state => {
      let (a, next) = m(state)
      k(a)(next)
    }
  let get = state => (state, state)
  let put = (state): t<'s, unit> => _ => ((), state)
}

type rec tree<'a> = Leaf('a) | Fork(tree<'a>, tree<'a>)

let rec label = tree => {
  open State
  switch tree {
  | Leaf(weight) => get->bind(n => put(n + weight)->bind(() => pure(Leaf(n))))
  | Fork(left, right) => label(left)->bind(l => label(right)->bind(r => pure(Fork(l, r))))
  }
}

let rec full = depth =>
  if depth == 0 {
    Leaf(1)
  } else {
    let half = full(depth - 1)
    Fork(half, half)
  }

let rec checksum = tree =>
  switch tree {
  | Leaf(n) => n
  | Fork(l, r) => mod(checksum(l) * 3 + checksum(r), 1000003)
  }

let run = size => {
  let (labelled, count) = label(full(size))(0)
  checksum(labelled) + count
}
