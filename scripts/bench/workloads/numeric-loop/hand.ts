function area(count: number): number {
  let total = 0;
  for (let i = 0, x = 0; i < count; i++, x += 0.000001)
    total += (((2 * x - 3) * x + 5) * x + 7) / (1 + x * x);
  return total;
}

function checksum(count: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) {
    const x = i % 500;
    total = (total + Math.imul(Math.imul(2 * x - 3, x) + 5, x) + 7) | 0;
  }
  return total;
}

export const run = (size: number): number => area(size) + checksum(size);
