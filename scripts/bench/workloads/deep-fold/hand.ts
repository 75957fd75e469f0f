import type { List } from "../list.ts";

function evaluate(coefficients: List<number>, x: number): number {
  return coefficients === null ? 0 : (coefficients.head + x * evaluate(coefficients.tail, x)) % 10007;
}

export function run(size: number): number {
  let coefficients: List<number> = null;
  for (let c = size; c > 0; c--) coefficients = { head: c, tail: coefficients };
  let total = 0;
  for (let x = 2; x < 22; x++) total += evaluate(coefficients, x);
  return total;
}
