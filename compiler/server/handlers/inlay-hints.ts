import { type InlayHint, InlayHintKind, type InlayHintParams } from "vscode-languageserver";
import { inferredAnnotations } from "../../analysis/annotations.ts";
import type { Context } from "../context.ts";

export function inlayHints(
  { workspace }: Context,
  { textDocument, range }: InlayHintParams,
): InlayHint[] | null {
  const focus = workspace.analyse(textDocument.uri);
  if (focus === null) return null;
  const { analysis, page } = focus;
  const [start, end] = [page.offsetOf(range.start), page.offsetOf(range.end)];
  return analysis.parts
    .filter(({ node }) => node.span.end >= start && node.span.start <= end)
    .flatMap((part) => inferredAnnotations(analysis, part))
    .filter(({ offset }) => start <= offset && offset <= end)
    .sort((left, right) => left.offset - right.offset)
    .map(({ offset, type }) => ({
      position: page.positionOf(offset),
      label: `: ${type}`,
      kind: InlayHintKind.Type,
      paddingLeft: true,
    }));
}
