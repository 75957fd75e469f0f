/** Messages about what foreign files import, and about where an output folder cannot match `coalc run`. */
import type { Message } from "../diagnostic.ts";
import { didYouMean, problem } from "./words.ts";

const foreign = (message: string, hint: string | null): Message => problem("foreign", message, hint);

export const missingImport = (specifier: string): Message =>
  foreign(
    `There is no file for the import "${specifier}".`,
    specifier.startsWith(".")
      ? "The path starts from the folder of the real file, and ends with the extension."
      : "See `imports` and `exports` in the nearest package.json.",
  );

export const missingImportedName = (specifier: string, name: string, suggestion: string | null): Message =>
  foreign(`"${specifier}" does not export \`${name}\`.`, didYouMean(suggestion));

export const pathNotFollowed = (): Message =>
  foreign(
    "coalc cannot tell which files this leads to, so the output folder may lack them. It runs a copy of this file.",
    'Name each file in full: `import("./name.mjs")`, or `new URL("./name.txt", import.meta.url)`.',
  );

export const folderNotCopied = (folder: string): Message =>
  foreign(
    `This needs the folder ${folder}, but only files are copied to the output folder.`,
    'Name each file, as `new URL("./data/name.txt", import.meta.url)`, or find the folder from the working folder.',
  );

export const onlyBundlersFind = (specifier: string, file: string): Message =>
  foreign(
    `Node does not take "${specifier}" to mean ${file}, so this fails under \`coalc run\`.`,
    "Write the file's whole name, with its extension.",
  );

const PASS_IT = "Pass what it needs from Coal as an argument of the foreign call.";

export const importsCoal = (file: string): Message =>
  foreign(`Node cannot import ${file} by itself, so this fails under \`coalc run\`.`, PASS_IT);

export const importsOutput = (file: string): Message =>
  foreign(`${file} is coalc's output, so under \`coalc run\` it is as old as the last build.`, PASS_IT);

export const loadedTwice = (file: string): Message =>
  foreign(
    `This package has ${file}, which is also copied to the output folder. The two will not share their state.`,
    "Reach that file in one way only: by its path, or by the package's name.",
  );

export const linkInOutput = (folder: string): Message =>
  foreign(
    `${folder} is a link, so the files written there will not find the rest of the output folder.`,
    "Remove the link. The output folder as a whole may be one.",
  );
