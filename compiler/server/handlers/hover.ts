import type { Hover, HoverParams } from "vscode-languageserver";
import { describeAt } from "../../analysis/describe.ts";
import * as messages from "../../diagnostics/catalogue/editor.ts";
import { BUILTIN, moduleName } from "../../resolve/symbols.ts";
import type { Context } from "../context.ts";
import { type MarkupBlock, docBlocks, markup } from "../markup.ts";

export function hover({ workspace, client }: Context, { textDocument, position }: HoverParams): Hover | null {
  const focus = workspace.analyse(textDocument.uri);
  const found = focus && describeAt(focus.analysis, focus.page.offsetOf(position));
  if (!focus || !found) return null;
  const { span, signature, general, doc, home } = found;
  const blocks: MarkupBlock[] = [{ code: signature }];
  if (general !== undefined) blocks.push(messages.inGeneral(), { code: general });
  blocks.push(...docBlocks(doc));
  if (home !== undefined && home !== BUILTIN) blocks.push(messages.definedIn(moduleName(home)));
  return {
    range: focus.page.rangeOf(span),
    contents: markup(blocks, client.textDocument?.hover?.contentFormat),
  };
}
