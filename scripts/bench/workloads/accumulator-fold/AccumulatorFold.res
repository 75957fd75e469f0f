let run = size => {
  let rec go = (i, total) => i > size ? total : go(i + 1, total + Math.Int.imul(i, i))
  go(1, 0)
}
