/** What the module graph needs from a file, found without the grammar. */
import type { Name } from "./ast.ts";
import { tokenize } from "./lexer.ts";
import { isCapitalised, spanAt, textAt, type Tokens } from "./tokens.ts";

export interface Header {
  /** Null if the file does not declare one; parsing it says why. */
  readonly name: Name | null;
  /** The modules it imports, in order and with any repeats. */
  readonly imports: readonly Name[];
}

/** The name that follows the `module` or `import` at this token. */
export function moduleNameAfter(tokens: Tokens, keyword: number): Name | null {
  const index = keyword + (tokens.kinds[keyword + 1] === "namespace" ? 2 : 1);
  return isCapitalised(tokens.kinds[index])
    ? { text: textAt(tokens, index), span: spanAt(tokens, index) }
    : null;
}

export function scanHeader(text: string): Header {
  const lastKeyword = Math.max(text.lastIndexOf("import"), text.indexOf("module"));
  const { tokens } = tokenize(text, lastKeyword + "import".length);
  const keyword = tokens.kinds.indexOf("module");
  return {
    name: keyword === -1 ? null : moduleNameAfter(tokens, keyword),
    imports: tokens.kinds.flatMap(
      (kind, index) => (kind === "import" && moduleNameAfter(tokens, index)) || [],
    ),
  };
}
