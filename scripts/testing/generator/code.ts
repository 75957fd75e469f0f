/** Generated source, kept as a tree so that a failing program can be shrunk. */
import type { Type } from "./types.ts";

export type Code = string | readonly Code[] | Slot;

/** A place for any expression of one type. */
export interface Slot {
  readonly type: Type;
  /** The local variables in scope. */
  readonly locals: readonly string[];
  readonly content: Code;
  readonly simplest: () => Code;
}

const isSlot = (piece: Code): piece is Slot => typeof piece !== "string" && "content" in piece;

export const code = (texts: TemplateStringsArray, ...pieces: (Code | Type | number)[]): Code =>
  texts.flatMap((text, index) => {
    const piece = pieces[index] ?? "";
    if (typeof piece === "number") return [text, String(piece)];
    return [text, typeof piece !== "string" && "text" in piece ? piece.text : piece];
  });

export const joined = (pieces: readonly Code[], separator = ", "): Code =>
  pieces.flatMap((piece, index) => (index === 0 ? [piece] : [separator, piece]));

export const call = (callee: Code, ...args: Code[]): Code => code`${callee}(${joined(args)})`;

export type Replacements = ReadonlyMap<Slot, Code>;

export function render(piece: Code, replacements: Replacements): string {
  if (typeof piece === "string") return piece;
  if (isSlot(piece)) return render(replacements.get(piece) ?? piece.content, replacements);
  return piece.reduce<string>((text, part) => text + render(part, replacements), "");
}

/** Outermost first. */
export function* slotsOf(piece: Code, replacements: Replacements): Generator<Slot> {
  if (typeof piece === "string") return;
  if (isSlot(piece)) yield piece;
  for (const part of isSlot(piece) ? [replacements.get(piece) ?? piece.content] : piece)
    yield* slotsOf(part, replacements);
}

/** Names, with `Module.name` as one, and operators in backticks. */
export const wordsOf = (text: string): Set<string> =>
  new Set(text.match(/([A-Z]\w*\.)*[A-Za-z_]\w*|`[-+*/%^<>=!&|:.]+`/g));
