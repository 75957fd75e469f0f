/** Definition, references and highlights. */
import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  type ReferenceParams,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { findDefinitions, findMentions, type Site } from "../../analysis/navigation.ts";
import type { ProjectAnalysis } from "../../analysis/project-analysis.ts";
import type { ModuleId } from "../../resolve/symbols.ts";
import type { Context } from "../context.ts";
import type { Page } from "../page.ts";
import type { Workspace } from "../workspace.ts";

function locationsOf(workspace: Workspace, project: ProjectAnalysis, sites: readonly Site[]): Location[] {
  const pages = new Map<ModuleId, Page>();
  return sites.map(({ module, span }) => {
    const page = pages.get(module) ?? workspace.pageOf(project, module);
    pages.set(module, page);
    return page.locationOf(span);
  });
}

export async function definition(
  { workspace }: Context,
  params: TextDocumentPositionParams,
): Promise<Location[] | null> {
  const named = workspace.nameAt(params);
  if (named === null) return null;
  const { project, analysis, occurrence } = named;
  const { symbol } = occurrence;
  if (symbol.kind !== "foreign")
    return locationsOf(workspace, project, findDefinitions(project, analysis, occurrence));
  const file = project.fileOf(symbol.module);
  const found = file && (await workspace.host.findForeign?.(file, symbol.name));
  return found ? [workspace.pageAt(found.path, found.text).locationOf(found.span)] : null;
}

export function references({ workspace }: Context, params: ReferenceParams): Location[] | null {
  const named = workspace.nameAt(params);
  if (named === null) return null;
  const wantsAll = params.context?.includeDeclaration ?? true;
  const locations = workspace.projectsThatSee(named).flatMap(({ project, analysis }) => {
    const mentions = findMentions(project, analysis, named.occurrence.symbol);
    return locationsOf(
      workspace,
      project,
      mentions.filter(({ role }) => wantsAll || role !== "definition"),
    );
  });
  return [...new Map(locations.map((location) => [JSON.stringify(location), location])).values()];
}

export function highlights(
  { workspace }: Context,
  params: TextDocumentPositionParams,
): DocumentHighlight[] | null {
  const named = workspace.nameAt(params);
  if (named === null) return null;
  return named.analysis.occurrencesOf(named.occurrence.symbol).map(({ span, role }) => ({
    range: named.page.rangeOf(span),
    kind: role === "definition" ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}
