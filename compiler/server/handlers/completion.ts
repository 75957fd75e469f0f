import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  type CompletionParams,
} from "vscode-languageserver";
import { nearnesses, type Suggestion } from "../../analysis/suggester.ts";
import { suggestAt } from "../../analysis/suggestions.ts";
import { unalias } from "../../check/types.ts";
import * as messages from "../../diagnostics/catalogue/editor.ts";
import type { Context } from "../context.ts";
import { docBlocks, markup } from "../markup.ts";

const itemKinds: Record<Suggestion["kind"], CompletionItemKind> = {
  value: CompletionItemKind.Constant,
  local: CompletionItemKind.Variable,
  foreign: CompletionItemKind.Function,
  method: CompletionItemKind.Method,
  constructor: CompletionItemKind.Constructor,
  type: CompletionItemKind.Class,
  trait: CompletionItemKind.Interface,
  "type-variable": CompletionItemKind.TypeParameter,
  module: CompletionItemKind.Module,
  label: CompletionItemKind.Field,
  observation: CompletionItemKind.Field,
  keyword: CompletionItemKind.Keyword,
};

function kindOf({ kind, scheme }: Suggestion): CompletionItemKind {
  const isFunction = kind === "value" && scheme && unalias(scheme.type).kind === "function";
  return isFunction ? CompletionItemKind.Function : itemKinds[kind];
}

/** The nearest first, and among those the ones of the right type. */
const sortTextOf = ({ nearness, fits, text }: Suggestion): string =>
  `${nearnesses.indexOf(nearness)}${fits ? 0 : 1}${text}`;

export function completion(
  { workspace, client }: Context,
  { textDocument, position }: CompletionParams,
): CompletionList | null {
  const focus = workspace.focus(textDocument.uri);
  const found = focus && suggestAt(focus.project, focus.id, focus.page.offsetOf(position));
  if (!focus || !found) return null;
  const { page } = focus;
  const formats = client.textDocument?.completion?.completionItem?.documentationFormat;
  const items = found.items.map((suggestion): CompletionItem => {
    const { text, detail, doc, import: needed, spelling } = suggestion;
    const blocks = [...(needed ? [messages.addsImport(needed.module)] : []), ...docBlocks(doc)];
    return {
      label: text,
      labelDetails: needed && { description: needed.module },
      kind: kindOf(suggestion),
      detail,
      documentation: blocks.length === 0 ? undefined : markup(blocks, formats),
      sortText: sortTextOf(suggestion),
      filterText: spelling,
      textEdit: page.editOf({ span: found.span, text }),
      additionalTextEdits: needed && [page.editOf(needed.edit)],
    };
  });
  return { isIncomplete: found.isPartial, items };
}
