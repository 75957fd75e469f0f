let run = size =>
  List.fromInitializer(~length=size, i => mod(mod(i * i, 65537) * 7919, 65537))
  ->List.sort(Int.compare)
  ->List.reduce(0, (hash, x) => mod(hash * 31 + x, 1000003))
