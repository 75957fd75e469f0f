/** Text with no module round it, as it is typed into a REPL. */
import { insertClauseBars } from "./layout.ts";
import { tokenize } from "./lexer.ts";
import { encodeTokens, matchRule, type Tree } from "./ohm/matcher.ts";
import { isDefinitionKeyword, type Tokens } from "./tokens.ts";

export interface Fragment {
  /** For text with a syntax error, what it seems to be. */
  readonly kind: "nothing" | "expression" | "definitions";
  /** Whether all that is wrong with it is that it stops too soon. */
  readonly isUnfinished: boolean;
  readonly tokens: Tokens;
  /** The imports and definitions, if all of them are whole. */
  readonly definitions: readonly Tree[];
}

interface Attempt {
  readonly trees: Tree[];
  readonly isWhole: boolean;
  readonly furthest: number;
}

function attempt(encoded: string, rule: "expression" | "definition"): Attempt {
  const end = encoded.length - 1;
  const trees: Tree[] = [];
  let furthest = 0;
  for (let at = 0; ;) {
    const match = matchRule(encoded, rule, at);
    furthest = Math.max(furthest, match.furthest);
    if (match.tree === null) return { trees, isWhole: false, furthest };
    trees.push(match.tree);
    at = match.tree.end;
    if (at === end || rule === "expression") return { trees, isWhole: at === end, furthest };
  }
}

/** Only a string or a comment can be left open at the end of a line. */
function endsInsideToken({ text, kinds, starts }: Tokens): boolean {
  return kinds.some((kind, index) => kind === "<invalid>" && /^("|\/\*)/.test(text.slice(starts[index])));
}

export function readFragment(text: string): Fragment {
  const tokens = insertClauseBars(tokenize(text).tokens);
  const end = tokens.kinds.length - 1;
  if (end === 0) return { kind: "nothing", isUnfinished: false, tokens, definitions: [] };
  const encoded = encodeTokens(tokens.kinds);
  const asDefinitions = attempt(encoded, "definition");
  if (asDefinitions.isWhole) {
    const definitions = asDefinitions.trees.map(({ children }) => children[0]);
    return { kind: "definitions", isUnfinished: false, tokens, definitions };
  }
  const asExpression = attempt(encoded, "expression");
  const furthest = Math.max(asDefinitions.furthest, asExpression.furthest);
  const isUnfinished = !asExpression.isWhole && (furthest >= end || endsInsideToken(tokens));
  const defines = isDefinitionKeyword(tokens, 0) && asDefinitions.furthest >= asExpression.furthest;
  return { kind: defines ? "definitions" : "expression", isUnfinished, tokens, definitions: [] };
}
