/** The options that several commands share, or that the API has too. A command keeps any others in its file. */
import { parseEntryPoint } from "../project/sources/entry-point.ts";

export interface Option {
  readonly type: "string" | "boolean";
  readonly describe: string;
  readonly alias?: string;
  readonly repeats?: true;
  readonly choices?: readonly string[];
  readonly default?: true;
}

export type Options = Readonly<Record<string, Option>>;

type ValueOf<T extends Option> = Option extends T
  ? unknown
  : T extends { choices: readonly (infer Choice)[] }
    ? Choice
    : T extends { repeats: true }
      ? string[]
      : { string: string; boolean: boolean }[T["type"]];

export type ValuesOf<T extends Options> = { readonly [Name in keyof T]?: ValueOf<T[Name]> };

export const commonOptions = {
  path: { type: "string", alias: "I", repeats: true, describe: "Another source folder" },
  silent: { type: "boolean", describe: "Print only errors" },
  cache: { type: "boolean", default: true, describe: "Reuse earlier work (--no-cache does not)" },
} as const satisfies Options;

export const entryPointOption = {
  "entry-point": { type: "string", describe: "Where the program starts, as Module.function" },
} as const satisfies Options;

export const outDirOption = {
  "out-dir": { type: "string", describe: "The output folder (default: dist)" },
} as const satisfies Options;

export const bundleOptions = {
  bundle: { type: "boolean", describe: "Write one self-contained file" },
  output: { type: "string", alias: "o", describe: "The bundle's path (default: dist/bundle.mjs)" },
  minify: { type: "boolean", describe: "Make the bundle small" },
  format: { type: "string", choices: ["esm", "cjs"], describe: "The bundle's kind of module (default: esm)" },
  platform: {
    type: "string",
    choices: ["node", "browser"],
    describe: "Where the bundle runs (default: node)",
  },
} as const satisfies Options;

export const sharedOptions = { ...commonOptions, ...entryPointOption, ...outDirOption, ...bundleOptions };

export type SharedValues = ValuesOf<typeof sharedOptions>;

export const inputsOperand = {
  name: "inputs",
  describe: "Files or folders (default: the whole project)",
  repeats: true,
} as const;

export function findStrayBundleOption(values: Readonly<Record<string, unknown>>): string | null {
  const stray = values.bundle ? undefined : Object.keys(bundleOptions).find((name) => values[name]);
  if (stray === "output") return "--output needs --bundle; to choose the folder, use --out-dir";
  return stray ? `--${stray} needs --bundle` : null;
}

export function findBadValue(values: Readonly<Record<string, unknown>>): string | null {
  const empty = Object.entries(values).find(([, value]) => [value].flat().includes(""));
  if (empty) return `--${empty[0]} needs a value`;
  const entryPoint = values["entry-point"];
  if (typeof entryPoint === "string" && !parseEntryPoint(entryPoint))
    return "--entry-point must look like Main.main";
  return null;
}
