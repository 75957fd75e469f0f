let rec evaluate = (coefficients, x) =>
  switch coefficients {
  | list{} => 0
  | list{c, ...higher} => mod(c + x * evaluate(higher, x), 10007)
  }

let run = size => {
  let coefficients = List.fromInitializer(~length=size, i => i + 1)
  let total = ref(0)
  for x in 2 to 21 {
    total := total.contents + evaluate(coefficients, x)
  }
  total.contents
}
