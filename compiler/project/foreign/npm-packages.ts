/**
 * A copied foreign file normally finds its npm packages above the output folder, and shares them with the
 * application. Those that it would not find there (a linked library's own, say) are copied too.
 */
import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import type { OutputFile } from "../../engine/output/module-files.ts";
import {
  ancestors,
  isFile,
  isFolder,
  isObject,
  parseJsonOrNull,
  readIfPresent,
  relativePath,
} from "../files.ts";
import { fixedFile } from "../output/fixed-file.ts";
import type { ScannedFile } from "./scan.ts";

interface Request {
  readonly name: string;
  readonly from: string;
  /** The folder of the output that will do the importing. */
  readonly importer: string;
}

export function unreachablePackages(
  files: readonly ScannedFile[],
  outDir: string,
  home: string,
): OutputFile[] {
  const requests: Request[] = files.flatMap((file) =>
    file.named
      .filter((specifier) => !isBuiltin(specifier))
      .map((specifier) => ({ name: packageName(specifier), from: path.dirname(file.path), importer: home })),
  );
  requests.sort((a, b) => (a.from + a.name < b.from + b.name ? -1 : 1));
  const copied = new Map<string, string>();
  for (const { name, from, importer } of requests) {
    const wanted = findPackage(name, from);
    const places = [...ancestors(importer)].map((folder) => `${folder}/node_modules/${name}`);
    const nearest = places.find((place) => copied.has(place));
    if (!wanted || wanted === (nearest ? copied.get(nearest) : findPackage(name, outDir))) continue;
    copied.set(places[0], wanted);
    for (const other of dependenciesOf(wanted))
      requests.push({ name: other, from: wanted, importer: places[0] });
  }
  return [...copied].flatMap(([place, folder]) =>
    filesBelow(folder, outDir).map((file) =>
      fixedFile(`${place}/${relativePath(folder, file)}`, fs.readFileSync(file)),
    ),
  );
}

function packageName(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

function findPackage(name: string, from: string): string | null {
  if (name === "") return null;
  const found = [...ancestors(from)].map((folder) => path.join(folder, "node_modules", name)).find(isFolder);
  return found ? fs.realpathSync(found) : null;
}

function dependenciesOf(folder: string): string[] {
  const fields = parseJsonOrNull(readIfPresent(path.join(folder, "package.json"))?.toString());
  if (!isObject(fields)) return [];
  const lists = [fields.dependencies, fields.optionalDependencies, fields.peerDependencies];
  return lists.filter(isObject).flatMap(Object.keys);
}

function filesBelow(folder: string, outDir: string): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.name === "node_modules" || entry.name === ".git" || file === outDir) return [];
    return entry.isDirectory() ? filesBelow(file, outDir) : [file].filter(isFile);
  });
}
