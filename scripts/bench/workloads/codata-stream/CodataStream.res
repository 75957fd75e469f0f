type rec stream<'a> = {head: 'a, tail: Lazy.t<stream<'a>>}

let rec orbit = (x, f) => {head: x, tail: Lazy.make(() => orbit(f(x), f))}

let rec zipWith = (xs, ys, f) => {
  head: f(xs.head, ys.head),
  tail: Lazy.make(() => zipWith(Lazy.get(xs.tail), Lazy.get(ys.tail), f)),
}

let rec sumFirst = (stream, count, total) =>
  count == 0 ? total : sumFirst(Lazy.get(stream.tail), count - 1, total + stream.head)

let run = size => {
  let noise = orbit(1, x => mod(x * 75 + 74, 65537))
  zipWith(noise, Lazy.get(noise.tail), (a, b) => a > b ? a - b : b - a)->sumFirst(size, 0)
}
