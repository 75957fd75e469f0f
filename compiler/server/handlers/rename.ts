import {
  LSPErrorCodes,
  type Range,
  type RenameParams,
  ResponseError,
  type TextDocumentPositionParams,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { renameSymbol, whyNotRenamed } from "../../analysis/rename.ts";
import * as messages from "../../diagnostics/catalogue/editor.ts";
import type { Context } from "../context.ts";
import type { NameAtCursor } from "../workspace.ts";

/** The editor shows the reason. */
function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

function requireRenamable({ project, layout, analysis, occurrence: { symbol } }: NameAtCursor): void {
  const obstacle = whyNotRenamed(project, analysis, symbol);
  if (obstacle !== null) refuse(obstacle);
  if (layout.installedAs !== undefined) refuse(messages.renameInPackage(symbol.name, layout.installedAs));
  if (symbol.kind === "value" && symbol.name === layout.entryPoint)
    refuse(messages.renameEntryPoint(symbol.name));
}

export function prepareRename(
  { workspace }: Context,
  params: TextDocumentPositionParams,
): { range: Range; placeholder: string } | null {
  const named = workspace.nameAt(params);
  if (named === null) return null;
  requireRenamable(named);
  const { symbol, span } = named.occurrence;
  return { range: named.page.rangeOf(span), placeholder: symbol.name };
}

export function rename({ workspace }: Context, params: RenameParams): WorkspaceEdit {
  const named = workspace.nameAt(params) ?? refuse(messages.renameNothing());
  requireRenamable(named);
  const changes: Record<string, TextEdit[]> = {};
  for (const { project, analysis } of workspace.projectsThatSee(named)) {
    const renaming = renameSymbol(project, analysis, named.occurrence.symbol, params.newName);
    if ("refusal" in renaming) refuse(renaming.refusal);
    for (const [id, edits] of renaming.edits) {
      const page = workspace.pageOf(project, id);
      changes[page.uri] = edits.map((edit) => page.editOf(edit));
    }
  }
  return { changes };
}
