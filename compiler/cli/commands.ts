/** The one description of the command line. */
import { parseEntryPoint } from "../project/sources/entry-point.ts";

export interface Option {
  readonly type: "string" | "boolean";
  readonly describe: string;
  readonly alias?: string;
  readonly repeats?: true;
  readonly choices?: readonly string[];
  readonly default?: true;
}

export const options = {
  path: { type: "string", alias: "I", repeats: true, describe: "Another source folder" },
  silent: { type: "boolean", describe: "Print only errors" },
  cache: { type: "boolean", default: true, describe: "Reuse earlier work (--no-cache does not)" },
  "entry-point": { type: "string", describe: "Where the program starts, as Module.function" },
  "out-dir": { type: "string", describe: "The output folder (default: dist)" },
  watch: { type: "boolean", describe: "Build again after every change" },
  bundle: { type: "boolean", describe: "Write one self-contained file" },
  output: { type: "string", alias: "o", describe: "The bundle's path (default: dist/bundle.mjs)" },
  minify: { type: "boolean", describe: "Make the bundle small" },
  format: { type: "string", choices: ["esm", "cjs"], describe: "The bundle's kind of module (default: esm)" },
  platform: {
    type: "string",
    choices: ["node", "browser"],
    describe: "Where the bundle runs (default: node)",
  },
  json: { type: "boolean", describe: "Print the diagnostics as JSON on stdout" },
} as const satisfies Record<string, Option>;

export type OptionName = keyof typeof options;

export interface Command {
  readonly describe: string;
  readonly operand?: { readonly name: string; readonly describe: string; readonly repeats?: true };
  readonly options: readonly OptionName[];
}

const common = ["path", "silent", "cache"] as const;
const bundleOnly = ["output", "minify", "format", "platform"] as const;
const inputs = {
  name: "inputs",
  describe: "Files or folders (default: the whole project)",
  repeats: true,
} as const;

export const commands = {
  build: {
    describe: "Compile to ES modules, or to one bundle",
    operand: inputs,
    options: ["out-dir", "watch", "bundle", ...bundleOnly, "entry-point", ...common],
  },
  run: {
    describe: "Build and run main; arguments after -- go to the program",
    operand: { name: "file", describe: "The module to run (default: the project's entry point)" },
    options: ["entry-point", ...common],
  },
  check: {
    describe: "Report errors and warnings",
    operand: inputs,
    options: ["json", "entry-point", ...common],
  },
  test: {
    describe: "Run every exported value of type Test",
    operand: { name: "filter", describe: "Run only the tests whose names contain this" },
    options: common,
  },
  init: {
    describe: "Start a project",
    operand: { name: "folder", describe: "Where (default: here)" },
    options: common,
  },
  clean: { describe: "Remove what coalc wrote", options: ["out-dir", ...common] },
} as const satisfies Record<string, Command>;

export type CommandName = keyof typeof commands;

type ValueOf<T extends Option> = T extends { choices: readonly (infer Choice)[] }
  ? Choice
  : T extends { repeats: true }
    ? string[]
    : T extends { type: "string" }
      ? string
      : boolean;

export type Values = { readonly [Name in OptionName]?: ValueOf<(typeof options)[Name]> };

export interface Invocation {
  readonly command: CommandName;
  readonly operands: readonly string[];
  readonly values: Values;
  readonly programArguments: readonly string[];
}

/** What is wrong with a combination of options that each parse, or null. */
export function findMisuse({ command, values, programArguments }: Invocation): string | null {
  const stray = bundleOnly.find((name) => values[name] && !values.bundle);
  if (stray)
    return `--${stray} needs --bundle${stray === "output" ? "; to choose the folder, use --out-dir" : ""}`;
  if (programArguments.length > 0 && command !== "run") return "Only coalc run takes arguments after --";
  const empty = Object.entries(values).find(([, value]) => [value].flat().includes(""));
  if (empty) return `--${empty[0]} needs a value`;
  const entryPoint = values["entry-point"];
  if (entryPoint !== undefined && !parseEntryPoint(entryPoint))
    return "--entry-point must look like Main.main";
  return null;
}
