/** Checks a compilation's foreign calls against the files on disk, without running them. */
import { missingImport, missingImportedName } from "../../diagnostics/catalogue/foreign.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { closestName } from "../../diagnostics/spelling.ts";
import type { Compilation, CompiledModule } from "../../engine/compilation.ts";
import { missingForeignExports, missingForeignFile } from "../../engine/foreign.ts";
import { foreignFileOf } from "../../engine/sources.ts";
import type { Table } from "../cache/table.ts";
import { aboutPart, type Edge, type ForeignFile, ForeignGraph } from "./graph.ts";
import { Lookups } from "./lookups.ts";
import type { Script } from "./script.ts";

export interface ForeignCheck {
  readonly graph: ForeignGraph;
  readonly diagnostics: readonly Diagnostic[];
}

interface CheckOptions {
  /** Gets each path that is read or looked for, by the check or by a later use of the graph. */
  readonly watched?: Set<string>;
  /** Where the modules are to be written. Foreign files may import them from there before they are. */
  readonly outDir?: string | null;
}

export function checkForeignFiles(
  compilation: Compilation,
  scripts: Table<Script>,
  { watched = new Set(), outDir = null }: CheckOptions = {},
): ForeignCheck {
  const graph = new ForeignGraph(compilation, new Lookups(watched), scripts, outDir);

  function check(module: CompiledModule): readonly Diagnostic[] {
    const file = foreignFileOf(module.file);
    if (!graph.disk.isFile(file)) return missingForeignFile(module);
    return missingForeignExports(module, exportsOf(graph, graph.addRoot(module, file)));
  }

  const callers = [...compilation.modules.values()].filter(({ foreignUses }) => foreignUses.length > 0);
  const diagnostics = callers.flatMap(check);
  const needed = graph.reach([...graph.roots.values()], (edge) => (edge.isNeeded ? [edge.target] : []));
  const errors = needed.flatMap((file) => [
    ...file.failure,
    ...file.edges.filter(({ isNeeded }) => isNeeded).flatMap((edge) => checkImport(graph, file, edge)),
  ]);
  return { graph, diagnostics: [...diagnostics, ...errors] };
}

function checkImport(graph: ForeignGraph, file: ForeignFile, edge: Edge): Diagnostic[] {
  const { target, parts, span, names } = edge;
  const [specifier] = parts;
  // A package's name, even the project's own, may mean something else to a bundler.
  if (!/^[.#]/.test(specifier)) return [];
  if (graph.leadsNowhere(edge)) return [aboutPart(file, span, missingImport(specifier))];
  const imported = graph.fileAt(target);
  // TypeScript may import types, and a query such as `?worker` lets a bundler make other exports.
  const exports =
    imported && !file.script?.translation && !specifier.includes("?") ? exportsOf(graph, imported) : null;
  if (exports === null) return [];
  return names
    .filter((name) => name !== "*" && !exports.includes(name))
    .map((name) => aboutPart(file, span, missingImportedName(specifier, name, closestName(name, exports))));
}

const passesAllOn = ({ names }: Edge): boolean => names.includes("*");

/** Null if it passes on all the exports of a package or of CommonJS, which could be anything. */
function exportsOf(graph: ForeignGraph, file: ForeignFile): string[] | null {
  const names: string[] = [];
  for (const source of graph.reach([file], (edge) => (passesAllOn(edge) ? [edge.target] : []))) {
    const isOpen = source.edges.some((edge) => passesAllOn(edge) && !graph.fileAt(edge.target));
    if (isOpen || !source.script?.exports) return null;
    names.push(...source.script.exports.filter((name) => source === file || name !== "default"));
  }
  return names;
}
