/** An input that defines things is taken in pieces: each import by itself, and then its definitions together. */
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Fragment } from "../syntax/fragment.ts";
import type { Tree } from "../syntax/ohm/matcher.ts";
import { textAt } from "../syntax/tokens.ts";
import type { Workbench } from "./workbench.ts";

export type Piece =
  /** `items` is what stands between the parentheses, or null for a namespace. */
  | { readonly kind: "import"; readonly text: string; readonly items: string | null }
  /** `instanceHead` is there if the text is one instance and nothing else. */
  | { readonly kind: "definitions"; readonly text: string; readonly instanceHead: string | null };

export function piecesOf({ tokens, definitions }: Fragment): Piece[] {
  const { text, starts, ends } = tokens;
  const firstOwn = definitions.findIndex(({ rule }) => rule !== "import");
  const imports = firstOwn === -1 ? definitions : definitions.slice(0, firstOwn);
  const pieces = imports.map(({ start, end, children: [form] }): Piece => {
    const items = form.children.at(0);
    return {
      kind: "import",
      text: text.slice(starts[start], ends[end - 1]),
      items: items ? text.slice(ends[items.start], starts[items.end - 1]) : null,
    };
  });
  if (imports.length > 0 && firstOwn === -1) return pieces;

  const own = definitions.slice(imports.length);
  const spellingOf = ({ start, end }: Tree): string =>
    Array.from({ length: end - start }, (_, index) => textAt(tokens, start + index)).join(" ");
  const instanceHead = own.length === 1 && own[0].rule === "instance" ? spellingOf(own[0].children[0]) : null;
  const rest = imports.length === 0 ? text : text.slice(ends[own[0].start - 1]);
  return [...pieces, { kind: "definitions", text: rest, instanceHead }];
}

export const instanceHeadOf = (piece: Piece): string | null =>
  piece.kind === "import" ? null : piece.instanceHead;

export function addPiece(workbench: Workbench, piece: Piece): readonly Diagnostic[] {
  return piece.kind === "import"
    ? workbench.addImport(piece.text, piece.items)
    : workbench.addDefinitions(piece.text);
}
