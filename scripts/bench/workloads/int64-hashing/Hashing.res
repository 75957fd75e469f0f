let mix = (hash, word) => {
  let spread = BigInt.asUintN(~width=64, BigInt.bitwiseXor(hash, word) * 1099511628211n)
  BigInt.asIntN(~width=64, BigInt.bitwiseXor(spread, BigInt.shiftRight(spread, 29n)))
}

let run = size => {
  let rec go = (i, hash) => i == size ? hash : go(i + 1, mix(hash, BigInt.fromInt(i)))
  go(0, -3750763034362895579n)
}
