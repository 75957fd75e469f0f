/** Holds the analysis of whole programs to what must be true of every name in them. */
import fs from "node:fs";
import path from "node:path";
import { describeAt } from "../../compiler/analysis/describe.ts";
import { findDefinitions } from "../../compiler/analysis/navigation.ts";
import { ProjectAnalysis } from "../../compiler/analysis/project-analysis.ts";
import { renameSymbol, whyNotRenamed } from "../../compiler/analysis/rename.ts";
import { applyEdits } from "../../compiler/analysis/edits.ts";
import { moduleOfPath } from "../../compiler/engine/sources.ts";
import { textAt } from "../../compiler/syntax/tokens.ts";
import { compileAll, diagnosticsOf, engineFor } from "../engine/support.js";

export function modulesIn(folder) {
  const files = fs.readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".coal"));
  return Object.fromEntries(
    files.map((file) => [
      moduleOfPath(file.replaceAll(path.sep, "/")),
      fs.readFileSync(path.join(folder, file), "utf8"),
    ]),
  );
}

export const projectOf = (modules) => new ProjectAnalysis(engineFor(modules));

/** The names that have no symbol, no description, or a definition that is spelt otherwise. */
export function unexplainedNames(project, id) {
  const analysis = project.analysisOf(id);
  const { tokens } = analysis.syntax;
  return tokens.kinds.flatMap((kind, index) => {
    const written = textAt(tokens, index);
    if (!/name>$/i.test(kind) || written === "_") return [];
    const offset = tokens.ends[index] - 1;
    const occurrence = analysis.occurrenceAt(offset);
    if (occurrence === null) return `${written} has no symbol`;
    if (describeAt(analysis, offset) === null) return `${written} has no description`;
    const spellings = findDefinitions(project, analysis, occurrence).map(({ module, span }) =>
      project.textOf(module).slice(span.start, span.end),
    );
    const mustHaveOne =
      occurrence.symbol.kind !== "label" && whyNotRenamed(project, analysis, occurrence.symbol) === null;
    return mustHaveOne && spellings.join() !== occurrence.symbol.name
      ? `${written} is defined as ${spellings}`
      : [];
  });
}

/** Renames each thing that the module defines, one at a time. Gives the refusals, and the errors of the results. */
export function failedRenamings(project, modules, id) {
  const analysis = project.analysisOf(id);
  return analysis.occurrences.flatMap(({ symbol, role }) => {
    if (role !== "definition" || whyNotRenamed(project, analysis, symbol) !== null) return [];
    const { edits, refusal } = renameSymbol(project, analysis, symbol, `${symbol.name}_renamed`);
    if (refusal !== undefined) return `${symbol.name}: ${refusal}`;
    const edited = [...edits].map(([module, own]) => [module, applyEdits(project.textOf(module), own)]);
    return diagnosticsOf(compileAll(engineFor({ ...modules, ...Object.fromEntries(edited) })))
      .filter(({ severity }) => severity === "error")
      .map(({ message }) => `${symbol.name}: ${message}`);
  });
}
