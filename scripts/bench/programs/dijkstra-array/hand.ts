import fs from "node:fs";
import { Queue } from "../queue.ts";

const lines = fs.readFileSync(0, "utf8").trimEnd().split("\n");
const side = lines.length;
const costs = [...lines.join("")].map(Number);

function neighbours(cell: number): number[] {
  const x = cell % side;
  const y = Math.floor(cell / side);
  const cells: number[] = [];
  if (x + 1 < side) cells.push(cell + 1);
  if (x > 0) cells.push(cell - 1);
  if (y + 1 < side) cells.push(cell + side);
  if (y > 0) cells.push(cell - side);
  return cells;
}

const best = new Array<number>(side * side).fill(1_000_000_000);
best[0] = 0;
const queue = new Queue<number>();
queue.push([0, 0]);
for (let entry = queue.pop(); entry; entry = queue.pop()) {
  const [distance, cell] = entry;
  if (distance > best[cell]) continue;
  for (const next of neighbours(cell)) {
    const total = distance + costs[next];
    if (total >= best[next]) continue;
    best[next] = total;
    queue.push([total, next]);
  }
}
console.log(best[side * side - 1]);
console.log(best.reduce((total, distance) => total + distance, 0));
