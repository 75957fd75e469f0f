/** Relative paths with `/`, as an output folder and a source folder in memory have them. */

function partsOf(path: string): string[] {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts;
}

export const normalizePath = (path: string): string => partsOf(path).join("/") || ".";

export const folderOf = (file: string): string => normalizePath(`${file}/..`);

/** Takes Windows' paths too. */
export const baseName = (file: string): string => file.split(/[/\\]/).at(-1)!;

export function pathFrom(folder: string, file: string): string {
  const from = partsOf(folder);
  const to = partsOf(file);
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/");
}
