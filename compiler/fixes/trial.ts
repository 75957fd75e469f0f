import { applyEdits, type Edit } from "../analysis/edits.ts";
import { ModuleAnalysis } from "../analysis/module-analysis.ts";
import { readSyntax } from "../analysis/syntax.ts";
import type { Subject } from "./fix.ts";

/** The module as it would be after the edits, which leave its header alone. The project is not changed. */
export function tryEdits({ project, analysis }: Subject, edits: readonly Edit[]): ModuleAnalysis {
  const { id } = analysis;
  const imports = project.importsOf(id);
  const resolveImport = (name: string): string | null =>
    imports.resolveImport(name) ?? project.importableFrom(id).get(name) ?? null;
  const syntax = readSyntax(applyEdits(analysis.syntax.tokens.text, edits)) ?? analysis.syntax;
  return new ModuleAnalysis(id, syntax, { ...imports, resolveImport });
}
