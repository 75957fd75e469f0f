import { EXTENSION, type ModuleFile, moduleNameAt, type Sources } from "./module-file.ts";

/** A source folder that is not on disk. `paths` are relative to it. */
export function memorySources(
  paths: readonly string[],
  read: Sources["read"],
): Sources & { readonly files: readonly ModuleFile[] } {
  const files = paths
    .filter((path) => path.endsWith(EXTENSION))
    .map((path): ModuleFile => ({ name: moduleNameAt(".", path), path, package: null }));
  const byName = new Map(files.map((file) => [file.name, [file]]));
  return { files, find: (name) => byName.get(name) ?? [], names: () => [...byName.keys()], read };
}
