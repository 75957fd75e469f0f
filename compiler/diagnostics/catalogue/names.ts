/** Messages about imports, exports and scopes. */
import type { Message } from "../diagnostic.ts";
import type { Noun } from "../remedy.ts";
import { nativeNames } from "./native.ts";
import {
  capitalised,
  didYouMean,
  listed,
  problem,
  quoted,
  theNamed,
  respelt,
  withRemedies,
} from "./words.ts";

export const nouns = { values: "name", types: "type", constructors: "constructor" } as const;

export type { Noun };

export interface ImportLine {
  readonly module: string;
  readonly item: string;
}

export interface Leads {
  readonly similar: string | null;
  /** The lines that would bring `similar` if there is one, and otherwise the name itself. */
  readonly imports: readonly ImportLine[];
  /** Set where the name is not a constructor but a type. */
  readonly constructorsOfType: readonly string[] | null;
}

const codeFor = (noun: Noun): Message["code"] =>
  noun === "type" || noun === "trait" ? "unknown-type" : "unknown-name";

function importHint(lines: readonly ImportLine[]): string | null {
  const whole = lines.map(({ module, item }) => `import ${module}(${item})`);
  return whole.length === 0 ? null : `Add ${listed(whole, "or")} at the top of the module.`;
}

function typeHint(name: string, constructors: readonly string[] | null): string | null {
  if (constructors === null) return null;
  if (constructors.length > 0) return `${quoted(name)} is a type, made with ${listed(constructors, "or")}.`;
  return `${quoted(name)} is a type with no constructor in scope. If it is an alias of a record, write the record: \`{ x = 1 }\`.`;
}

export function unknownName(
  noun: Noun,
  name: string,
  { similar, imports, constructorsOfType }: Leads,
): Message {
  const meant = imports.length === 0 ? null : didYouMean(similar);
  const hint =
    [meant, importHint(imports)].filter((part) => part !== null).join(" ") ||
    (typeHint(name, constructorsOfType) ?? didYouMean(similar));
  const message = withRemedies(
    problem(codeFor(noun), `${capitalised(noun)} not in scope: ${name}`, nativeNames.get(name) ?? hint),
    { kind: "import", noun, name },
  );
  const needsImport = similar !== null && imports.length > 0;
  return needsImport
    ? withRemedies(message, { kind: "import", noun, name: similar })
    : respelt(similar, message);
}

export function unknownNamespace(
  noun: Noun,
  qualifier: string,
  name: string,
  similar: string | null,
): Message {
  const message = `${quoted(`${qualifier}.${name}`)} needs the namespace ${quoted(qualifier)}, which is not imported.`;
  const withHint = (hint: string | null): Message =>
    withRemedies(problem(codeFor(noun), message, hint), { kind: "namespace", name: qualifier });
  if (similar !== null) return respelt(`${similar}.${name}`, withHint(didYouMean(`${similar}.${name}`)));
  const hint = `Add ${quoted(`import namespace ${qualifier}`)} at the top of the module.`;
  return { ...withHint(hint), proposedImport: qualifier };
}

export const ownNamespace = (noun: Noun, module: string, name: string): Message =>
  respelt(
    name,
    problem(
      codeFor(noun),
      `${quoted(module)} is this module, whose names take no prefix.`,
      `Write just ${quoted(name)}.`,
    ),
  );

const exportIt = (module: string, name: string): string =>
  `Add ${quoted(name)} to the list after ${quoted(`module ${module}`)}, if that module is yours.`;

export const unknownInNamespace = (
  noun: Noun,
  module: string,
  name: string,
  isPrivate: boolean,
  similar: string | null,
): Message =>
  respelt(
    isPrivate || similar === null ? null : `${module}.${similar}`,
    problem(
      codeFor(noun),
      `${quoted(module)} does not export ${quoted(name)}.`,
      isPrivate ? exportIt(module, name) : (nativeNames.get(name) ?? didYouMean(similar)),
    ),
  );

export const importIsPrivate = (module: string, name: string): Message =>
  problem(
    "import",
    `${quoted(module)} defines ${quoted(name)} but does not export it.`,
    exportIt(module, name),
  );

export const importIsUnknown = (
  module: string,
  name: string,
  similar: string | null,
  inPrelude: boolean,
): Message =>
  respelt(
    inPrelude ? null : similar,
    problem(
      "import",
      `${quoted(module)} does not export ${quoted(name)}.`,
      inPrelude
        ? `${quoted(name)} is in the Prelude, and needs no import.`
        : (nativeNames.get(name) ?? didYouMean(similar)),
    ),
  );

export const exportIsUnknown = (name: string, similar: string | null): Message =>
  respelt(
    similar,
    problem(
      "export",
      `${quoted(name)} is in the export list, but this module neither defines nor imports it.`,
      didYouMean(similar),
    ),
  );

export const loneConstructor = (code: "import" | "export", name: string, type: string): Message =>
  respelt(
    `${type}(${name})`,
    problem(
      code,
      `${quoted(name)} is a constructor, and is ${code}ed with its type.`,
      `Write ${quoted(`${type}(${name})`)}, or ${quoted(type)} for all its constructors.`,
    ),
  );

export const unknownMember = (
  code: "import" | "export",
  owner: string,
  name: string,
  members: readonly string[],
  similar: string | null,
): Message =>
  respelt(
    similar,
    problem(
      code,
      `${quoted(owner)} has no constructor or method ${quoted(name)} to ${code}.`,
      nativeNames.get(name) ??
        didYouMean(similar) ??
        (members.length === 0 ? `Write just ${quoted(owner)}.` : `It offers ${listed(members)}.`),
    ),
  );

export const importedTwice = (name: string, first: string, second: string): Message =>
  problem(
    "duplicate",
    `${quoted(name)} is imported from both ${quoted(first)} and ${quoted(second)}, and they are different things.`,
    `Keep one, and reach the other through ${quoted(`import namespace ${second}`)} as ${quoted(`${second}.${name}`)}.`,
  );

export const definedTwice = (noun: Noun, name: string): Message =>
  problem(
    "duplicate",
    `The ${noun} ${quoted(name)} is already defined in this module.`,
    "Rename one of the two.",
  );

export const definedAndImported = (name: string, module: string, through: string | null): Message =>
  problem(
    "duplicate",
    `${quoted(name)} is defined here, and also imported from ${quoted(module)}${through === null ? "" : ` with ${quoted(through)}`}.`,
    through === null
      ? "Rename this one, or take it out of the import."
      : `Rename this one, or import only what you need, as in ${quoted(`${through}()`)}.`,
  );

export const shadowing = (name: string): Message =>
  problem(
    "shadowing",
    `${quoted(name)} is already a local name here, and may not be shadowed.`,
    `Give this one another name, such as ${quoted(`new_${name}`)}.`,
  );

export const boundTwice = (name: string): Message =>
  problem(
    "pattern",
    `${quoted(name)} is bound twice.`,
    "Use two names. To ask that they be equal, add a guard: `when (a == b)`.",
  );

export const alternativeLacks = (names: readonly string[]): Message =>
  problem(
    "pattern",
    `This side of \`or\` does not bind ${theNamed("name", names)}, and another side does.`,
    "Bind the same names on every side, or use `_`.",
  );
