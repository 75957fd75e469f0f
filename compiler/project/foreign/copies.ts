/** Copies foreign files into an output folder, in the same places relative to the files they need. */
import fs from "node:fs";
import path from "node:path";
import type { CompiledModule } from "../../engine/compilation.ts";
import { forwardingModule } from "../../engine/foreign.ts";
import { FOREIGN_FOLDER, foreignPath, specifierBetween } from "../../engine/layout.ts";
import type { OutputFile } from "../../engine/output/module-files.ts";
import { foreignFileOf, type Package } from "../../engine/sources.ts";
import { ancestors, isFile, isInside, isObject, parseJsonOrNull, pathAsUrl, relativePath } from "../files.ts";
import { fixedFile } from "../output/fixed-file.ts";
import { unreachablePackages } from "./npm-packages.ts";
import type { ForeignScan } from "./scan.ts";

export function foreignCopies(scans: ReadonlyMap<CompiledModule, ForeignScan>, outDir: string): OutputFile[] {
  const groups = new Map<Package | null, CompiledModule[]>();
  for (const module of scans.keys()) {
    if (!groups.has(module.file.package)) groups.set(module.file.package, []);
    groups.get(module.file.package)!.push(module);
  }
  const homes = new Set<string>();
  return [...groups].flatMap(([owner, modules]) => {
    let home = `${FOREIGN_FOLDER}/${owner ? `packages/${owner.name.replace(/[^\w@/-]/g, "_")}` : "project"}`;
    while (homes.has(home)) home += "_";
    homes.add(home);

    const scanned = modules.flatMap((module) => scans.get(module)!.files);
    const contents = new Map<string, string | Buffer>(
      scanned.map((file) => [file.path, fs.readFileSync(file.path)]),
    );
    for (const [file, content] of [...contents]) addPackageScope(file, content.toString(), contents);
    const base = commonFolder([...contents.keys()]);
    const placeOf = (file: string): string => `${home}/${relativePath(base, file)}`;
    const forward = (module: CompiledModule): OutputFile => {
      const from = foreignPath(module.id);
      const specifier = specifierBetween(from, placeOf(fs.realpathSync(foreignFileOf(module.file))));
      return fixedFile(from, forwardingModule(module, pathAsUrl(specifier)));
    };
    const copies = [...contents].map(([file, content]) => fixedFile(placeOf(file), content));
    const files = [...modules.map(forward), ...copies, ...unreachablePackages(scanned, outDir, home)];
    return [...new Map(files.map((file) => [file.path, file])).values()];
  });
}

/** The nearest package.json decides what kind of module a `.js` file is, and what `#name` imports mean. */
function addPackageScope(file: string, text: string, contents: Map<string, string | Buffer>): void {
  if (!file.endsWith(".js") && !/["']#\w/.test(text)) return;
  const manifest = [...ancestors(path.dirname(file))]
    .map((folder) => path.join(folder, "package.json"))
    .find(isFile);
  if (!manifest || contents.has(manifest)) return;
  const fields = parseJsonOrNull(fs.readFileSync(manifest, "utf8").trim());
  const { type, imports } = isObject(fields) ? fields : ({} as Record<string, unknown>);
  contents.set(manifest, `${JSON.stringify({ type, imports }, null, 2)}\n`);
}

function commonFolder(files: readonly string[]): string {
  const candidates = [...ancestors(path.dirname(files[0]))];
  return candidates.find((folder) => files.every((file) => isInside(folder, file))) ?? candidates.at(-1)!;
}
