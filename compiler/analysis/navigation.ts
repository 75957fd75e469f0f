/** Where a symbol is defined, and where it is used, in any module. */
import { follow } from "../check/terms/term.ts";
import type { Span } from "../diagnostics/source.ts";
import { homeOf, isConfined, type NameSymbol } from "../resolve/name-symbols.ts";
import type { Occurrence } from "../resolve/occurrences.ts";
import { holderOf } from "../resolve/parts.ts";
import { isStandard, type ModuleId, moduleOf, nameOf } from "../resolve/symbols.ts";
import type { ModuleAnalysis } from "./module-analysis.ts";
import type { ProjectAnalysis } from "./project-analysis.ts";
import { recordOf } from "./types.ts";

export interface Site {
  readonly module: ModuleId;
  readonly span: Span;
}

export interface Mention extends Occurrence, Site {}

function mentionsIn(analysis: ModuleAnalysis | null, symbol: NameSymbol): Mention[] {
  return analysis?.occurrencesOf(symbol).map((occurrence) => ({ ...occurrence, module: analysis.id })) ?? [];
}

const isDefinition = ({ role }: Occurrence): boolean => role === "definition";

/** None for what has no source, such as `int32`. Only a label can have several. */
export function findDefinitions(
  project: ProjectAnalysis,
  analysis: ModuleAnalysis,
  occurrence: Occurrence,
): Site[] {
  const { symbol } = occurrence;
  if (symbol.kind === "label") return labelDefinitions(project, analysis, occurrence);
  const home = homeOf(symbol);
  const definitions = mentionsIn(home === null ? analysis : project.analysisOf(home), symbol).filter(
    isDefinition,
  );
  // Each side of an `or` pattern defines its names.
  return definitions.slice(0, 1);
}

/** In the alias that the record's type is known by, or else in any record type that this module writes. */
function labelDefinitions(
  project: ProjectAnalysis,
  analysis: ModuleAnalysis,
  occurrence: Occurrence,
): Site[] {
  const { symbol, part, span } = occurrence;
  if (isDefinition(occurrence)) return [{ module: analysis.id, span }];
  const record = part && recordOf(analysis, part);
  for (let type = record && follow(record); type?.kind === "alias"; type = follow(type.type)) {
    const alias = nameOf(type.id);
    const inAlias = mentionsIn(project.analysisOf(moduleOf(type.id)), symbol).filter((mention) => {
      const holder = mention.part && holderOf(mention.part);
      return holder?.sort === "definition" && holder.node.kind === "alias" && holder.node.name.text === alias;
    });
    const outermost = inAlias.find((mention) => mention.part?.parent?.sort === "definition") ?? inAlias.at(0);
    if (outermost !== undefined) return [outermost];
  }
  return mentionsIn(analysis, symbol).filter(isDefinition);
}

/** Every mention in the project, in the packages that it reaches, and in the symbol's own module. */
export function findMentions(
  project: ProjectAnalysis,
  analysis: ModuleAnalysis,
  symbol: NameSymbol,
): Mention[] {
  if (isConfined(symbol)) return mentionsIn(analysis, symbol);
  const home = homeOf(symbol) ?? analysis.id;
  // Operators and the Prelude's second names mention a standard symbol without spelling it.
  const mayMention = (id: ModuleId): boolean => isStandard(home) || project.textOf(id).includes(symbol.name);
  const modules = new Set([home, analysis.id, ...project.checkAll().filter(mayMention)]);
  return [...modules].flatMap((id) => mentionsIn(project.analysisOf(id), symbol));
}
