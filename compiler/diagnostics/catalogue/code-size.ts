import type { Message } from "../diagnostic.ts";

export const tooManyCopies = (name: string): Message => ({
  code: "limit",
  message: `The \`let\`s in this definition, \`${name}\` among them, are used at too many different types.`,
  hint: "Give them type annotations, or move them to the top level.",
});

export const matchTooLarge = (): Message => ({
  code: "limit",
  message: "A pattern in this definition has too many combinations of alternatives.",
  hint: "Match the parts one after another.",
});

export const nestsTooDeeply = (): Message => ({
  code: "limit",
  message: "This module nests too deeply for the compiler's stack.",
  hint: "Move the innermost parts of the deepest definition into definitions of their own.",
});
