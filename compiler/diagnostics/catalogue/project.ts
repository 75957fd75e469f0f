/** Messages about files, folders, manifests and the graph of modules. */
import type { Message } from "../diagnostic.ts";
import { nativeNames } from "./native.ts";
import { didYouMean, listed, problem, respelt, spaced } from "./words.ts";

export interface ModuleHome {
  readonly path: string;
  /** Null for the project itself. */
  readonly package: { readonly name: string; readonly prefix: string } | null;
}

const config = (message: string, hint?: string | null): Message => problem("config", message, hint);

export const compilerBug = (path: string, phase: string, detail: string): string =>
  `coalc: this is a bug in coalc, not in your program (file ${path}, phase ${phase}): ${detail}`;

export const fileSystemRefused = (path: string, reason: string): Message =>
  config(`Cannot use ${path}: ${reason}.`);

export const notOurFile = (path: string): Message =>
  config(
    `${path} is in the way, and coalc did not write it.`,
    "Move it, or choose another place with --out-dir or --output.",
  );

export const noSuchInput = (path: string, hasCoalTwin: boolean): Message =>
  config(`There is no file or folder ${path}.`, didYouMean(hasCoalTwin ? `${path}.coal` : null));

export const notACoalFile = (path: string): Message =>
  config(
    `${path} is not a Coal file.`,
    "The name of a source file ends in `.coal`. Arguments for a program go after `--`: `coalc run -- data.txt`, or `npm start -- -- data.txt`.",
  );

export const noSuchFolder = (path: string): Message => config(`The source folder ${path} does not exist.`);

export const noSources = (folders: readonly string[]): Message =>
  config(
    `There are no .coal files in ${folders.map((name) => (name === "." ? "this folder" : name)).join(" or ") || "this project"}.`,
    "Run `coalc init` to start a project.",
  );

export const noTests = (): Message =>
  config(
    "There are no tests: no module exports a value of type `Test`.",
    'Import `Test(test, expect_equal)` and write `let adds = test("adds", expect_equal(2, 1 + 1))`.',
  );

export function invalidJson(found: string, before: string): Message {
  const what =
    found === ""
      ? "it ends too early"
      : `${found === "\n" ? "a line end" : `\`${found}\``} cannot stand here`;
  return config(`This is not valid JSON: ${what}.`, jsonHint(found, before));
}

function jsonHint(found: string, before: string): string | null {
  if (found === "") return before === "" ? "An empty manifest is `{}`." : "Close every string and bracket.";
  if (before === "\\") return "Write paths with `/`.";
  if (before === "," && "]}".includes(found)) return "Remove the comma before it.";
  if (found === "`") return "Remove the Markdown fence around it.";
  if ("/#".includes(found)) return "JSON has no comments.";
  if ("'“”‘’„".includes(found)) return 'Use straight double quotes: `"`.';
  if (found === '"') return "Is a comma or a colon missing before it?";
  return /\p{L}/u.test(found) ? "Names and strings go in double quotes." : null;
}

export const notAnObject = (): Message => config("This file must hold a JSON object, `{ ... }`.");

export const wrongSetting = (key: string, example: string): Message =>
  config(`\`${key}\` has the wrong kind of value.`, `It should look like \`"${key}": ${example}\`.`);

export const misspeltSetting = (key: string, meant: string): Message =>
  config(`There is no setting \`${key}\`.`, didYouMean(meant));

export const cSources = (): Message =>
  config(
    "coalc makes JavaScript, so it cannot use `c_sources`.",
    "Write the functions in a foreign file, `Name.ffi.mjs` beside `Name.coal`, and remove `c_sources`.",
  );

export const badEntryPoint = (written: string): Message =>
  config(`\`${written}\` is not an entry point.`, "Write a module and a function, as in `Main.main`.");

export const listedModuleMissing = (name: string, path: string, suggestion: string | null): Message =>
  config(`\`modules\` lists \`${name}\`, but no source folder has ${path}.`, didYouMean(suggestion));

export const unknownModule = (name: string, path: string, suggestion: string | null): Message =>
  respelt(suggestion, {
    code: "import",
    message: `There is no module \`${name}\`.`,
    hint:
      nativeNames.get(name) ??
      didYouMean(suggestion) ??
      `It would be ${path} in a source folder, or in a dependency listed in coal.json.`,
  });

