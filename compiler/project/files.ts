/** Small file-system helpers. All paths are absolute unless a name says otherwise. */
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

export const toPosix = (file: string): string => (path.sep === "/" ? file : file.replaceAll(path.sep, "/"));

export const relativePath = (from: string, to: string): string => toPosix(path.relative(from, to));

/** How one file imports another in a tool that takes paths, and not URLs. */
export function relativeSpecifier(from: string, to: string): string {
  const relative = relativePath(path.dirname(from), to);
  return relative.startsWith("../") || path.isAbsolute(relative) ? relative : `./${relative}`;
}

/** Imports and source maps hold URLs, in which these characters of a path would mean something else. */
export const pathAsUrl = (file: string): string => file.replace(/[%#?]/g, encodeURIComponent);

/** Relative if it can be. On Windows no relative path leads to another drive. */
export function urlFrom(folder: string, file: string): string {
  const relative = relativePath(folder, file);
  return path.isAbsolute(relative) ? pathToFileURL(file).href : pathAsUrl(relative);
}

/** How a path is shown to the user. */
export const shownPath = (file: string): string => relativePath(process.cwd(), file) || ".";

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

/** The folder and those above it, nearest first. */
export function* ancestors(folder: string): Generator<string> {
  for (let current = folder; ; current = path.dirname(current)) {
    yield current;
    if (current === path.dirname(current)) return;
  }
}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return typeof error === "object" && error !== null && "syscall" in error;
}

/** Gives null if the system refuses, for work that a build can do without. */
export function attempt<T>(action: () => T): T | null {
  try {
    return action();
  } catch (error) {
    if (isSystemError(error)) return null;
    throw error;
  }
}

export function statOf(file: string): fs.Stats | null {
  return attempt(() => fs.statSync(file, { throwIfNoEntry: false })) ?? null;
}

export const isFile = (file: string): boolean => statOf(file)?.isFile() ?? false;
export const isFolder = (file: string): boolean => statOf(file)?.isDirectory() ?? false;
export const isExecutableFile = (file: string): boolean =>
  ((statOf(file)?.mode ?? 0) & fs.constants.S_IXUSR) !== 0;

/** Follows the links in the part of the path that exists. */
export function realPath(file: string): string {
  const folder = path.dirname(file);
  if (folder === file) return file;
  return attempt(() => fs.realpathSync(file)) ?? path.join(realPath(folder), path.basename(file));
}

/** Null for anything but a plain file: a device or a pipe must not pass for an empty one. */
export function readIfPresent(file: string): Buffer | null {
  return isFile(file) ? attempt(() => fs.readFileSync(file)) : null;
}

export function parseJsonOrNull(text: string | undefined): unknown {
  try {
    return text === undefined ? null : JSON.parse(text);
  } catch {
    return null;
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Removes the folder if it is empty, then those above it, up to and including `top`. */
export function removeEmptyFolders(folder: string, top: string): void {
  for (const current of ancestors(folder)) {
    if (!isInside(top, current) || attempt(() => fs.rmdirSync(current)) === null) return;
  }
}
