/** A fixture is a folder that holds a Main.coal. */
import fs from "node:fs";
import path from "node:path";
import { toPosix } from "../../compiler/project/files.ts";

const fixturesFolder = path.join(import.meta.dirname, "../../fixtures");

const filesUnder = (folder: string): string[] =>
  fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).map(toPosix).sort();

/** The fixtures under `fixtures/<group>`, as paths from `fixtures`. */
export const listFixtures = (group: string): string[] =>
  filesUnder(path.join(fixturesFolder, group))
    .filter((file) => path.posix.basename(file) === "Main.coal")
    .map((file) => path.posix.join(group, path.posix.dirname(file)));

export function readModules(fixture: string): Record<string, Buffer> {
  const folder = path.join(fixturesFolder, fixture);
  const files = filesUnder(folder).filter((file) => file.endsWith(".coal"));
  return Object.fromEntries(files.map((file) => [file, fs.readFileSync(path.join(folder, file))]));
}

export function readOptional(fixture: string, name: string): string | undefined {
  const file = path.join(fixturesFolder, fixture, name);
  return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined;
}
