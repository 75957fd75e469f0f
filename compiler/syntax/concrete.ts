import type { Tree } from "./ohm/matcher.ts";
import type { Tokens } from "./tokens.ts";

/** A module as it was written: with the comments, parentheses and spellings that the syntax tree leaves out. */
export interface ConcreteModule {
  readonly tokens: Tokens;
  /** From `module` to its `{`. The last token before `<end>` is the `}`. */
  readonly header: Tree;
  /** The imports too, and without the `;` that may follow each. */
  readonly definitions: readonly Tree[];
}
