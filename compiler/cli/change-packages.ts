/** What `add`, `install`, `update` and `remove` share. */
import { createRequire } from "node:module";
import { installerBundle } from "../project/installation.ts";
import type * as Installer from "../project/packages/install/commands.ts";
import type { Change, InstallContext } from "../project/packages/install/reconcile.ts";
import type { LockEntry } from "../project/packages/lock.ts";
import { Reporter, writeTo } from "./reporter.ts";

/** Prints what has changed, and gives the exit code. */
export async function changePackages(
  { silent = false }: { readonly silent?: boolean },
  work: (installer: typeof Installer, context: InstallContext) => Installer.Changes,
): Promise<number> {
  const reporter = new Reporter(silent);
  const installer = createRequire(installerBundle)(installerBundle) as typeof Installer;
  const outcome = await work(installer, {
    directory: process.cwd(),
    onStatus: (text) => reporter.status(text),
  });
  const exitCode = reporter.finish(outcome);
  if (outcome.value?.length === 0) reporter.summary("The installed packages are unchanged.");
  if (!silent) for (const change of outcome.value ?? []) writeTo(process.stdout, `${describe(change)}\n`);
  return exitCode;
}

function describe({ key, before, after }: Change): string {
  if (!after) return `Removed ${key} ${versionOf(before!)}`;
  if (!before || before.commit === after.commit) return `Installed ${key} ${versionOf(after)}`;
  const show = (entry: LockEntry): string =>
    before.version === after.version ? `${versionOf(entry)} (${shortCommit(entry)})` : versionOf(entry);
  return `Updated ${key} ${show(before)} -> ${show(after)}`;
}

const shortCommit = ({ commit }: LockEntry): string => commit.slice(0, 7);

const versionOf = (entry: LockEntry): string => entry.version ?? shortCommit(entry);
