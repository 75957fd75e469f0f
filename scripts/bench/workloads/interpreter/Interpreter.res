type rec expr =
  | Literal(int)
  | Variable(int)
  | Add(expr, expr)
  | Multiply(expr, expr)
  | IfEven(expr, expr, expr)
  | Let(expr, expr)

let rec evaluate = (expr, scope) =>
  switch expr {
  | Literal(n) => n
  | Variable(index) => scope->List.get(index)->Option.getOr(0)
  | Add(a, b) => evaluate(a, scope) + evaluate(b, scope)
  | Multiply(a, b) => mod(evaluate(a, scope) * evaluate(b, scope), 10007)
  | IfEven(test, yes, no) =>
    mod(evaluate(test, scope), 2) == 0 ? evaluate(yes, scope) : evaluate(no, scope)
  | Let(bound, body) => evaluate(body, list{evaluate(bound, scope), ...scope})
  }

let rec generate = (depth, seed) =>
  if depth == 0 {
    mod(seed, 2) == 0 ? Literal(mod(seed, 100)) : Variable(mod(seed, 3))
  } else {
    let next = salt => generate(depth - 1, mod(seed * 75 + salt, 65537))
    switch mod(seed, 4) {
    | 0 => Add(next(1), next(2))
    | 1 => Multiply(next(3), next(4))
    | 2 => IfEven(next(5), next(6), next(7))
    | _ => Let(next(8), next(9))
    }
  }

let run = size => {
  let program = generate(size, 1)
  let total = ref(0)
  for x in 0 to 99 {
    total := total.contents + evaluate(program, list{x, x + 1, 7})
  }
  total.contents
}
