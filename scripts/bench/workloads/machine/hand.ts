export function run(size: number): number {
  let sensor = 1;
  let scaled = 0;
  let count = 0;
  for (let i = 0; i < size; i++) {
    sensor = (sensor * 75 + 74) % 65537;
    scaled = scaled - (scaled >> 3) + (sensor % 100);
    if (scaled >> 3 > 55) count++;
  }
  return count;
}
