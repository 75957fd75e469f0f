/** Works out, from the arguments and the folders around them, what is to be compiled. */
import path from "node:path";
import type { BuildOptions } from "../../api.ts";
import * as messages from "../../diagnostics/catalogue/project.ts";
import { closestName } from "../../diagnostics/spelling.ts";
import { filesMeant } from "../../engine/module-names.ts";
import { EXTENSION, type ModuleFile, pathOfModule, type Sources } from "../../engine/sources.ts";
import { scanHeader } from "../../syntax/header.ts";
import { failAt } from "../failure.ts";
import { ancestors, isFile, isFolder, isInside, shownPath, toPosix } from "../files.ts";
import { loadPackages, NO_OBSERVER } from "../packages/locate.ts";
import {
  diskSources,
  isModuleFolderName,
  listCoalFiles,
  moduleNameAt,
  type SearchPath,
} from "./disk-sources.ts";
import { type EntryPoint, parseEntryPoint } from "./entry-point.ts";
import { failAtString } from "./json.ts";
import { MANIFEST, type Manifest, nearestManifestFolder, readManifest, refuseCSources } from "./manifest.ts";
import { readSource } from "./read-source.ts";

export interface Location {
  readonly root: string;
  readonly manifest: Manifest | null;
  readonly outDir: string;
}

export interface Project extends Location, Omit<SearchPath, "manifest"> {
  readonly sources: Sources;
  /** The modules that the arguments name; null if they name the whole project. */
  readonly selected: readonly ModuleFile[] | null;
  readonly entryPoint: EntryPoint | null;
}

export function locateProject(options: BuildOptions): Location {
  const directory = path.resolve(options.directory ?? ".");
  const first = path.resolve(directory, options.inputs?.[0] ?? ".");
  const manifestFolder = nearestManifestFolder(first);
  const manifest = manifestFolder === null ? null : readManifest(manifestFolder);
  if (manifest) refuseCSources(manifest);
  const root = manifestFolder ?? directory;
  const chosen = options.outDir === undefined ? manifest?.outDir : path.resolve(directory, options.outDir);
  return { root, manifest, outDir: chosen ?? path.join(root, "dist") };
}

/** The files and folders that the options name, made absolute. Each must be there. */
export function checkedPaths(options: BuildOptions): { inputs: string[]; paths: string[] } {
  const resolve = (file: string): string => path.resolve(options.directory ?? ".", file);
  const inputs = (options.inputs ?? []).map(resolve);
  const paths = (options.paths ?? []).map(resolve);
  for (const folder of paths) if (!isFolder(folder)) failAt(folder, messages.noSuchFolder(shownPath(folder)));
  inputs.forEach(checkInput);
  return { inputs, paths };
}

/** The manifest's, or else `src`, or else the project's folder. */
export function ownSourceFolders({ root, manifest }: Location): readonly string[] {
  return manifest?.sourceFolders ?? [isFolder(path.join(root, "src")) ? path.join(root, "src") : root];
}

export function loadProject(options: BuildOptions, observer = NO_OBSERVER): Project {
  const { inputs, paths } = checkedPaths(options);
  const location = locateProject(options);
  const { root, manifest } = location;
  const isWhole = inputs.every((input) => input === root);
  const own = manifest || isWhole ? ownSourceFolders(location) : [];
  const sourceFolders = [...new Set([...own, ...paths])];

  const preferred = new Set<string>();
  const files = isWhole ? null : new Set(inputs.flatMap(filesOfInput));
  const selected =
    files &&
    [...files].map((file) => {
      const folder =
        deepestHolder(manifest?.sourceFolders ?? [], file) ?? climbModulePath(folderFromHeader(file), inputs);
      if (!sourceFolders.includes(folder)) preferred.add(folder);
      return ownModule(folder, file);
    });

  const search = {
    preferred: [...preferred],
    sourceFolders,
    packages: manifest ? loadPackages(manifest, observer) : [],
    manifest,
  };
  const entryPoint = chooseEntryPoint(options.entryPoint, location, inputs, selected);
  return { ...location, ...search, sources: diskSources(search), selected, entryPoint };
}

