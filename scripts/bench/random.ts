/** Each call gives a whole number below its argument. */
export type Random = (below: number) => number;

export function seededRandom(): Random {
  let state = 1;
  return (below) => (state = (state * 48271) % 2147483647) % below;
}
