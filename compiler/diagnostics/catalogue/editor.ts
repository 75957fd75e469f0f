/** What only an editor says: hints about unused code, why a name cannot be changed, and notes beside a type. */
import { quoted } from "./words.ts";

export const unusedImport = (name: string): string => `${quoted(name)} is imported but never used.`;

export const unusedLocal = (name: string): string =>
  `${quoted(name)} is never used. If that is meant, start its name with \`_\`.`;

export const unusedDefinition = (name: string): string => `${quoted(name)} is neither used nor exported.`;

export const lineOf = (line: number, module: string): string => `line ${line} of ${quoted(module)}`;

export const renameNothing = (): string => "There is no name here that can be renamed.";

export const renameLabel = (name: string): string =>
  `${quoted(name)} is a record label. Any record may have a field of that name, so there is no telling which ones to rename.`;

export const renameForeign = (name: string): string =>
  `${quoted(name)} is the name of an export of the module's JavaScript file. Rename it there, and then here.`;

export const renameStandard = (name: string): string => `${quoted(name)} belongs to the standard library.`;

export const renameInPackage = (name: string, owner: string): string =>
  `Renaming ${quoted(name)} would change the package ${quoted(owner)}.`;

export const renameModule = (name: string): string =>
  `${quoted(name)} is a module, which is named after its file. Move the file, and then change the name.`;

export const renameEntryPoint = (name: string): string =>
  `${quoted(name)} is where the program starts. To start elsewhere, set ${quoted("entry_point")} in coal.json.`;

export const renameNoName = (name: string): string => `${quoted(name)} is not a name that can be changed.`;

export const renameBadName = (name: string, isCapitalised: boolean): string =>
  `${quoted(name)} cannot be used here. The name must start with a ${isCapitalised ? "capital" : "small"} letter, go on with letters, digits and \`_\`, and not be a keyword.`;

export const renameInBrokenCode = (name: string, place: string): string =>
  `An error hides what ${quoted(name)} means on ${place}. Mend that first.`;

export const renameBreaksSyntax = (name: string, module: string): string =>
  `With the name ${quoted(name)}, ${quoted(module)} would not parse: the word is a keyword there, or it moves clauses that have no \`|\` out of line.`;

export const renameGivesError = (place: string, error: string): string =>
  `That name would give an error on ${place}. ${error}`;

export const renameCaptures = (name: string, place: string): string =>
  `Something else is called ${quoted(name)} on ${place}, and one would shadow the other.`;

export const inGeneral = (): string => "In general:";

export const definedIn = (module: string): string => `From ${quoted(module)}.`;

export const addsImport = (module: string): string => `Adds an import of ${quoted(module)}.`;
