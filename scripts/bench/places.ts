import fs from "node:fs";
import path from "node:path";

export const BENCH = import.meta.dirname;
export const CHECKOUT = path.join(BENCH, "../..");
export const commandIn = (checkout: string): string => path.join(checkout, "lib/cli/coalc.cjs");
export const COALC = commandIn(CHECKOUT);

/** What the benchmarks build stays here, so that the emitted code can be read and profiled. */
export const GENERATED = path.join(BENCH, "generated");

export function emptyFolder(...parts: string[]): string {
  const folder = path.join(...parts);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  return folder;
}

export function writeFiles(folder: string, files: Iterable<readonly [name: string, text: string]>): void {
  for (const [name, text] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}
