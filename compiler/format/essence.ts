/** What formatting must leave as it is, in a form that can be compared. */
import type { Parsed } from "../syntax/parse.ts";
import type { Tokens } from "../syntax/tokens.ts";

/** Each comment, and how many words and literals stand before it. Only punctuation may pass a comment. */
function placedComments({ text, kinds, starts, comments }: Tokens): [number, string][] {
  let index = 0;
  let words = 0;
  return comments.map(({ start, end }) => {
    for (; kinds[index] !== "<end>" && starts[index] < start; index++)
      if (/[a-z]/.test(kinds[index]) && kinds[index] !== "or") words++;
    const lines = text.slice(start, end).split("\n");
    return [words, lines.map((line) => line.trim()).join("\n")];
  });
}

const isSpan = (value: object): boolean => "start" in value && "end" in value;

/** Every key and value, in order, with no places. Doc comments are left to the list of comments. */
function flatten(root: unknown): string[] {
  const pieces: string[] = [];
  const waiting = [root];
  while (waiting.length > 0) {
    const value = waiting.pop();
    if (typeof value !== "object" || value === null) pieces.push(String(value));
    else if (!isSpan(value)) {
      const entries = Object.entries(value).filter(([key]) => key !== "doc");
      pieces.push(entries.map(([key]) => key).join());
      for (const [, part] of entries) waiting.push(part);
    }
  }
  return pieces;
}

export function essenceOf({ module, tokens }: Parsed): string {
  return JSON.stringify([flatten(module), placedComments(tokens)]);
}
