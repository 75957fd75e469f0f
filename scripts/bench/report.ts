/** Markdown, printed row by row so that a long run shows its progress. */
import os from "node:os";
import { rescriptVersion } from "./rescript.ts";

export const printRow = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);

export function printHeading(title: string, explanation: string): void {
  console.log(`\n## ${title}\n\n${explanation}\n`);
}

export function printColumns(...columns: string[]): void {
  printRow(...columns);
  printRow(...columns.map((_, index) => (index === 0 ? "---" : "--:")));
}

export const milliseconds = (ms: number): string => (ms >= 100 ? ms.toFixed(0) : ms.toPrecision(3));
export const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(0);
export const ratio = (value: number): string => value.toFixed(2);
export const grouped = (count: number): string => count.toLocaleString("en-US");

export function describeMachine(): string {
  const memory = (os.totalmem() / 2 ** 30).toFixed(0);
  const hardware = `${os.cpus()[0]?.model.trim()}, ${os.availableParallelism()} cores, ${memory} GB`;
  const software = `${os.type()} ${os.arch()}, Node ${process.versions.node}, ReScript ${rescriptVersion()}`;
  return `${hardware}; ${software}. Load average at the start: ${os.loadavg()[0].toFixed(1)}.`;
}
