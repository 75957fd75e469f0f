/** What could be written at a cursor: names, modules and keywords. */
import { bool, invalid, isNamed } from "../check/terms/term.ts";
import type { Span } from "../diagnostics/source.ts";
import { type ModuleId, moduleName } from "../resolve/symbols.ts";
import { findGap } from "./gap.ts";
import { ModuleAnalysis } from "./module-analysis.ts";
import type { ProjectAnalysis } from "./project-analysis.ts";
import { type Suggestion, Suggester, suggestModule, wantsImportable } from "./suggester.ts";
import { readSyntaxAround, wordAt } from "./syntax.ts";

export interface Suggestions {
  /** What a suggestion replaces. */
  readonly span: Span;
  readonly items: readonly Suggestion[];
  /** Whether more letters could bring others, from modules that are not imported. */
  readonly isPartial: boolean;
}

const keyword = (text: string): Suggestion => ({ text, kind: "keyword", nearness: "keyword" });

/** The module must have been checked since it last changed. */
export function suggestAt(project: ProjectAnalysis, id: ModuleId, offset: number): Suggestions | null {
  const text = project.textOf(id);
  const word = wordAt(text, offset);
  if (word === null) return null;
  const whole = (items: Suggestion[]): Suggestions => ({ span: word.span, items, isPartial: false });
  if (word.follows === null) return whole([keyword(`module ${moduleName(id)}`)]);
  if (word.follows === "module") return whole([{ text: moduleName(id), kind: "module", nearness: "module" }]);
  if (word.follows === "import" || word.follows === "namespace") {
    const modules = [...project.importableFrom(id)].map(([name, other]) =>
      suggestModule(project, name, other),
    );
    return whole(word.follows === "import" ? [...modules, keyword("namespace")] : modules);
  }
  const around = readSyntaxAround(text, word);
  if (around === null) return null;
  const { syntax, expected } = around;
  const keywords = [...expected].filter((kind) => /^[a-z]+$/.test(kind)).map(keyword);
  // At the start of a line, it is likelier that the line above lacks its `;` or `in`.
  const takesNoName = expected.size > 0 && !expected.has("<name>") && !expected.has("<Name>");
  if (takesNoName && !word.startsLine) return whole(keywords);
  const analysis = new ModuleAnalysis(id, syntax, project.importsOf(id));
  const gap = findGap(analysis, word.span.start);
  const items = gap === null ? [] : new Suggester(project, analysis, word).forGap(gap);
  // The keywords of patterns are `true` and `false`, which would only be in the way of a new name.
  const takesKeyword =
    gap?.wants !== "constructor" || isNamed(analysis.termOf(gap.part.node) ?? invalid, bool.id);
  const start = word.qualifier === null ? word.span.start : word.span.start + word.qualifier.length + 1;
  return {
    span: { start, end: word.span.end },
    items: word.qualifier === null && takesKeyword ? [...items, ...keywords] : items,
    isPartial: gap !== null && wantsImportable(gap) && word.qualifier === null,
  };
}
