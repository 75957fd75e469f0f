type rec stream<'a> = {head: 'a, tail: Lazy.t<stream<'a>>}

let rec orbit = (x, f) => {head: x, tail: Lazy.make(() => orbit(f(x), f))}

let rec zipWith = (xs, ys, f) => {
  head: f(xs.head, ys.head),
  tail: Lazy.make(() => zipWith(Lazy.get(xs.tail), Lazy.get(ys.tail), f)),
}

let gaps = () => {
  let noise = orbit(1, x => mod(x * 75 + 74, 65537))
  zipWith(noise, Lazy.get(noise.tail), (a, b) => a > b ? a - b : b - a)
}

// A caller that passed the stream in would keep every cell alive.
let run = size => {
  let stream = ref(gaps())
  let total = ref(0)
  for _ in 1 to size {
    total := total.contents + stream.contents.head
    stream := Lazy.get(stream.contents.tail)
  }
  total.contents
}
