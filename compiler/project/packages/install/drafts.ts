import path from "node:path";
import { ProjectError } from "../../failure.ts";
import { MANIFEST } from "../../sources/manifest.ts";

/** A draft is gone when its faults are shown, so they name the package and not the folder. */
export function inPackage<T>(name: string, folder: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    const renamed = error.diagnostics.map((diagnostic) => {
      const { source } = diagnostic;
      const isItsManifest = path.resolve(source.path) === path.join(folder, MANIFEST);
      return isItsManifest
        ? { ...diagnostic, source: { ...source, path: `${name}/${MANIFEST}` } }
        : diagnostic;
    });
    throw new ProjectError(renamed);
  }
}
