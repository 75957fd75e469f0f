/** Real git repositories in scratch folders. Git is allowed no protocol but `file`, so no test reaches a host. */
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Folder } from "../project/support.js";
import { scratchFolder } from "../support/scratch.js";

const gitEnv = { GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: "1", GIT_ALLOW_PROTOCOL: "file" };
const SIGNATURE = "Test <test@example.invalid> 0 +0000";

export const realGit = execFileSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).trim();

export const wordModule = (name, word, imports = "") =>
  `module ${name} { ${imports} let word : string = ${word} }`;

/** The `dependencies` of a manifest. Each is a repository, or a repository and a range. */
export function needing(...wanted) {
  const entries = wanted
    .map((one) => [one].flat())
    .map(([{ name, url }, version]) => [name, { git: url, version }]);
  return { dependencies: Object.fromEntries(entries) };
}

export class Repository {
  #commits = 0;

  constructor(name) {
    this.name = name;
    this.root = path.join(scratchFolder(), `${name}.git`);
    this.url = pathToFileURL(this.root).href;
    this.git(["init", "--quiet", "--bare", "--template="]);
  }

  git(args, input) {
    const env = { PATH: process.env.PATH, ...gitEnv };
    return execFileSync("git", [`--git-dir=${this.root}`, ...args], { env, input, encoding: "utf8" }).trim();
  }

  /**
   * Makes a commit with no parent for each tag, or moves the tag to one. Its module says the tag unless `files`
   * replaces it. In `files`, null is no file and `{ linkTo }` is a link.
   */
  publish(tags, { manifest = {}, files = {}, isAnnotated = false } = {}) {
    const module = this.name.replace(/(?:^|-)(.)/g, (_, letter) => letter.toUpperCase());
    const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
    const commands = [tags].flat().map((tag) => {
      const all = {
        "coal.json": JSON.stringify({ name: this.name, ...manifest }),
        [`src/${module}.coal`]: wordModule(module, `"${tag}"`),
        ...files,
      };
      const changes = Object.entries(all)
        .filter(([, content]) => content !== null)
        .map(
          ([file, content]) =>
            `M ${content.linkTo ? 120000 : 100644} inline ${file}\n${data(content.linkTo ?? content)}`,
        );
      const commit = `reset refs/heads/main\ncommit refs/heads/main\nmark :1\ncommitter ${SIGNATURE}\n`;
      const tagging = isAnnotated
        ? `tag ${tag}\nfrom :1\ntagger ${SIGNATURE}\n${data(tag)}`
        : `reset refs/tags/${tag}\nfrom :1\n\n`;
      return `${commit}${data(`commit ${this.#commits++}`)}${changes.join("")}\n${tagging}`;
    });
    this.git(["fast-import", "--quiet", "--force"], commands.join(""));
    return this;
  }

  commitOf(tag) {
    return this.git(["rev-parse", `refs/tags/${tag}^{commit}`]);
  }
}

export class App extends Folder {
  constructor(manifest = {}, files = {}) {
    super({ "coal.json": manifest, ...files });
    Object.assign(this.env, gitEnv);
  }

  get lock() {
    return JSON.parse(this.read("coal.lock.json")).packages;
  }

  get versions() {
    return Object.fromEntries(Object.entries(this.lock).map(([key, { version }]) => [key, version]));
  }

  /** Gives what it printed. */
  succeeds(...args) {
    const { status, stdout, stderr } = this.coalc(...args);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return stdout;
  }

  /** Gives the complaint, and checks that no file has changed, come or gone. */
  fails(...args) {
    const before = this.snapshot();
    const { status, stdout, stderr } = this.coalc(...args);
    expect({ status, stdout, stderr }).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("error[config]"),
    });
    expect(this.snapshot()).toEqual(before);
    return stderr;
  }

  /** Puts a shell script in the place of git. Gives a function that lists its calls. */
  replaceGit(script = "exit 1") {
    const bin = scratchFolder({ calls: "" });
    fs.writeFileSync(path.join(bin, "git"), `#!/bin/sh\necho "$*" >> "${bin}/calls"\n${script}\n`, {
      mode: 0o755,
    });
    this.env.PATH = bin + path.delimiter + process.env.PATH;
    return () => fs.readFileSync(path.join(bin, "calls"), "utf8").split("\n").slice(0, -1);
  }

  restoreGit() {
    this.env.PATH = process.env.PATH;
  }
}