/** The modules to build or check. */
export function rootModules(project: Project): readonly ModuleFile[] {
  const { manifest, selected, sources } = project;
  if (selected) return selected;
  if (!manifest?.modules?.length) return allModules(project);
  const ownFiles = (name: string): ModuleFile[] => sources.find(name).filter((file) => !file.package);
  const listed = manifest.modules.flatMap((name) => {
    const files = filesMeant(name, null, sources.find(name), false);
    if (files.length > 0) return files;
    const message = messages.listedModuleMissing(
      name,
      pathOfModule(name),
      closestName(name, sources.names()),
    );
    return failAtString(manifest.source, name, message);
  });
  return project.entryPoint ? [...listed, ...ownFiles(project.entryPoint.module)] : listed;
}

/** Every module in the project's own source folders, and the listed ones that lie in `src`. */
export function allModules({ root, manifest, sourceFolders, sources }: Project): ModuleFile[] {
  const files = new Set(sourceFolders.flatMap((folder) => listCoalFiles(folder)));
  const listed = (manifest?.modules ?? []).flatMap((name) => sources.find(name));
  const modules = [
    ...Array.from(files, (file) => ownModule(deepestHolder(sourceFolders, file)!, file)),
    ...listed.filter((file) => !file.package && !files.has(file.path)),
  ];
  if (modules.length === 0)
    failAt(sourceFolders[0] ?? root, messages.noSources(sourceFolders.map(shownPath)));
  return modules;
}

function ownModule(folder: string, file: string): ModuleFile {
  return { name: moduleNameAt(folder, file), path: file, package: null };
}

function checkInput(input: string): void {
  if (isFolder(input)) return;
  if (!isFile(input)) failAt(input, messages.noSuchInput(shownPath(input), isFile(input + EXTENSION)));
  if (!input.endsWith(EXTENSION)) failAt(input, messages.notACoalFile(shownPath(input)));
}

function filesOfInput(input: string): string[] {
  if (!isFolder(input)) return [input];
  const folders = isFile(path.join(input, MANIFEST)) ? readManifest(input).sourceFolders : [input];
  const files = folders.flatMap((folder) => listCoalFiles(folder));
  if (files.length === 0) failAt(input, messages.noSources([shownPath(input)]));
  return files;
}

export function deepestHolder(folders: readonly string[], file: string): string | undefined {
  return folders.filter((folder) => isInside(folder, file)).sort((a, b) => b.length - a.length)[0];
}

/** A name that does not fit the path is reported when the module is loaded. */
export function folderFromHeader(file: string, text = readSource(file).source.text): string {
  const declared = scanHeader(text).name?.text;
  if (declared === undefined) return path.dirname(file);
  const suffix = `/${pathOfModule(declared)}`;
  const fits = toPosix(file).toLowerCase().endsWith(suffix.toLowerCase());
  return fits ? path.resolve(file.slice(0, 1 - suffix.length)) : path.dirname(file);
}

/** Below a folder argument, a capitalised folder is part of a module's name, whatever the module says. */
function climbModulePath(start: string, inputs: readonly string[]): string {
  const isPartOfName = (folder: string): boolean =>
    isModuleFolderName(path.basename(folder)) &&
    !inputs.includes(folder) &&
    inputs.some((input) => isInside(input, folder));
  return [...ancestors(start)].find((folder) => !isPartOfName(folder)) ?? start;
}

function chooseEntryPoint(
  given: string | undefined,
  { root, manifest }: Location,
  inputs: readonly string[],
  selected: readonly ModuleFile[] | null,
): EntryPoint | null {
  if (given !== undefined) return parseEntryPoint(given) ?? failAt(root, messages.badEntryPoint(given));
  const configured = manifest?.entryPoint ?? null;
  const named = selected?.filter((file) => inputs.includes(file.path)) ?? [];
  if (named.length === 0 || named.some(({ name }) => name === configured?.module)) return configured;
  return { module: (named.find(({ name }) => name === "Main") ?? named[0]).name, name: null };
}
