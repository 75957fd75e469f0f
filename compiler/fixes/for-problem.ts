/** Turns the remedies that a problem carries into edits. */
import * as titles from "../diagnostics/catalogue/fixes.ts";
import type { Problem } from "../diagnostics/diagnostic.ts";
import type { Remedy } from "../diagnostics/remedy.ts";
import type { Span } from "../diagnostics/source.ts";
import { clauseFixes } from "./clauses.ts";
import type { Fix, Subject } from "./fix.ts";
import { holeFixes } from "./holes.ts";
import { importFixes, namespaceFixes, similarImportFixes } from "./imports.ts";
import { tidy } from "./layout.ts";
import { methodFixes } from "./methods.ts";

/** They are alternatives, the likeliest first. */
export function fixesFor(subject: Subject, { span, remedies = [] }: Problem): Fix[] {
  let fixes = remedies.flatMap((remedy) => fixesOf(subject, span, remedy));
  const unknown = remedies.find((remedy) => remedy.kind === "import");
  if (fixes.length === 0 && unknown !== undefined) fixes = similarImportFixes(subject, span, unknown);
  return fixes.map(({ title, edits }) => ({ title, edits: tidy(subject.analysis, edits) }));
}

function fixesOf(subject: Subject, span: Span, remedy: Remedy): Fix[] {
  switch (remedy.kind) {
    case "spelling":
      return [{ title: titles.write(remedy.text), edits: [{ span, text: remedy.text }] }];
    case "label":
      return labelFixes(subject, span, remedy);
    case "import":
      return importFixes(subject, span, remedy);
    case "namespace":
      return namespaceFixes(subject, span, remedy.name);
    case "clauses":
      return clauseFixes(subject, span, remedy);
    case "methods":
      return methodFixes(subject, span, remedy.names);
    case "hole":
      return holeFixes(subject, span, remedy.names);
  }
}

/** In the pattern `{ n }` the label is a variable too, which keeps its name. */
function labelFixes(
  { analysis }: Subject,
  span: Span,
  { written, meant }: Remedy & { kind: "label" },
): Fix[] {
  const node = analysis.partAt(span.start)?.node;
  if (node === undefined || !("kind" in node) || node.kind !== "record") return [];
  const field = node.fields.find(({ label }) => label.text === written);
  if (field === undefined) return [];
  const text = field.value.span.start === field.label.span.start ? `${meant} = ${written}` : meant;
  return [{ title: titles.write(meant), edits: [{ span: field.label.span, text }] }];
}
