/** A package from git as it lies on disk. Someone else wrote it, so it may refer to nothing outside itself. */
import fs from "node:fs";
import path from "node:path";
import { badKey, leavesPackage } from "../../diagnostics/catalogue/packages.ts";
import { failAt } from "../failure.ts";
import { attempt, isFile, isInside, relativePath } from "../files.ts";
import { failAtString } from "../sources/json.ts";
import { MANIFEST, type Manifest, readManifest } from "../sources/manifest.ts";

export const OWN_FOLDER = ".coal";

/** It has a folder for each commit that has been fetched. */
export const packageFolder = (projectRoot: string, key: string): string =>
  path.join(projectRoot, OWN_FOLDER, "packages", key);

/** The project whose lock and packages a folder uses. An editor opens an installed package as a project too. */
export function hostProjectOf(root: string): string {
  const above = path.resolve(root, "../../../..");
  const key = path.basename(path.dirname(root));
  return path.dirname(root) === packageFolder(above, key) ? above : root;
}

export const hasManifest = (folder: string): boolean => isFile(path.join(folder, MANIFEST));

export const isKey = (text: string): boolean => /^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u.test(text);

/** npm's names may have a scope. */
const isLibraryName = (text: string): boolean => isKey(text.replace(/^@[\w-][\w.-]*\//, ""));

export function readCheckout(key: string, root: string): Manifest {
  refuseIfLeaving(key, root, path.join(root, MANIFEST), "link");
  const manifest = readManifest(root);
  for (const { key: name } of manifest.dependencies) {
    if (!isLibraryName(name)) failAtString(manifest.source, name, badKey(name));
  }
  for (const folder of new Set([...manifest.sourceFolders, path.join(root, "src")])) {
    refuseIfLeaving(key, root, folder, "source folder");
    refuseLeavingLinks(key, root, folder);
  }
  return manifest;
}

export function refuseLeavingLinks(key: string, root: string, top: string): void {
  const folders = [top];
  for (const folder of folders) {
    for (const entry of attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) {
      const file = path.join(folder, entry.name);
      if (entry.isSymbolicLink()) refuseIfLeaving(key, root, file, "link");
      else if (entry.isDirectory() && entry.name !== ".git") folders.push(file);
    }
  }
}

function refuseIfLeaving(key: string, root: string, file: string, what: "source folder" | "link"): void {
  if (isInside(fs.realpathSync.native(root), destinationOf(file))) return;
  failAt(path.join(root, MANIFEST), leavesPackage(key, what, relativePath(root, file)));
}

/** Where a path leads, even if nothing is there. The system's own `realpath` follows a link before a `..`. */
function destinationOf(file: string): string {
  const real = attempt(() => fs.realpathSync.native(file));
  if (real !== null || file === path.dirname(file)) return real ?? file;
  const target = attempt(() => fs.readlinkSync(file)) ?? path.basename(file);
  return path.resolve(destinationOf(path.dirname(file)), target);
}
