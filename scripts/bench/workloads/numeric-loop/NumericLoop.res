// ReScript has no overloading, so each function is written once for each number type.
let sumFloats = (count, start, step, f) => {
  let rec go = (left, x, total) => left == 0 ? total : go(left - 1, x +. step, total +. f(x))
  go(count, start, 0.)
}

let sumInts = (count, start, step, f) => {
  let rec go = (left, x, total) => left == 0 ? total : go(left - 1, x + step, total + f(x))
  go(count, start, 0)
}

let cubicFloat = x => ((2. *. x -. 3.) *. x +. 5.) *. x +. 7.
let cubicInt = x => ((2 * x - 3) * x + 5) * x + 7

let run = size => {
  let area = sumFloats(size, 0., 0.000001, x => cubicFloat(x) /. (1. +. x *. x))
  let checksum = sumInts(size, 0, 1, i => cubicInt(mod(i, 500)))
  area +. Int.toFloat(checksum)
}
