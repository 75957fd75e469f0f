/** The fixes that `coalc check --json` prints. */
import fs from "node:fs";
import { decodeLoosely, encodingOf } from "../../../runtime/encodings.ts";
import { ProjectAnalysis } from "../../analysis/project-analysis.ts";
import type { Diagnostic as JsonDiagnostic, Fix as JsonFix } from "../../api.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { toJson } from "../../diagnostics/render.ts";
import { createLocator } from "../../diagnostics/source.ts";
import type { Engine } from "../../engine/engine.ts";
import type { ModuleDiagnostic } from "../../engine/sources.ts";
import { fixesFor } from "../../fixes/for-problem.ts";
import { lineEndOf } from "../../syntax/decode.ts";

/** A fix may take a few more checks of its module, so a project of nothing but mistakes gets only this many. */
const MOST_MENDED = 100;

export function toJsonWithFixes(diagnostics: readonly Diagnostic[], engine: Engine): JsonDiagnostic[] {
  const project = new ProjectAnalysis(engine);
  const mendable = diagnostics.filter(isMendable).slice(0, MOST_MENDED);
  project.check([...new Set(mendable.map(({ file }) => file))]);
  const found = new Map<Diagnostic, JsonFix[]>(mendable.map((each) => [each, jsonFixesFor(project, each)]));
  return diagnostics.map((diagnostic) => {
    const fixes = found.get(diagnostic) ?? [];
    return { ...toJson(diagnostic), ...(fixes.length > 0 && { fixes }) };
  });
}

/** A package's files are not the user's to edit. */
function isMendable(diagnostic: Diagnostic | ModuleDiagnostic): diagnostic is ModuleDiagnostic {
  return diagnostic.remedies !== undefined && "file" in diagnostic && diagnostic.file.package === null;
}

function jsonFixesFor(project: ProjectAnalysis, diagnostic: ModuleDiagnostic): JsonFix[] {
  const { file, source } = diagnostic;
  const isUnchanged = project.fileOf(file.name) !== null && project.textOf(file.name) === source.text;
  const analysis = isUnchanged ? project.analysisOf(file.name) : null;
  if (analysis === null) return [];
  const bytes = fs.readFileSync(file.path);
  const lineEnd = lineEndOf(decodeLoosely(bytes, encodingOf(bytes)));
  const locate = createLocator(source.text);
  return fixesFor({ project, analysis }, diagnostic).map(({ title, edits }) => ({
    title,
    edits: edits.map(({ span, text }) => {
      const { line: endLine, column: endColumn } = locate(span.end);
      return { ...locate(span.start), endLine, endColumn, text: text.replaceAll("\n", lineEnd) };
    }),
  }));
}