const modulesElsewhere: ReadonlyMap<string, string> = new Map([
  ["Console", "To print, use `println`."],
  ["Math", "The functions on numbers are in `Number`."],
  ["Maybe", "Did you mean `Option`?"],
  ["Either", "Did you mean `Result`?"],
  ["Dict", "Did you mean `Map`?"],
]);

export const noSuchNamespace = (name: string, suggestion: string | null): string =>
  spaced(
    `There is no module \`${name}\`.`,
    nativeNames.get(name) ?? modulesElsewhere.get(name) ?? didYouMean(suggestion) ?? "",
  );

export function importCycle(names: readonly string[]): Message {
  const shown = names.length > 12 ? [...names.slice(0, 6), "...", ...names.slice(-5)] : names;
  if (names.length === 2) {
    const hint = "Remove this import. To use a standard module of the same name, rename yours.";
    return { code: "import", message: `\`${names[0]}\` imports itself.`, hint };
  }
  return {
    code: "import",
    message: `These modules import each other in a cycle: ${shown.join(" -> ")}.`,
    hint: "Move what they share into a module that imports none of them.",
  };
}

export function nameDoesNotMatchPath(
  declared: string,
  wanted: string,
  fromPath: string,
  path: string,
): Message {
  const onlyCase = declared !== fromPath && declared.toLowerCase() === fromPath.toLowerCase();
  const canRename = declared !== fromPath && /^(\p{Lu}[\p{L}\p{N}_]*(\.|$))+$/u.test(fromPath);
  return {
    code: "import",
    message: `The module's name, \`${declared}\`, does not match its path, ${path}${onlyCase ? ": letter case counts" : ""}.`,
    hint: `Save it as ${wanted} in a source folder${canRename ? `, or name it \`${fromPath}\`` : ""}.`,
  };
}

export function moduleDefinedTwice(name: string, first: ModuleHome, second: ModuleHome): Message {
  const describe = (home: ModuleHome): string =>
    `${home.package === null ? "this project" : `the package \`${home.package.name}\``} (${home.path})`;
  const prefixes = new Set([first, second].flatMap((home) => home.package?.prefix ?? []));
  const choices = [...prefixes].map((prefix) => `${prefix}.${name}`);
  return {
    code: "duplicate",
    message: `The module \`${name}\` is defined twice: in ${describe(first)} and in ${describe(second)}.`,
    hint: choices.length === 2 ? `Say which you mean: ${listed(choices, "or")}.` : "Rename or remove one.",
  };
}

export const missingEntryModule = (name: string, path: string, suggestion: string | null): Message => ({
  code: "missing-main",
  message: `There is no module \`${name}\` to start from: ${path} does not exist.`,
  hint: didYouMean(suggestion) ?? "Name a file, or use --entry-point Module.function.",
});

export const missingMain = (module: string, name: string, suggestion: string | null): Message => ({
  code: "missing-main",
  message: `\`${module}\` has no \`${name}\`, so there is nothing to run.`,
  hint: suggestion ? `Did you mean \`${suggestion}\` to be it?` : `Add \`fun ${name}() = println("Hello")\`.`,
});

export const wrongMainType = (name: string, isFunction: boolean): Message => ({
  code: "missing-main",
  message: `A program starts at a function of type \`unit -> IO<a>\`, and \`${name}\` is not one.`,
  hint: isFunction
    ? `It takes no parameters and gives an action. To show a value, write \`fun ${name}() = println(value)\`.`
    : `Make it a function: \`fun ${name}() = ...\`.`,
});

export const missingForeignFile = (file: string, name: string): Message => ({
  code: "foreign",
  message: `This calls \`${name}\` in ${file}, but there is no such file.`,
  hint: `Create ${file} beside this module, with \`export function ${name}\`.`,
});

export const missingForeignExport = (file: string, name: string, suggestion: string | null): Message => ({
  code: "foreign",
  message: `${file} does not export \`${name}\`.`,
  hint: didYouMean(suggestion) ?? `Add \`export function ${name}\` to it.`,
});

export const brokenJavaScript = (reason: string): Message => ({
  code: "foreign",
  message: `A foreign file cannot be used: ${reason.replace(/\.$/, "")}.`,
});
