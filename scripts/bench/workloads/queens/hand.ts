import type { List } from "../list.ts";

function isSafe(column: number, placed: List<number>): boolean {
  for (let distance = 1; placed !== null; placed = placed.tail, distance++) {
    const other = placed.head;
    if (other === column || other - column === distance || column - other === distance) return false;
  }
  return true;
}

export function run(size: number): number {
  let boards: List<number>[] = [null];
  for (let row = 0; row < size; row++) {
    const longer: List<number>[] = [];
    for (const placed of boards)
      for (let column = 1; column <= size; column++)
        if (isSafe(column, placed)) longer.push({ head: column, tail: placed });
    boards = longer;
  }
  return boards.length;
}
