/** The standard library, which the package's build has compiled. Each part is read when first needed. */
import fs from "node:fs";
import path from "node:path";
import type { ModuleInterface } from "../../check/interface.ts";
import type { Summary } from "../../optimize/summary.ts";
import { type GlobalId, type ModuleId, moduleName, moduleOf } from "../../resolve/symbols.ts";
import { standardFolder } from "../installation.ts";

export interface StandardIndex {
  /** Changes whenever the compiler, the runtime or the library does. */
  readonly fingerprint: string;
  /** The names of the modules that projects may import. */
  readonly names: readonly string[];
  /** For each module, the ones that its code imports. */
  readonly imports: Readonly<Record<ModuleId, readonly ModuleId[]>>;
}

export const INDEX_FILE = "index.json";
export const EXPORTS_FILE = "exports.json";
export const interfaceFile = (id: ModuleId): string => `interfaces/${moduleName(id)}.json`;
export const summariesFile = (id: ModuleId): string => `summaries/${moduleName(id)}.json`;

export const readStandardFile = (file: string): string =>
  fs.readFileSync(path.join(standardFolder, file), "utf8");

const parsed = new Map<string, unknown>();

function load<T>(file: string, prepare: (json: never) => T = (json) => json): T {
  if (!parsed.has(file)) parsed.set(file, prepare(JSON.parse(readStandardFile(file)) as never));
  return parsed.get(file) as T;
}

const toMap = <T>(entries: [string, T][]): ReadonlyMap<string, T> => new Map(entries);

export const standardIndex = (): StandardIndex => load(INDEX_FILE);
export const standardInterface = (id: ModuleId): ModuleInterface => load(interfaceFile(id));
export const standardSummary = (id: GlobalId): Summary =>
  load(summariesFile(moduleOf(id)), toMap<Summary>).get(id)!;
export const standardExports = (): ReadonlyMap<string, readonly string[]> =>
  load(EXPORTS_FILE, toMap<string[]>);

/** The given standard modules and all that their code imports. */
export function standardClosure(ids: Iterable<ModuleId>): ModuleId[] {
  const reached = new Set(ids);
  for (const id of reached) for (const imported of standardIndex().imports[id]) reached.add(imported);
  return [...reached];
}
