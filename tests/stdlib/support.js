import path from "node:path";
import { pathToFileURL } from "node:url";
import { outputOfNode, runNode } from "../support/node.js";
import { checkout, command } from "../support/places.js";
import { scratchFolder } from "../support/scratch.js";

export const runCoalc = (args, cwd) => runNode([command, ...args], { cwd });

const build = (args, cwd) => outputOfNode([command, "build", "--silent", ...args], { cwd });

export const fixture = (name) => path.join(checkout, "fixtures/stdlib", `${name}.coal`);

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

export const seeded = { seed: 2024, numRuns: 300 };
