export function run(size: number): number {
  let total = 0;
  for (let i = 1; i <= size; i++) total = (total + Math.imul(i, i)) | 0;
  return total;
}
