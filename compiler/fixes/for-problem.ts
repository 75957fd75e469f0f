/** Turns the remedies that a problem carries into edits. */
import * as titles from "../diagnostics/catalogue/fixes.ts";
import type { Problem } from "../diagnostics/diagnostic.ts";
import type { Remedy } from "../diagnostics/remedy.ts";
import type { Span } from "../diagnostics/source.ts";
import { clauseFixes } from "./clauses.ts";
import type { Fix, Subject } from "./fix.ts";
import { holeFixes } from "./holes.ts";
import { importFixes, namespaceFixes } from "./imports.ts";
import { tidy } from "./layout.ts";
import { methodFixes } from "./methods.ts";

/** They are alternatives, the likeliest first. */
export function fixesFor(subject: Subject, { span, remedies = [] }: Problem): Fix[] {
  const fixes = remedies.flatMap((remedy) => fixesOf(subject, span, remedy));
  return fixes.map(({ title, edits }) => ({ title, edits: tidy(subject.analysis, edits) }));
}

function fixesOf(subject: Subject, span: Span, remedy: Remedy): Fix[] {
  switch (remedy.kind) {
    case "spelling":
      return [{ title: titles.write(remedy.text), edits: [{ span, text: remedy.text }] }];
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
