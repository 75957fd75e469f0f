/** Checks a compilation's foreign calls against the files on disk. */
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Compilation, CompiledModule } from "../../engine/compilation.ts";
import { missingForeignExports, missingForeignFile } from "../../engine/foreign.ts";
import { foreignFileOf } from "../../engine/sources.ts";
import type { Table } from "../cache/table.ts";
import { diagnosticsOf } from "../failure.ts";
import { isFile } from "../files.ts";
import { type ForeignScan, scanForeignFile } from "./scan.ts";

export interface ForeignCheck {
  readonly scans: ReadonlyMap<CompiledModule, ForeignScan>;
  readonly diagnostics: readonly Diagnostic[];
  /** Those that were read or looked for. */
  readonly files: readonly string[];
}

export async function checkForeignFiles(
  compilation: Compilation,
  known: Table<ForeignScan>,
): Promise<ForeignCheck> {
  const scans = new Map<CompiledModule, ForeignScan>();
  const files: string[] = [];

  async function check(module: CompiledModule): Promise<readonly Diagnostic[]> {
    const file = foreignFileOf(module.file);
    files.push(file);
    if (!isFile(file)) return missingForeignFile(module);
    const scan = await scanForeignFile(file, known);
    for (const needed of scan.files) files.push(needed.path);
    scans.set(module, scan);
    return missingForeignExports(module, scan.exports);
  }

  let diagnostics: Diagnostic[] = [];
  for (const module of compilation.modules.values()) {
    if (module.foreignUses.length > 0)
      diagnostics = diagnostics.concat(await check(module).catch(diagnosticsOf));
  }
  return { scans, diagnostics, files };
}
