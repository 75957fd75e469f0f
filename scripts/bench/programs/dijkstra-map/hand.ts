import fs from "node:fs";
import { Queue } from "../queue.ts";

type Cell = [x: number, y: number];

// A JavaScript Map compares arrays by identity, so a pair becomes a string.
const keyOf = ([x, y]: Cell): string => `${x},${y}`;
const neighbours = ([x, y]: Cell): Cell[] => [
  [x + 1, y],
  [x - 1, y],
  [x, y + 1],
  [x, y - 1],
];

const lines = fs.readFileSync(0, "utf8").trimEnd().split("\n");
const grid = new Map<string, number>();
lines.forEach((line, y) => [...line].forEach((c, x) => grid.set(keyOf([x, y]), Number(c))));

const best = new Map([[keyOf([0, 0]), 0]]);
const queue = new Queue<Cell>();
queue.push([0, [0, 0]]);
for (let entry = queue.pop(); entry; entry = queue.pop()) {
  const [distance, cell] = entry;
  if (best.get(keyOf(cell)) !== distance) continue;
  for (const next of neighbours(cell)) {
    const key = keyOf(next);
    const cost = grid.get(key);
    if (cost === undefined || (best.get(key) ?? Infinity) <= distance + cost) continue;
    best.set(key, distance + cost);
    queue.push([distance + cost, next]);
  }
}
console.log(best.get(keyOf([lines[0].length - 1, lines.length - 1])));
console.log([...best.values()].reduce((total, distance) => total + distance, 0));
