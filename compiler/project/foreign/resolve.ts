/**
 * Says what a reference means to Node. Node's own resolver will not do: it remembers each package.json and link
 * for as long as the process lives, and does not say where it looked. The tests hold this one to it.
 */
import { isBuiltin } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { relativePath } from "../files.ts";
import { fileForBundler } from "./esbuild.ts";
import type { Entry, Lookups } from "./lookups.ts";
import { mapSpecifier } from "./package-maps.ts";
import { isRelative, type Reference } from "./references.ts";

export interface FileTarget extends Entry {
  /** As the reference spells it, links and all. */
  readonly spelt: string;
  /** Whether only a bundler would find it, by trying extensions. */
  readonly isGuessed: boolean;
}

export interface PackageTarget {
  readonly kind: "package";
  readonly name: string;
  /** The folder from which Node searches for it. */
  readonly from: string;
}

/** An external one means the same from anywhere: a module of Node's, or an absolute path or URL. */
export type Target = FileTarget | PackageTarget | { readonly kind: "external" | "undefined" };

export interface Resolution {
  /** Null for a computed path. */
  readonly target: Target | null;
  /** What else it could mean: under other conditions, or for a computed path. */
  readonly alternatives: readonly Target[];
  /** The folder whose package.json gave it its meaning, if one did. */
  readonly mappedBy: string | null;
}

const REQUIRE_EXTENSIONS = [".js", ".json", ".node"];
const BUNDLER_EXTENSIONS = [".tsx", ".ts", ".jsx", ".js", ".css", ".json"];

const plainly = (target: Target): Resolution => ({ target, alternatives: [], mappedBy: null });

export function resolve(
  disk: Lookups,
  importer: string,
  reference: Reference,
  outDir: string | null,
): Resolution {
  const folder = path.dirname(importer);
  if (reference.parts.length > 1)
    return { target: null, alternatives: matches(disk, folder, reference, outDir), mappedBy: null };
  return resolveFixed(disk, importer, reference);
}

/** The last resort for an import that would be an error. A bundler has more rules, such as tsconfig.json's `paths`. */
export function resolveAsBundler(disk: Lookups, importer: string, reference: Reference): Resolution | null {
  const folder = path.dirname(importer);
  // Asked only so that a watcher looks at them.
  for (const name of ["tsconfig.json", "jsconfig.json"]) disk.holderOf(name, folder);
  const found = fileForBundler(folder, reference.parts[0], reference.kind === "require");
  return found === null ? null : plainly(targetAt(disk, found, true));
}

function resolveFixed(disk: Lookups, importer: string, { kind, parts }: Reference): Resolution {
  const [specifier] = parts;
  const folder = path.dirname(importer);
  if (!isRelative(specifier) && isExternal(specifier, kind)) return plainly({ kind: "external" });
  if (kind === "url") return plainly(targetAt(disk, pathOfUrl(specifier, importer)));
  if (isRelative(specifier)) return plainly(resolvePath(disk, importer, specifier, kind));

  const scope = disk.holderOf("package.json", folder);
  const mapped = mapSpecifier(scope === null ? {} : disk.manifestIn(scope), specifier, kind);
  if (mapped === null) return plainly(packageTarget(specifier, folder));
  if (scope === null || mapped.chosen === null) return plainly({ kind: "undefined" });
  const follow = (target: string): Target => {
    if (isRelative(target)) return resolvePath(disk, path.join(scope, "package.json"), target, "import");
    return isExternal(target, kind) ? { kind: "external" } : packageTarget(target, scope);
  };
  return { target: follow(mapped.chosen), alternatives: mapped.all.map(follow), mappedBy: scope };
}

function isExternal(specifier: string, kind: Reference["kind"]): boolean {
  return path.isAbsolute(specifier) || URL.canParse(specifier) || (kind !== "url" && isBuiltin(specifier));
}

function packageTarget(specifier: string, from: string): Target {
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  return name === "" ? { kind: "external" } : { kind: "package", name, from };
}

function pathOfUrl(specifier: string, base: string): string {
  const asPath = path.resolve(path.dirname(base), specifier);
  // Most mean the same as a path, which is quicker to work out.
  if (/^[\w./-]+$/.test(specifier)) return asPath;
  try {
    return path.resolve(fileURLToPath(new URL(specifier, pathToFileURL(base))));
  } catch {
    return asPath;
  }
}

function targetAt(disk: Lookups, spelt: string, isGuessed = false): FileTarget {
  return { ...disk.entryAt(spelt), spelt, isGuessed };
}

function resolvePath(
  disk: Lookups,
  importer: string,
  specifier: string,
  kind: Reference["kind"],
): FileTarget {
  const written = path.resolve(path.dirname(importer), specifier);
  const complete = (extensions: readonly string[]): string[] => [
    ...(/(^|\/)\.{0,2}$/.test(specifier) ? [] : withExtensions(written, extensions)),
    ...entriesOfFolder(disk, written, extensions),
  ];
  const exact = kind === "import" ? pathOfUrl(specifier, importer) : written;
  const found = (kind === "import" ? [exact] : complete(REQUIRE_EXTENSIONS)).find((file) =>
    disk.isFile(file),
  );
  if (found !== undefined) return targetAt(disk, found);
  const asTypeScript = [written.replace(/js(x?)$/, "ts$1"), written.replace(/js$/, "tsx")];
  const guess = [...complete(BUNDLER_EXTENSIONS), ...asTypeScript].find((file) => disk.isFile(file));
  return guess === undefined ? { ...targetAt(disk, exact), kind: "missing" } : targetAt(disk, guess, true);
}

const withExtensions = (file: string, extensions: readonly string[]): string[] =>
  ["", ...extensions].map((extension) => file + extension);

function entriesOfFolder(disk: Lookups, folder: string, extensions: readonly string[]): string[] {
  if (disk.entryAt(folder).kind !== "folder") return [];
  const indexesOf = (holder: string): string[] =>
    extensions.map((extension) => path.join(holder, `index${extension}`));
  const { main } = disk.manifestIn(folder);
  if (typeof main !== "string" || main === "") return indexesOf(folder);
  const entry = path.resolve(folder, main);
  return [...withExtensions(entry, extensions), ...indexesOf(entry), ...indexesOf(folder)];
}

/** The files that a computed path could name. */
function matches(disk: Lookups, from: string, reference: Reference, outDir: string | null): FileTarget[] {
  // No specifier has this character, so it can stand for the computed parts.
  const gap = "\0";
  const written = reference.parts.join(gap);
  const isRequire = reference.kind === "require";
  const parts = written.replace(isRequire ? /\/$/ : /[?#].*/, "").split(gap);
  const start = parts[0].slice(0, parts[0].lastIndexOf("/") + 1);
  const top = path.resolve(from, start);
  const completion = isRequire ? `(${REQUIRE_EXTENSIONS.map(escapeForRegExp).join("|")}|/.*)?` : "";
  const pattern = new RegExp(`^${parts.map(escapeForRegExp).join(".*")}${completion}$`);
  return disk
    .filesBelow(top, (folder) => folder !== outDir && !path.basename(folder).startsWith("."))
    .filter((file) => pattern.test(start + relativePath(top, file)))
    .map((file) => targetAt(disk, file));
}

const escapeForRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
