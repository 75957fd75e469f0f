/** The titles of fixes, as an editor's menu shows them. */
import { quoted, theNamed } from "./words.ts";

export const write = (text: string): string => `Write ${quoted(text)}`;

export const importName = (name: string, module: string): string =>
  `Import ${quoted(name)} from ${quoted(module)}`;

export const importNamespace = (module: string): string => `Import the namespace ${quoted(module)}`;

export const writeAndImport = (text: string, module: string): string =>
  `${write(text)}, with an import of ${quoted(module)}`;

export const addClauses = (count: number): string =>
  count === 1 ? "Add the missing clause" : `Add the ${count} missing clauses`;

export const addMethods = (names: readonly string[]): string => `Add ${theNamed("method", names)}`;

export const fillHole = (text: string): string => `Fill the hole with ${quoted(text)}`;

export const annotate = (name: string): string => `Annotate ${quoted(name)} with its type`;

export const removeUnusedImports = (): string => "Remove the unused imports";

export const writeFold = (type: string): string => `Write a fold for ${quoted(type)}`;
