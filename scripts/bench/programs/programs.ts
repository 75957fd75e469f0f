/** Each program has a folder here, with a Coal module and `hand.ts`. Both read standard input and print an answer. */
import { assignments, grid, orders, prose, salesTable } from "./inputs.ts";

export interface Program {
  readonly name: string;
  readonly module: string;
  readonly input: (size: number) => string;
  readonly size: number;
  readonly tinySize: number;
}

const MB = 1_000_000;

export const PROGRAMS: readonly Program[] = [
  { name: "csv-report", module: "CsvReport", input: salesTable, size: 10 * MB, tinySize: 5000 },
  { name: "dijkstra-map", module: "DijkstraMap", input: grid, size: 500, tinySize: 12 },
  { name: "dijkstra-array", module: "DijkstraArray", input: grid, size: 500, tinySize: 12 },
  { name: "combinators", module: "Combinators", input: assignments, size: MB, tinySize: 5000 },
  { name: "word-count", module: "WordCount", input: prose, size: 10 * MB, tinySize: 5000 },
  { name: "json-round-trip", module: "JsonRoundTrip", input: orders, size: 10 * MB, tinySize: 5000 },
];
