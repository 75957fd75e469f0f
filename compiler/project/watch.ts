/** `coalc build --watch`. Any event only starts a build, which finds out for itself what has changed. */
import path from "node:path";
import type { FSWatcher } from "chokidar";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { EXTENSION } from "../engine/sources.ts";
import { ancestors, isFolder } from "./files.ts";
import { importModule } from "./import-module.ts";
import type { Session } from "./session.ts";
import { isSkippedName } from "./sources/disk-sources.ts";

/** Long enough for an editor to finish the few steps of one save. */
const SETTLE_MS = 15;

/** Never ends. `build` gives its diagnostics, since the files that they name must be watched too. */
export async function watchProject(
  session: Session,
  build: () => Promise<readonly Diagnostic[]>,
  onError: (error: unknown) => void,
): Promise<never> {
  let wake = (): void => {};
  let isDirty: boolean;
  const notify = (): void => {
    isDirty = true;
    wake();
  };
  let watchers: FSWatcher[] = [];
  let watching = "";

  for (;;) {
    isDirty = false;
    for (const { source } of await build()) session.watchedFiles.add(path.resolve(source.path));
    const nearestFolder = (file: string): string => [...ancestors(path.dirname(file))].find(isFolder)!;
    const trees = [...session.watchedFolders].filter(isFolder);
    const flat = [...new Set([...session.watchedFiles, ...session.watchedFolders].map(nearestFolder))];
    if (watching !== JSON.stringify([trees, flat])) {
      watching = JSON.stringify([trees, flat]);
      await Promise.all(watchers.map((watcher) => watcher.close()));
      watchers = await startWatchers(session, trees, flat, notify, onError);
      // Something may have changed before the watchers were ready.
      continue;
    }
    if (!isDirty) await new Promise<void>((resolve) => (wake = resolve));
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  }
}

async function startWatchers(
  session: Session,
  trees: string[],
  flat: string[],
  notify: () => void,
  onError: (error: unknown) => void,
): Promise<FSWatcher[]> {
  const { watch } = await importModule<typeof import("chokidar")>("chokidar");
  const start = (folders: string[], depth: number | undefined): Promise<FSWatcher> => {
    const watcher = watch(folders, {
      depth,
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored(file, stats) {
        const name = path.basename(file);
        if (folders.includes(path.resolve(file)) || session.watchedFiles.has(path.resolve(file)))
          return false;
        return isSkippedName(name) || name === "_coal" || (!!stats?.isFile() && !name.endsWith(EXTENSION));
      },
    });
    // chokidar drops a change that closely follows another; its raw events have them all.
    watcher.on("all", notify).on("error", onError);
    watcher.on("raw", (_, name) => path.basename(name ?? "").startsWith(".coalc-") || notify());
    return new Promise((resolve) => watcher.once("ready", () => resolve(watcher)));
  };
  return Promise.all([start(flat, 0), ...(trees.length > 0 ? [start(trees, undefined)] : [])]);
}
