import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

export const repository = path.resolve(import.meta.dirname, "../..");
const coalc = path.join(repository, "lib/cli/coalc.cjs");

const folders = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** A folder that holds these files until the test file ends. */
export function scratchFolder(files = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "coal-stdlib-"));
  folders.push(folder);
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  return folder;
}

export function runNode(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    maxBuffer: 1e9,
    ...options,
  });
  return { status, stdout, stderr };
}

export const runCoalc = (args, cwd) => runNode([coalc, ...args, "--no-cache"], { cwd });

function build(args, cwd) {
  const { status, stderr } = runCoalc(["build", "--silent", ...args], cwd);
  if (status !== 0) throw new Error(stderr);
}

export const fixture = (name) => path.join(repository, "fixtures/stdlib", `${name}.coal`);

/** Bundles a source file or a project, and gives the bundle's path. */
export function bundle(source, ...flags) {
  const folder = scratchFolder();
  const output = path.join(folder, "program.mjs");
  build([source, "--bundle", "-o", output, ...flags], folder);
  return output;
}

/** The exports of a module in fixtures/stdlib. */
export function importFixture(name) {
  const folder = scratchFolder();
  build([fixture(name)], folder);
  return import(pathToFileURL(path.join(folder, "dist", `${name}.mjs`)).href);
}

/** A Coal result as arrays and plain objects. */
export const plain = (value) => JSON.parse(JSON.stringify(value));

export const seeded = { seed: 2024, numRuns: 300 };
