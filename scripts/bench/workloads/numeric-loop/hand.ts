export function run(size: number): number {
  let area = 0;
  for (let i = 0, x = 0; i < size; i++, x += 0.000001) area += (((2 * x - 3) * x + 5) * x + 7) / (1 + x * x);
  let checksum = 0;
  for (let i = 0; i < size; i++) {
    const x = i % 500;
    checksum = (checksum + ((2 * x - 3) * x + 5) * x + 7) | 0;
  }
  return area + checksum;
}
