export function run(size: number): number {
  const numbers: number[] = [];
  for (let i = 0; i < size; i++) numbers.push((((i * i) % 65537) * 7919) % 65537);
  numbers.sort((a, b) => a - b);
  let hash = 0;
  for (let i = 0; i < size; i++) hash = (hash * 31 + numbers[i]) % 1000003;
  return hash;
}
