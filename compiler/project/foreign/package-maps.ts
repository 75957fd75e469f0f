/** The `imports` and `exports` of a package.json, read for every condition at once. */
import { isObject } from "../files.ts";

export interface Mapped {
  /** What Node takes, when it is given no `--conditions`. */
  readonly chosen: string | null;
  /** What any condition could choose, since a bundler for browsers may read the output too. */
  readonly all: readonly string[];
}

const NODE_CONDITIONS = ["node", "node-addons", "module-sync", "default"];

/** Null if the specifier is neither a `#name` nor the package's own name. */
export function mapSpecifier(
  { name, imports, exports }: Record<string, unknown>,
  specifier: string,
  condition: string,
): Mapped | null {
  if (specifier.startsWith("#")) return lookUp(isObject(imports) ? imports : {}, specifier, condition);
  if (!exports || typeof name !== "string" || !`${specifier}/`.startsWith(`${name}/`)) return null;
  const hasPaths = isObject(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  return lookUp(hasPaths ? exports : { ".": exports }, `.${specifier.slice(name.length)}`, condition);
}

function lookUp(map: Record<string, unknown>, wanted: string, condition: string): Mapped {
  const key = Object.hasOwn(map, wanted) ? wanted : bestPattern(Object.keys(map), wanted);
  if (key === undefined) return { chosen: null, all: [] };
  const [before, after = ""] = key.split("*");
  const starred = wanted.slice(before.length, wanted.length - after.length);
  const targets = (accepts: (condition: string) => boolean): (string | null)[] =>
    targetsIn(map[key], accepts).map((target) => target?.replaceAll("*", () => starred) ?? null);
  const [chosen = null] = targets((one) => one === condition || NODE_CONDITIONS.includes(one));
  return { chosen, all: targets((one) => one !== "types").filter((target) => target !== null) };
}

/** The one with the most before its `*`, and then the longest. */
function bestPattern(keys: readonly string[], wanted: string): string | undefined {
  const matching = keys.filter((key) => {
    const [before, after] = key.split("*");
    return (
      after !== undefined &&
      wanted.length >= key.length &&
      wanted.startsWith(before) &&
      wanted.endsWith(after)
    );
  });
  return matching.sort((a, b) => b.indexOf("*") - a.indexOf("*") || b.length - a.length)[0];
}

function targetsIn(value: unknown, accepts: (condition: string) => boolean): (string | null)[] {
  if (Array.isArray(value)) return value.flatMap((choice) => targetsIn(choice, accepts));
  if (!isObject(value)) return [typeof value === "string" ? value : null];
  return Object.entries(value).flatMap(([key, choice]) => (accepts(key) ? targetsIn(choice, accepts) : []));
}
