/** The API's options are the command line's under other names, and are held to the same rules. */
import type { BuildOptions } from "../api.ts";
import { isObject } from "../project/files.ts";
import {
  findBadValue,
  findStrayBundleOption,
  type Option,
  sharedOptions,
  type SharedValues,
} from "./options.ts";

const flags = {
  paths: "path",
  outDir: "out-dir",
  entryPoint: "entry-point",
  cache: "cache",
  bundle: "bundle",
  output: "output",
  minify: "minify",
  format: "format",
  platform: "platform",
} as const satisfies Partial<Record<keyof BuildOptions, keyof SharedValues>>;

const rules = new Map<string, Omit<Option, "describe">>([
  ["directory", { type: "string" }],
  ["inputs", { type: "string", repeats: true }],
  ...Object.entries(flags).map(([name, flag]) => [name, sharedOptions[flag]] as const),
]);

export function fromFlags(values: SharedValues): BuildOptions {
  return Object.fromEntries(Object.entries(flags).map(([name, flag]) => [name, values[flag]]));
}

export function checkApiOptions(given: unknown, allowed: readonly string[] = [...rules.keys()]): void {
  if (!isObject(given)) throw new TypeError("coalc: the options must be an object");
  for (const [name, value] of Object.entries(given)) {
    const rule = allowed.includes(name) && rules.get(name);
    if (!rule)
      throw new TypeError(`coalc: there is no option ${name}; the options are ${allowed.join(", ")}`);
    const fits = (item: unknown): boolean =>
      typeof item === rule.type && (rule.choices?.includes(String(item)) ?? true);
    if (value === undefined || (rule.repeats ? Array.isArray(value) && value.every(fits) : fits(value)))
      continue;
    const expected = rule.choices?.join(" or ") ?? (rule.repeats ? "an array of strings" : `a ${rule.type}`);
    throw new TypeError(`coalc: the option ${name} must be ${expected}`);
  }
  const values = Object.fromEntries(Object.entries(flags).map(([name, flag]) => [flag, given[name]]));
  const misuse = findStrayBundleOption(values) ?? findBadValue(values);
  const asApiName = (_: string, flag: string): string =>
    flag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  if (misuse) throw new TypeError(`coalc: ${misuse.replace(/--([\w-]+)/g, asApiName)}`);
}
