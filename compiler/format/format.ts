/** Text to text in the one style. */
import type { Problem } from "../diagnostics/diagnostic.ts";
import type { SourceFile } from "../diagnostics/source.ts";
import { CompilerBug } from "../pipeline/bug.ts";
import type { ConcreteModule } from "../syntax/concrete.ts";
import { lineEndOf, normalizeText } from "../syntax/decode.ts";
import { parseConcrete } from "../syntax/parse.ts";
import { printModule } from "./definitions.ts";
import { essenceOf } from "./essence.ts";
import { layOut } from "./layout.ts";
import { Printer } from "./printer.ts";
import { rules } from "./rules.ts";

export type Formatted =
  | { readonly text: string; readonly problems: readonly [] }
  /** The spans count in the text with no byte-order mark and `\n` line ends. */
  | { readonly text: null; readonly problems: readonly Problem[] };

/**
 * The layout heeds the author's line breaks, and on a second run its own count as the author's. So it is
 * repeated until nothing changes, which real code does at once or after one more round.
 */
const MOST_ROUNDS = 12;

/** The text may have a byte-order mark and any line ends. The result keeps the mark, and the first line's end. */
export function formatSource({ path, text }: SourceFile): Formatted {
  try {
    const formatted = settle(normalizeText(text));
    if (formatted.text === null) return formatted;
    const mark = text.startsWith("\ufeff") ? "\ufeff" : "";
    return { text: mark + formatted.text.replaceAll("\n", lineEndOf(text)), problems: [] };
  } catch (error) {
    throw new CompilerBug("formatting", path, error);
  }
}

function settle(original: string): Formatted {
  let text = original.endsWith("\n") ? original : original + "\n";
  let parsed = parseConcrete(text);
  if (parsed.concrete === null) return { text: null, problems: parsed.problems };
  const essence = essenceOf(parsed);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const next = print(parsed.concrete);
    if (next === text) return { text, problems: [] };
    text = next;
    parsed = parseConcrete(text);
    if (parsed.concrete === null || essenceOf(parsed) !== essence)
      throw new Error("the layout would change the program or its comments");
  }
  throw new Error("the layout does not settle");
}

function print(module: ConcreteModule): string {
  const printer = new Printer(module, rules);
  return layOut(printer.complete(() => printModule(printer, module)));
}
