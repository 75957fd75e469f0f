/** A document's outline, and the search for a definition in every project. */
import {
  type DocumentSymbol,
  type DocumentSymbolParams,
  type SymbolInformation,
  SymbolKind,
  type WorkspaceSymbolParams,
} from "vscode-languageserver";
import { type OutlineEntry, outlineOf } from "../../analysis/outline.ts";
import { readSyntax, type Syntax } from "../../analysis/syntax.ts";
import type { Context } from "../context.ts";
import type { Page } from "../page.ts";

const MOST_FOUND = 500;

const symbolKinds: Record<OutlineEntry["kind"], SymbolKind> = {
  function: SymbolKind.Function,
  clauses: SymbolKind.Function,
  fold: SymbolKind.Function,
  unfold: SymbolKind.Function,
  let: SymbolKind.Constant,
  data: SymbolKind.Enum,
  alias: SymbolKind.Struct,
  cotype: SymbolKind.Struct,
  trait: SymbolKind.Interface,
  instance: SymbolKind.Object,
  constructor: SymbolKind.EnumMember,
  field: SymbolKind.Field,
  method: SymbolKind.Method,
};

function nested(page: Page, { name, kind, span, nameSpan, members }: OutlineEntry): DocumentSymbol {
  return {
    name,
    kind: symbolKinds[kind],
    range: page.rangeOf(span),
    selectionRange: page.rangeOf(nameSpan),
    children: members.map((member) => nested(page, member)),
  };
}

function flat(page: Page, entries: readonly OutlineEntry[], containerName: string): SymbolInformation[] {
  return entries.flatMap(({ name, kind, nameSpan, members }) => [
    { name, kind: symbolKinds[kind], location: page.locationOf(nameSpan), containerName },
    ...flat(page, members, name),
  ]);
}

const symbolsIn = (page: Page, syntax: Syntax): SymbolInformation[] =>
  flat(page, outlineOf(syntax), syntax.module.name.text);

export function documentSymbols(
  { workspace, client }: Context,
  { textDocument }: DocumentSymbolParams,
): DocumentSymbol[] | SymbolInformation[] | null {
  const page = (workspace.documentAt(textDocument.uri) ?? workspace.focus(textDocument.uri))?.page;
  const syntax = page && readSyntax(page.text);
  if (!page || !syntax) return null;
  if (!client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbolsIn(page, syntax);
  return outlineOf(syntax).map((entry) => nested(page, entry));
}

/** The lower the better. Null unless the name has the query's letters in order. */
function rankOf(name: string, query: string): number | null {
  if (name.includes(query)) return name.indexOf(query) + name.length / 1000;
  let at = 0;
  for (const letter of query) {
    at = name.indexOf(letter, at) + 1;
    if (at === 0) return null;
  }
  return 1000 + at;
}

export function workspaceSymbols(
  { workspace }: Context,
  { query }: WorkspaceSymbolParams,
): SymbolInformation[] {
  const byUri = new Map<string, SymbolInformation[]>();
  for (const { analysis } of workspace.projects.values()) {
    for (const id of analysis.checkAll()) {
      const syntax = analysis.fileOf(id)?.package ? null : analysis.syntaxOf(id);
      const page = workspace.pageOf(analysis, id);
      if (syntax !== null) byUri.set(page.uri, symbolsIn(page, syntax));
    }
  }
  return [...byUri.values()]
    .flat()
    .flatMap((symbol) => {
      const rank = rankOf(symbol.name.toLowerCase(), query.toLowerCase());
      return rank === null ? [] : { symbol, rank };
    })
    .sort((left, right) => left.rank - right.rank)
    .slice(0, MOST_FOUND)
    .map(({ symbol }) => symbol);
}
