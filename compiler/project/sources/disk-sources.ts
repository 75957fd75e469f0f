/** Finds modules in source folders. Letter case counts, on every file system. */
import fs from "node:fs";
import path from "node:path";
import { prefixOf } from "../../engine/module-names.ts";
import {
  EXTENSION,
  type ModuleFile,
  moduleOfPath,
  type Package,
  pathOfModule,
  type Sources,
} from "../../engine/sources.ts";
import { attempt, isFile, isFolder, relativePath, shownPath } from "../files.ts";
import { MANIFEST } from "./manifest.ts";
import { readSource } from "./read-source.ts";

export interface SearchPath {
  /** The folders of files named on the command line. A module there hides the project's. */
  readonly preferred: readonly string[];
  readonly sourceFolders: readonly string[];
  readonly packages: readonly Package[];
  readonly manifest?: Listing | null;
}

/** The modules that a manifest lists are looked for in `src` too, as the native compiler does. */
type Listing = Pick<Package, "root" | "modules">;

export const listedFolderOf = ({ root }: Listing): string => path.join(root, "src");

export const isSkippedName = (name: string): boolean => name.startsWith(".") || name === "node_modules";

export const isModuleFolderName = (name: string): boolean => /^\p{Lu}[\p{L}\p{N}_]*$/u.test(name);

export const moduleNameAt = (folder: string, file: string): string =>
  moduleOfPath(relativePath(folder, file));

interface Descent {
  readonly enters?: (folderName: string) => boolean;
  /** Whether to look in a folder that has a manifest of its own. */
  readonly entersProjects?: boolean;
  /** To list other files than sources. */
  readonly ending?: string;
}

/** The Coal files below a folder, sorted. */
export function listCoalFiles(top: string, descent: Descent = {}): string[] {
  const { enters = (name) => !isSkippedName(name), entersProjects = false, ending = EXTENSION } = descent;
  const files: string[] = [];
  const seen = new Set<string>();
  const folders = isFolder(top) ? [top] : [];
  for (const folder of folders) {
    const real = fs.realpathSync(folder);
    if (seen.has(real)) continue;
    seen.add(real);
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    if (!entersProjects && folder !== top && entries.some(({ name }) => name === MANIFEST)) continue;
    for (const entry of entries) {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(file))) {
        if (enters(entry.name)) folders.push(file);
      } else if (entry.name.endsWith(ending) && !isSkippedName(entry.name)) files.push(file);
    }
  }
  return files.sort();
}

export function diskSources({ preferred, sourceFolders, packages, manifest }: SearchPath): Sources {
  const listings = new Map<string, ReadonlySet<string>>();
  const answers = new Map<string, readonly ModuleFile[]>();

  function holds(folder: string, name: string): boolean {
    let listing = listings.get(folder);
    if (!listing) listings.set(folder, (listing = new Set(attempt(() => fs.readdirSync(folder)))));
    return listing.has(name);
  }

  function findIn(folders: readonly string[], name: string, owner: Package | null): ModuleFile[] {
    return folders.flatMap((folder) => {
      let file = folder;
      for (const part of pathOfModule(name).split("/")) {
        if (!holds(file, part)) return [];
        file = path.join(file, part);
      }
      return isFile(file) ? [{ name, path: file, package: owner }] : [];
    });
  }

  function findOwnedBy(owner: Package | null, name: string): ModuleFile[] {
    const found = findIn(owner?.sourceFolders ?? sourceFolders, name, owner);
    const listing = owner ?? manifest;
    if (found.length > 0 || !listing?.modules?.includes(name)) return found;
    return findIn([listedFolderOf(listing)], name, owner);
  }

  function findDeclared(name: string): ModuleFile[] {
    const near = findIn(preferred, name, null);
    const own = near.length > 0 ? near : findOwnedBy(null, name);
    return [...own, ...packages.flatMap((owner) => findOwnedBy(owner, name))];
  }

  /** Underscores set it apart from another version of the package, and from a module that is declared so. */
  function prefixedName(owner: Package, name: string): string {
    const namesakes = packages.filter((other) => prefixOf(other) === prefixOf(owner));
    let prefix = prefixOf(owner) + "_".repeat(namesakes.indexOf(owner));
    while (findDeclared(`${prefix}.${name}`).length > 0) prefix += "_".repeat(namesakes.length);
    return `${prefix}.${name}`;
  }

  function findNamedApart(name: string): ModuleFile[] {
    const files = findDeclared(name);
    if (files.every((file) => file.package === files[0].package)) return files;
    return files.map((file) =>
      file.package ? { ...file, name: prefixedName(file.package, name), declaredName: name } : file,
    );
  }

  function search(name: string): ModuleFile[] {
    const [prefix, ...rest] = name.split(".");
    const owners = rest.length === 0 ? [] : packages.filter((owner) => prefixOf(owner) === prefix);
    const prefixed = owners.flatMap((owner) =>
      findNamedApart(rest.join(".")).filter((file) => file.package === owner),
    );
    return [...findNamedApart(name), ...prefixed];
  }

  return {
    find(name) {
      if (!answers.has(name)) answers.set(name, search(name));
      return answers.get(name)!;
    },
    names() {
      const folders = [...preferred, ...sourceFolders, ...packages.flatMap((owner) => owner.sourceFolders)];
      const found = folders.flatMap((folder) => {
        const files = attempt(() => listCoalFiles(folder, { enters: isModuleFolderName })) ?? [];
        return files.map((file) => moduleNameAt(folder, file));
      });
      const listed = [manifest, ...packages].flatMap((listing) => listing?.modules ?? []);
      return [...new Set([...found, ...listed.filter((name) => findDeclared(name).length > 0)])];
    },
    read: (file) => readSource(file.path),
    show: shownPath,
  };
}
