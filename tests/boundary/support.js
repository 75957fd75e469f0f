import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const fixtures = path.join(root, "fixtures/boundary");

/** A new folder, removed when the test file ends. */
export function temporaryFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "coalc-boundary-")));
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Takes pairs of a source folder and an output folder, and gives the paths of what it wrote. */
export function compileFolders(pairs) {
  const script = path.join(root, "tests/boundary/compile-folders.js");
  const options = { input: JSON.stringify(pairs), encoding: "utf8", maxBuffer: Infinity };
  return JSON.parse(execFileSync(process.execPath, [script], options));
}

/** Compiles fixtures/boundary, and gives the output folder and then the named modules. */
export async function loadFixtures(...modules) {
  const output = temporaryFolder();
  compileFolders([[fixtures, output]]);
  const loaded = [];
  for (const name of modules) loaded.push(await import(pathToFileURL(path.join(output, `${name}.mjs`)).href));
  return { output, modules: loaded };
}

export const json = (value) => JSON.parse(JSON.stringify(value));

export function expectRefusal(call, message) {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
}
