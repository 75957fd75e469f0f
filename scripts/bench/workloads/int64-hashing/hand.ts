export function run(size: number): bigint {
  let hash = -3750763034362895579n;
  for (let i = 0; i < size; i++) {
    const spread = BigInt.asUintN(64, (hash ^ BigInt(i)) * 1099511628211n);
    hash = BigInt.asIntN(64, spread ^ (spread >> 29n));
  }
  return hash;
}
