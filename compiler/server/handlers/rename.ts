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

/** The editor shows the reason. */
function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

export function prepareRename(
  { workspace }: Context,
  params: TextDocumentPositionParams,
): { range: Range; placeholder: string } | null {
  const named = workspace.nameAt(params);
  if (named === null) return null;
  const { symbol, span } = named.occurrence;
  const obstacle = whyNotRenamed(named.project, named.analysis, symbol);
  return obstacle === null ? { range: named.page.rangeOf(span), placeholder: symbol.name } : refuse(obstacle);
}

export function rename({ workspace }: Context, params: RenameParams): WorkspaceEdit {
  const { project, analysis, occurrence } = workspace.nameAt(params) ?? refuse(messages.renameNothing());
  const renaming = renameSymbol(project, analysis, occurrence.symbol, params.newName);
  if ("refusal" in renaming) refuse(renaming.refusal);
  const changes: Record<string, TextEdit[]> = {};
  for (const [id, edits] of renaming.edits) {
    const page = workspace.pageOf(project, id);
    changes[page.uri] = edits.map((edit) => page.editOf(edit));
  }
  return { changes };
}
