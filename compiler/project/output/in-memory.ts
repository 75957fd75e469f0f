/** For bundlers and loaders, which take compiled modules one by one with no output folder. */
import fs from "node:fs";
import type { Compilation } from "../../engine/compilation.ts";
import { foreignPath, modulePath } from "../../engine/layout.ts";
import { type SourceMap, withMapComment } from "../../engine/output/module-files.ts";
import { foreignFileOf } from "../../engine/sources.ts";
import type { ModuleId } from "../../resolve/symbols.ts";

export interface ImportTarget {
  readonly kind: "module" | "foreign";
  readonly id: ModuleId;
  /** The source file. */
  readonly file: string;
}

/** What each path of the layout stands for. Any other is a file of the standard library's folder. */
export function importTargets({ modules }: Compilation): ReadonlyMap<string, ImportTarget> {
  const targets = new Map<string, ImportTarget>();
  for (const { id, file, foreignUses } of modules.values()) {
    targets.set(modulePath(id), { kind: "module", id, file: file.path });
    if (foreignUses.length === 0) continue;
    targets.set(foreignPath(id), { kind: "foreign", id, file: fs.realpathSync(foreignFileOf(file)) });
  }
  return targets;
}

export function withInlineMap(code: string, map: SourceMap): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString("base64");
  return withMapComment(code, `data:application/json;base64,${encoded}`);
}
