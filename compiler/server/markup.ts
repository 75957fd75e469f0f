/** Signatures and doc comments, as Markdown for an editor that shows it and as plain text for any other. */
import { type MarkupContent, MarkupKind } from "vscode-languageserver";
import { parseDoc } from "../analysis/signatures.ts";

export type Block = string | { readonly code: string };

export function docBlocks(doc: string | null | undefined): Block[] {
  if (!doc) return [];
  const { prose, examples } = parseDoc(doc);
  const lines = examples.flatMap(({ source, output }) => [
    source,
    ...output.map((line) => `// ${line}`.trimEnd()),
  ]);
  return [...(prose === "" ? [] : [prose]), ...(lines.length === 0 ? [] : [{ code: lines.join("\n") }])];
}

export function markup(blocks: readonly Block[], formats: readonly MarkupKind[] | undefined): MarkupContent {
  const isPlain = formats !== undefined && !formats.includes(MarkupKind.Markdown);
  const texts = blocks.map((block) => {
    if (typeof block === "string") return block;
    return isPlain ? block.code : "```coal\n" + block.code + "\n```";
  });
  return { kind: isPlain ? MarkupKind.PlainText : MarkupKind.Markdown, value: texts.join("\n\n") };
}
