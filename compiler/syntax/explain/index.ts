/** Says in people's words why the grammar refused a token. */
import * as messages from "../../diagnostics/catalogue/syntax.ts";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import { spanAt, textAt, type TokenKind, type Tokens } from "../tokens.ts";

export interface Failure {
  readonly tokens: Tokens;
  readonly start: number;
  readonly at: number;
  readonly end: number;
  readonly expected: ReadonlySet<TokenKind>;
}

export function explainFailure({ tokens, at }: Failure): Problem {
  return { ...messages.unexpected(textAt(tokens, at)), span: spanAt(tokens, at) };
}
