/** These tests drive the built package, in folders outside the checkout. */
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { stopAll } from "../support/node.js";
import { checkout, command } from "../support/places.js";
import { scratchFolder } from "../support/scratch.js";

export { checkout, command };

/** Only to end a hang. */
const HANG_MS = 600_000;

const children = new Set();

afterEach(async () => {
  await stopAll(children);
  children.clear();
});

export const mainPrinting = (expression, imports = "") =>
  `module Main {\n  ${imports}\n  fun main() = trace_string(${expression})\n}\n`;

export const greeter = (word) => ({
  "src/Main.coal": mainPrinting('greet("you")', "import Text.Greet(greet)"),
  "src/Text/Greet.coal": `module Text.Greet {\n  fun greet(name : string) = "${word} " +++ name\n}\n`,
});

export class Folder {
  /** Each has a cache of its own, which lies outside it. */
  constructor(files = {}, name = "project") {
    const home = scratchFolder();
    this.root = path.join(home, name);
    this.cache = path.join(home, "cache");
    const outside = Object.entries(process.env).filter(
      ([key]) => !/^(npm_(?!config_)|npm_config_local_prefix|NODE_ENV)/.test(key),
    );
    this.env = { ...Object.fromEntries(outside), XDG_CACHE_HOME: this.cache };
    fs.mkdirSync(this.root, { recursive: true });
    this.write(files);
  }

  path(file) {
    return path.resolve(this.root, file);
  }

  /** Null removes a file, and a plain object is written as JSON. */
  write(files) {
    for (const [file, content] of Object.entries(files)) {
      if (content === null) {
        fs.rmSync(this.path(file), { recursive: true, force: true });
        continue;
      }
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      const isRaw = typeof content === "string" || Buffer.isBuffer(content);
      fs.writeFileSync(this.path(file), isRaw ? content : JSON.stringify(content, null, 2));
    }
    return this;
  }

  read(file) {
    return fs.readFileSync(this.path(file), "utf8");
  }

  has(file) {
    return fs.existsSync(this.path(file));
  }

  list(folder = ".") {
    const top = this.path(folder);
    const all = fs.existsSync(top) ? fs.readdirSync(top, { recursive: true }) : [];
    return [...all].filter((file) => fs.statSync(path.join(top, file)).isFile()).sort();
  }

  snapshot(folder = ".") {
    return Object.fromEntries(this.list(folder).map((file) => [file, this.read(path.join(folder, file))]));
  }

  /** Makes coalc, and these packages of the checkout's, importable from the folder. */
  link(...packages) {
    fs.mkdirSync(this.path("node_modules"), { recursive: true });
    fs.symlinkSync(checkout, this.path("node_modules/coalc"));
    for (const name of packages) {
      fs.mkdirSync(path.dirname(this.path(`node_modules/${name}`)), { recursive: true });
      fs.symlinkSync(path.join(checkout, "node_modules", name), this.path(`node_modules/${name}`));
    }
    return this;
  }

  exec(program, args, { cwd = ".", env, input } = {}) {
    const options = {
      cwd: this.path(cwd),
      env: { ...this.env, ...env },
      input,
      encoding: "utf8",
      timeout: HANG_MS,
    };
    const { status, signal, stdout, stderr, error } = spawnSync(program, args, options);
    if (error) throw error;
    return { status: status ?? signal, stdout, stderr };
  }

  node(...args) {
    return this.exec(process.execPath, args);
  }

  coalc(...args) {
    return this.node(command, ...args);
  }

  /** Builds, which must succeed quietly. */
  build(...args) {
    expect(this.coalc("build", ...args)).toEqual(printed(""));
    return this;
  }

  diagnostics(...args) {
    return JSON.parse(this.coalc("check", "--json", ...args).stdout).diagnostics;
  }

  /** Gives what a piece of JavaScript prints. */
  evaluate(code) {
    const { stdout, stderr } = this.node("--input-type=module", "-e", code);
    return (stdout + stderr).trim();
  }

  /** Starts Node, and gathers all that it prints. It is killed when the test ends. */
  start(...args) {
    return this.launch(process.execPath, args);
  }

  launch(program, args) {
    const child = spawn(program, args, { cwd: this.root, env: this.env });
    children.add(child);
    const started = { child, output: "", ended: new Promise((resolve) => child.on("close", resolve)) };
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (chunk) => (started.output += chunk));
    return started;
  }
}

export const printed = (stdout) => ({ status: 0, stdout, stderr: "" });

/** Repeats an assertion until it holds. */
export async function eventually(assertion) {
  for (const deadline = Date.now() + HANG_MS / 2; ;) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(50);
    }
  }
}
