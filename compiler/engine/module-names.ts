/**
 * Which file an import means, and what a module is called when a package shares its name with another.
 *
 *     project    Util     imported as Util                               named Util
 *     paint-kit  Util     imported as PaintKit.Util, or Util inside it   named PaintKit.Util
 *     paint-kit  Brush    imported as PaintKit.Brush or Brush            named Brush
 */
import { capitalised } from "../diagnostics/catalogue/words.ts";
import type { Graph } from "./graph.ts";
import type { ModuleFile, Package } from "./sources.ts";

export function prefixOf({ name }: Pick<Package, "name">): string {
  const prefix = (name.match(/[\p{L}\p{N}_]+/gu) ?? []).map(capitalised).join("");
  return /^\p{Lu}/u.test(prefix) ? prefix : `Package${prefix}`;
}

export const declaredNameOf = (file: ModuleFile): string => file.declaredName ?? file.name;

/** The package, and those that it depends on at any depth, nearest first. */
function reachedFrom(importer: Package): Package[] {
  const reached = new Set([importer]);
  for (const owner of reached) owner.dependencies.forEach((dependency) => reached.add(dependency));
  return [...reached];
}

/** A package sees its own modules, and those that the packages it reaches offer. The project reaches all. */
export function visibleFrom(importer: Package | null, files: readonly ModuleFile[]): ModuleFile[] {
  const isOffered = (file: ModuleFile): boolean =>
    file.package === importer ||
    (file.package !== null && (file.package.modules?.includes(declaredNameOf(file)) ?? true));
  const offered = files.filter(isOffered);
  if (importer === null) return offered;
  return reachedFrom(importer).flatMap((owner) => offered.filter((file) => file.package === owner));
}

/**
 * Which of the files found under a name an import of it means. More than one is a clash, and none leaves it to
 * the standard library.
 */
export function filesMeant(
  name: string,
  importer: Package | null,
  found: readonly ModuleFile[],
  isStandardName: boolean,
): ModuleFile[] {
  const plain = found.filter((file) => declaredNameOf(file) === name);
  const own = plain.filter((file) => file.package === importer);
  if (own.length > 0) return own;
  const offered = visibleFrom(importer, plain);
  if (offered.length > 0 || isStandardName) return offered;

  const prefixed = found.filter((file) => !plain.includes(file));
  const lastResorts = [
    plain.filter((file) => file.package !== null),
    ofNearestCopy(visibleFrom(importer, prefixed)),
    prefixed,
    plain,
  ];
  return lastResorts.find((files) => files.length > 0) ?? [];
}

/** npm may install several versions of one library, which have one prefix. */
function ofNearestCopy(files: readonly ModuleFile[]): ModuleFile[] {
  const nearest = files[0]?.package;
  return files.filter((file) => file.package === nearest || file.package?.name !== nearest?.name);
}

/**
 * Takes the prefix off each imported module whose namesakes the graph does not reach. JavaScript imports the
 * output by path, which must not depend on modules that are not in it.
 */
export function withoutNeedlessPrefixes(graph: Graph, roots: readonly ModuleFile[]): Graph {
  const files = graph.modules.map(({ file }) => file);
  const isAlone = (file: ModuleFile): boolean =>
    files.every((other) => other === file || declaredNameOf(other) !== file.declaredName);
  const isRoot = (file: ModuleFile): boolean => roots.some(({ name }) => name === file.name);
  const needless = files.filter((file) => file.declaredName !== undefined && isAlone(file) && !isRoot(file));
  if (needless.length === 0) return graph;

  const plainNames = new Map(needless.map((file) => [file.name, declaredNameOf(file)]));
  const rename = (id: string): string => plainNames.get(id) ?? id;
  const modules = graph.modules.map((module) => ({
    ...module,
    file: { ...module.file, name: rename(module.file.name) },
    imports: new Map(Array.from(module.imports, ([written, id]) => [written, id && rename(id)])),
  }));
  return { ...graph, modules };
}
