/** All that coalc asks of the `git` command. Its callers have checked each source and commit. */
import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as messages from "../../../diagnostics/catalogue/packages.ts";
import type { Message } from "../../../diagnostics/diagnostic.ts";
import { failAt, ProjectError } from "../../failure.ts";
import { MANIFEST } from "../../sources/manifest.ts";
import { isFolderSource } from "../urls.ts";
import { type Release, releasesIn } from "./versions.ts";
import { makeWritableFolder, onBehalfOf } from "../../output/writing.ts";

const SETTINGS = [
  `core.hooksPath=${os.devNull}`,
  "core.fsmonitor=false",
  "protocol.ext.allow=never",
  "gc.auto=0",
  "maintenance.auto=false",
];

/** They outrank the package's own attributes, which could name one of the user's filters, a program. */
const ATTRIBUTES = "* -filter -text -ident\n";

/** Inside a git hook, these point at the user's own repository. */
const REPOSITORY_VARIABLE =
  /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|NAMESPACE|SHALLOW_FILE|QUARANTINE_PATH)$/;

/** ssh has no variable for "do not ask", so it is told to ask a program that refuses. */
const NO_PROMPTS = {
  GIT_TERMINAL_PROMPT: "0",
  GCM_INTERACTIVE: "never",
  SSH_ASKPASS: "false",
  SSH_ASKPASS_REQUIRE: "force",
};

function environment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLE.test(name));
  const hasTerminal = process.stdin.isTTY && process.stderr.isTTY;
  return { ...Object.fromEntries(inherited), ...(hasTerminal ? {} : NO_PROMPTS) };
}

export class Git {
  private readonly projectRoot: string;

  constructor(projectRoot: string) {
    this.projectRoot = projectRoot;
  }

  async releasesAt(source: string): Promise<Release[]> {
    const args = ["ls-remote", "--tags", "--", this.locationOf(source)];
    return releasesIn(await this.run(args, (said) => messages.gitFailed(source, said)));
  }

  /** Puts the commit's files, and nothing of git's, in a new folder. It uses a second one beside that. */
  async download(key: string, source: string, commit: string, folder: string): Promise<void> {
    const repository = `${folder}.git`;
    const failed = (said: string): Message => messages.gitFailed(source, said);
    const inRepository = (args: string[], explain = failed): Promise<string> =>
      this.run([`--git-dir=${repository}`, ...args], explain);
    const fetch = ["fetch", "--quiet", "--no-tags", "--no-recurse-submodules"];
    const location = this.locationOf(source);

    makeWritableFolder(folder);
    makeWritableFolder(path.join(repository, "info"));
    onBehalfOf(repository, () => fs.writeFileSync(path.join(repository, "info/attributes"), ATTRIBUTES));
    const format = commit.length === 64 ? "sha256" : "sha1";
    await inRepository(["init", "--quiet", "--bare", "--template=", `--object-format=${format}`]);
    try {
      await inRepository([...fetch, "--depth=1", "--", location, commit]);
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      // Not every server gives out a single commit.
      await inRepository([
        ...fetch,
        "--",
        location,
        "+refs/tags/*:refs/tags/*",
        "+refs/heads/*:refs/remotes/origin/*",
      ]);
    }
    const checkout = [
      `--work-tree=${folder}`,
      "read-tree",
      "--reset",
      "-u",
      "--no-recurse-submodules",
      `${commit}^{commit}`,
    ];
    await inRepository(checkout, (said) => messages.commitUnavailable(key, source, commit, said));
    fs.rmSync(repository, { recursive: true, force: true });
  }

  /** An absolute path cannot be taken for the name of one of the project's remotes. */
  private locationOf(source: string): string {
    return isFolderSource(source) ? path.resolve(this.projectRoot, source) : source;
  }

  private async run(args: readonly string[], explain: (said: string) => Message): Promise<string> {
    const all = [...SETTINGS.flatMap((setting) => ["-c", setting]), ...args];
    const options = { cwd: this.projectRoot, env: environment(), maxBuffer: Infinity };
    const result = await new Promise<string | Message>((resolve) => {
      const child = execFile("git", all, options, (error, stdout, stderr) => {
        if (error === null) resolve(stdout);
        else resolve(error.code === "ENOENT" ? messages.noGit() : explain(stderr || error.message));
      });
      child.stdin?.end();
    });
    return typeof result === "string" ? result : failAt(path.join(this.projectRoot, MANIFEST), result);
  }
}
