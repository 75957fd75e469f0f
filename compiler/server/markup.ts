/** Signatures and doc comments, as Markdown for an editor that shows it and as plain text for any other. */
import { type MarkupContent, MarkupKind } from "vscode-languageserver";
import { parseDoc } from "../analysis/signatures.ts";

export type MarkupBlock = string | { readonly code: string };

export function docBlocks(doc: string | null | undefined): MarkupBlock[] {
  if (!doc) return [];
  const { prose, examples } = parseDoc(doc);
  const lines = examples.flatMap(({ source, output }) => [
    source,
    ...output.map((line) => `// ${line}`.trimEnd()),
  ]);
  const blocks: MarkupBlock[] = [];
  if (prose !== "") blocks.push(prose);
  if (lines.length > 0) blocks.push({ code: lines.join("\n") });
  return blocks;
}

export function markup(
  blocks: readonly MarkupBlock[],
  formats: readonly MarkupKind[] | undefined,
): MarkupContent {
  const isPlain = formats !== undefined && !formats.includes(MarkupKind.Markdown);
  const texts = blocks.map((block) => {
    if (typeof block === "string") return block;
    return isPlain ? block.code : "```coal\n" + block.code + "\n```";
  });
  return { kind: isPlain ? MarkupKind.PlainText : MarkupKind.Markdown, value: texts.join("\n\n") };
}
