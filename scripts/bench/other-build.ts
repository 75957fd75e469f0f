/** Finds the build of coalc that `--against` names. */
import fs from "node:fs";
import path from "node:path";
import { CHECKOUT, commandIn, emptyFolder, GENERATED } from "./places.ts";
import { execute } from "./processes.ts";

/** Gives the command of a built checkout, or of a git revision, which is built the first time that it is named. */
export function commandOfBuild(folderOrRevision: string): string {
  if (fs.existsSync(folderOrRevision)) {
    const command = commandIn(path.resolve(folderOrRevision));
    if (!fs.existsSync(command)) throw new Error(`${folderOrRevision} holds no built coalc.`);
    return command;
  }
  const git = (...args: string[]): string => execute("git", args, { cwd: CHECKOUT }).trim();
  const commit = git("rev-parse", "--verify", `${folderOrRevision}^{commit}`);
  const folder = path.join(GENERATED, "revisions", commit);
  const stamp = path.join(folder, "built");
  if (!fs.existsSync(stamp)) {
    console.error(`Building coalc at ${folderOrRevision}`);
    const options = { cwd: emptyFolder(folder) };
    git("archive", "--output", path.join(folder, "source.tar"), commit);
    execute("tar", ["-xf", "source.tar"], options);
    execute("npm", ["ci", "--ignore-scripts", "--no-audit", "--no-fund"], options);
    execute("npm", ["run", "build"], options);
    fs.writeFileSync(stamp, "");
  }
  return commandIn(folder);
}
