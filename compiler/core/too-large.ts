import type { Message } from "../diagnostics/diagnostic.ts";

/** Ends the lowering of a definition whose code would grow past a stated limit. */
export class TooLarge extends Error {
  readonly diagnostic: Message;

  constructor(diagnostic: Message) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}
