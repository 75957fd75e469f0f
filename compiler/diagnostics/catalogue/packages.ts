/** Messages about finding and installing packages. */
import type { Message } from "../diagnostic.ts";
import { didYouMean, listed, problem, quoted, spaced } from "./words.ts";

const config = (message: string, hint?: string | null): Message => problem("config", message, hint);

/** Text from another's manifest may hold anything, a terminal's control codes included. */
const shown = (text: string): string => quoted(text.replace(/\p{Cc}/gu, "?"));

export const missingLibrary = (key: string): Message =>
  config(
    `The dependency ${shown(key)} is not in node_modules or .coal/packages.`,
    "Install it with `npm install`. If it is a git repository with no package.json, use `coalc add URL`.",
  );

export const notInstalled = (key: string): Message =>
  config(`The dependency ${shown(key)} is not installed.`, "Run `coalc install`.");

export const lockedCommitMissing = (key: string, commit: string): Message =>
  config(
    `coal.lock.json names the commit ${shown(commit.slice(0, 12))} of ${shown(key)}, which is not installed.`,
    "Run `coalc install`.",
  );

export const notLocked = (key: string): Message =>
  config(
    `coal.lock.json does not list ${shown(key)}, so the one commit on disk is used.`,
    "Run `coalc install`.",
  );

export const lockedOtherwise = (key: string, wanted: string, locked: string): Message =>
  config(
    `This asks for ${shown(wanted)}, but the ${shown(key)} in use is ${shown(locked)}, from coal.lock.json.`,
    "Run `coalc install`.",
  );

export const DAMAGED_LOCK_HINT =
  "Restore the file, from either side if this is a merge, and run `coalc install`. If you delete it, every version is chosen afresh.";

export const ignoredSetting = (key: string, setting: string): Message =>
  config(
    `${shown(setting)} has no effect, so ${shown(key)} may get any version.`,
    'Only `version` chooses one, as in `"version": "1.2.0"`.',
  );

export const notACoalPackage = (key: string, folder: string): Message =>
  config(
    `The dependency ${shown(key)} is not a Coal library: ${folder} has no coal.json.`,
    "A JavaScript package belongs in package.json only.",
  );

export const severalCommits = (key: string, folder: string, commits: readonly string[]): Message =>
  config(
    `${folder} has several commits of ${shown(key)} (${commits.join(", ")}), and coal.lock.json names none of them.`,
    "Run `coalc install`, or remove the ones that you do not use.",
  );

export const needsCSources = (key: string, name: string, file: string): Message =>
  problem(
    "foreign",
    `This calls \`${name}\` in the \`c_sources\` of the package ${shown(key)}, and coalc makes JavaScript.`,
    `Import only the package's other modules, or ask its author for a foreign file, ${file}.`,
  );

export const badKey = (key: string): Message =>
  config(
    `${shown(key)} cannot be the name of a package.`,
    "It becomes a folder's name, so it has only letters, digits, `_`, `-` and `.`, and starts with neither of the last two.",
  );

export const leavesPackage = (key: string, what: "source folder" | "link", path: string): Message =>
  config(`The package ${shown(key)} is refused: its ${what} ${shown(path)} leads out of it.`);

export const badOwnName = (name: string): Message =>
  config(
    `The package calls itself ${shown(name)}, which cannot be a folder's name.`,
    "Choose another with --name.",
  );

export const badSource = (source: string): Message =>
  config(
    `${shown(source)} is refused as the place of a git repository.`,
    "Write an https, http, ssh, git or file URL, `user@host:path`, or a folder. No part may start with `-`.",
  );

export const badRange = (range: string): Message =>
  config(`${shown(range)} is not a range of versions.`, "Write one like `1.2.0`, `>=1.2.0 <2.0.0` or `*`.");

export const badCommit = (key: string, commit: string): Message =>
  config(
    `The commit of ${shown(key)}, ${shown(commit)}, is not a full hash.`,
    "Delete its entry from coal.lock.json, and run `coalc install`.",
  );

export const noManifest = (): Message =>
  config("There is no coal.json in this folder or above it.", "Run `coalc init` to start a project.");

export const noGit = (): Message =>
  config("Packages are fetched with git, and there is no `git` on the PATH.", "Install git, and try again.");

function gitSaid(output: string): string {
  const lines = output.split(/[\r\n]+/).map((line) => line.replace(/\p{Cc}/gu, " ").trim());
  return `Git said: ${spaced(...lines)}`;
}

export const gitFailed = (source: string, output: string): Message =>
  config(`Cannot fetch from ${shown(source)}. ${gitSaid(output)}`);

export const neededBy = (key: string, askedBy: string): string =>
  `That is where ${askedBy} gets ${shown(key)}.`;

export const commitUnavailable = (key: string, source: string, commit: string, output: string): Message =>
  config(
    `Cannot get the commit ${commit} of ${shown(key)} from ${shown(source)}. ${gitSaid(output)}`,
    `If its author has moved the tag, \`coalc update ${key}\` takes what is there now.`,
  );

export const noVersions = (source: string): Message =>
  config(
    `${shown(source)} has no versions.`,
    "A version is a git tag with three numbers, such as `v1.0.0`. Its author has to push one.",
  );

export const releaseHasNoManifest = (source: string, version: string): Message =>
  config(`${shown(source)} is not a Coal package: version ${version} has no coal.json at its top.`);

interface Request {
  readonly askedBy: string;
  readonly range: string;
  readonly source: string;
}

const whoAsked = (requests: readonly Request[], what: "range" | "source"): string =>
  requests.map((request) => `${request.askedBy} asks for ${shown(request[what])}`).join("; ");

export const noVersionFits = (
  key: string,
  requests: readonly Request[],
  versions: readonly string[],
): Message =>
  config(
    `No version of ${shown(key)} fits: ${whoAsked(requests, "range")}.`,
    spaced(
      `It has ${listed(versions)}.`,
      versions.some((version) => /^[\d.]+-/.test(version))
        ? "A pre-release is taken only if a range names one."
        : "",
    ),
  );

export const severalSources = (key: string, requests: readonly Request[]): Message =>
  config(
    `${shown(key)} is the name of different repositories: ${whoAsked(requests, "source")}.`,
    "A name stands for one package. `coalc add URL --name KEY` gives one of yours another.",
  );

export const lockIsStale = (keys: readonly string[]): Message =>
  config(
    `coal.lock.json is out of date for ${listed(keys)}, and --frozen may not change it.`,
    "Run `coalc install`, and commit the lock.",
  );

export const notADependency = (key: string, similar: string | null): Message =>
  config(`This project has no dependency ${shown(key)}.`, didYouMean(similar));

export const onlyIndirect = (key: string): Message =>
  config(`coal.json does not list ${shown(key)}: another package needs it.`, "It goes when that one does.");

export const keyIsTaken = (key: string): Message =>
  config(
    `This project already has another dependency called ${shown(key)}.`,
    `Choose another name with --name, or replace that one with \`--name ${key}\`.`,
  );

export const leftToNpm = (key: string): Message =>
  config(
    `The dependency ${shown(key)} has no \`git\` URL, and is not in node_modules.`,
    "Install it with `npm install`, then run `coalc install` again for the packages that it needs. " +
      'If it is a git repository with no package.json, write it as `{ "git": "URL" }`.',
  );

export const hiddenByLibrary = (key: string, folder: string): Message =>
  config(
    `A build takes ${shown(key)} from ${folder}, and not from git.`,
    "Uninstall it with npm to use the locked version.",
  );
