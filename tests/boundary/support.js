import path from "node:path";
import { pathToFileURL } from "node:url";
import { outputOfNode } from "../support/node.js";
import { checkout } from "../support/places.js";
import { scratchFolder } from "../support/scratch.js";

export const fixtures = path.join(checkout, "fixtures/boundary");

/** Takes pairs of a source folder and an output folder, and gives the paths of what it wrote. */
export function compileFolders(pairs) {
  const script = path.join(checkout, "tests/boundary/compile-folders.js");
  return JSON.parse(outputOfNode([script], { input: JSON.stringify(pairs) }));
}

/** Compiles fixtures/boundary, and gives the output folder and then the named modules. */
export async function loadFixtures(...modules) {
  const output = scratchFolder();
  compileFolders([[fixtures, output]]);
  const loaded = [];
  for (const name of modules) loaded.push(await import(pathToFileURL(path.join(output, `${name}.mjs`)).href));
  return { output, modules: loaded };
}

export function expectRefusal(call, message) {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
}
