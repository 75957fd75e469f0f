import { partialLibrary } from "../../compiler/browser/partial-library.ts";
import { compiledPaths } from "../../compiler/engine/standard-library.ts";
import { installedLibrary } from "../../compiler/project/installation.ts";
import { embeddedFiles } from "../../scripts/build-browser.ts";

const modules = Object.keys(installedLibrary.index.imports);

test("a module that is embedded as source compiles to the installed bytes", () => {
  const files = embeddedFiles(false);
  const missing = modules.flatMap(compiledPaths).filter((file) => !(file in files));
  expect(missing).toContain("interfaces/Json.json");
  const library = partialLibrary(files);
  expect(missing.filter((file) => library.read(file) !== installedLibrary.read(file))).toEqual([]);
});

test("an editor's library has every source", () => {
  const library = partialLibrary(embeddedFiles(true));
  for (const id of modules) expect(library.sourceOf(id)).toEqual(installedLibrary.sourceOf(id));
});
