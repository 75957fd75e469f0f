/** Removes what coalc wrote for a project, and nothing else. */
import fs from "node:fs";
import path from "node:path";
import type { BuildOptions } from "../../api.ts";
import { OWN_FOLDER } from "../../engine/layout.ts";
import { cacheFolderFor, readChecked, writeChecked } from "../cache/folder.ts";
import { attempt, isFile, removeEmptyFolders } from "../files.ts";
import { locateProject, ownSourceFolders } from "../sources/project.ts";
import { declarationsFileOf, removeIfGenerated, typesFilesIn } from "./companions.ts";
import { LEDGER, parseLedger, readLedgerText, removeIfUnchanged } from "./ledger.ts";
import { isLocked, withWorkspace } from "./workspace.ts";
import { removeFile } from "./writing.ts";

const outputsFile = (root: string): string => path.join(cacheFolderFor(root), "outputs");

function rememberedOutputs(root: string): string[] {
  return JSON.parse(readChecked(outputsFile(root))?.toString() ?? "[]") as string[];
}

/** Notes an output folder or a file that `clean` could not find from the manifest. */
export function rememberOutput(root: string, target: string): void {
  const known = rememberedOutputs(root);
  if (!known.includes(target)) writeChecked(outputsFile(root), JSON.stringify([...known, target]));
}

export async function cleanProject(options: BuildOptions): Promise<void> {
  const location = locateProject(options);
  const { root, outDir } = location;
  const extraFolders = (options.paths ?? []).map((folder) => path.resolve(folder));
  typesFilesIn([...ownSourceFolders(location), ...extraFolders]).forEach(removeIfGenerated);
  const targets = [
    path.join(outDir, "bundle.mjs"),
    path.join(outDir, "bundle.cjs"),
    ...rememberedOutputs(root),
  ];
  for (const target of [...targets, outDir]) {
    if (isFile(target)) removeBundle(target, outDir);
    else await cleanFolder(target);
  }
  attempt(() => fs.rmSync(cacheFolderFor(root), { recursive: true, force: true }));
}

function removeBundle(bundle: string, outDir: string): void {
  for (const file of [bundle, `${bundle}.map`, declarationsFileOf(bundle)]) {
    if (file && removeIfGenerated(file)) removeEmptyFolders(path.dirname(file), outDir);
  }
}

async function cleanFolder(folder: string): Promise<void> {
  const own = path.join(folder, OWN_FOLDER);
  if (readLedgerText(folder) === undefined && !isLocked(own)) return;
  await withWorkspace(own, () => {
    for (const [file, [, ...hashes]] of parseLedger(folder, readLedgerText(folder))) {
      removeIfUnchanged(path.join(folder, file), hashes, folder);
    }
    removeFile(path.join(folder, LEDGER));
  });
  removeEmptyFolders(own, folder);
}
