/** A module's source is a third the size of what it compiles to, so a page is sent most modules as source. */
import { layoutOf } from "../engine/layout.ts";
import { compiledFiles, compiledPaths, StandardLibrary } from "../engine/standard-library.ts";
import { compileModule } from "../pipeline/compile-module.ts";

/** `given` has some of the library's files. A module that has only its source there is compiled on first use. */
export function partialLibrary(given: Readonly<Record<string, string>>): StandardLibrary {
  const files = new Map(Object.entries(given));
  const library = new StandardLibrary((file) => {
    if (!files.has(file)) compileOwnerOf(file);
    return files.get(file)!;
  });

  function compileOwnerOf(file: string): void {
    const id = Object.keys(library.index.imports).find((module) => compiledPaths(module).includes(file));
    if (id === undefined) throw new Error(`${file} is not embedded in this bundle`);
    const artifact = compileModule({ ...library.inputOf(id), layout: layoutOf(id), boundary: false });
    for (const [path, text] of compiledFiles(id, artifact)) files.set(path, text);
  }

  return library;
}
