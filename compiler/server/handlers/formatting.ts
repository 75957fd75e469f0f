import type { DocumentFormattingParams, TextEdit } from "vscode-languageserver";
import { formatSource } from "../../format/format.ts";
import type { Context } from "../context.ts";

/** Text with a syntax error is left alone; its diagnostics say why. */
export function formatting(
  { workspace }: Context,
  { textDocument }: DocumentFormattingParams,
): TextEdit[] | null {
  const document = workspace.documentAt(textDocument.uri);
  if (document === null) return null;
  const { path, content } = document;
  const written = content.getText();
  const { text } = formatSource({ path, text: written });
  if (text === null) return null;
  const range = { start: content.positionAt(0), end: content.positionAt(written.length) };
  return text === written ? [] : [{ range, newText: text }];
}
