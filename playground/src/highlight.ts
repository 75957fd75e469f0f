/** Colours from the compiler's own lexer. */
import { StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { tokenize } from "../../compiler/syntax/lexer.ts";
import { isCapitalised, type TokenKind } from "../../compiler/syntax/tokens.ts";

const literals: readonly TokenKind[] = ["<integer>", "<decimal>", "<string>", "<char>", "true", "false"];

function roleOf(kind: TokenKind): string | null {
  if (literals.includes(kind)) return "literal";
  if (isCapitalised(kind) || kind === "<primitive>") return "type";
  return /^[a-z@]/.test(kind) ? "keyword" : null;
}

function decorate(text: string): DecorationSet {
  const { kinds, starts, ends, comments } = tokenize(text).tokens;
  const mark = (role: string): Decoration => Decoration.mark({ class: `token-${role}` });
  const tokens = kinds.flatMap((kind, index) => {
    const role = roleOf(kind);
    return role === null ? [] : [mark(role).range(starts[index], ends[index])];
  });
  return Decoration.set(
    [...tokens, ...comments.map(({ start, end }) => mark("comment").range(start, end))],
    true,
  );
}

export const highlighting = StateField.define<DecorationSet>({
  create: ({ doc }) => decorate(doc.toString()),
  update: (marks, { docChanged, newDoc }) => (docChanged ? decorate(newDoc.toString()) : marks),
  provide: (field) => EditorView.decorations.from(field),
});
