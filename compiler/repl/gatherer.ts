/** Puts lines together into whole inputs. */
import { type Fragment, readFragment } from "../syntax/fragment.ts";

const goesOn = (line: string): boolean => /^(\s+\S|[|=])/.test(line);

/** `import List` is a habit from other languages. Its error says what to write, and waiting for `(` would not. */
export function awaitsMore({ isUnfinished, tokens: { kinds } }: Fragment): boolean {
  const isBareImport = kinds[0] === "import" && !kinds.includes("(");
  return isUnfinished && !isBareImport;
}

export class Gatherer {
  private lines: string[] = [];
  /** Whether the lines are a whole definition, to which more clauses or constructors could be added. */
  private isOpen = false;

  /** The lines so far, each with its line end. */
  get before(): string {
    return this.lines.map((line) => `${line}\n`).join("");
  }

  /** Gives the inputs that the line completes. A line that ends an open definition can be one itself. */
  add(line: string): string[] {
    const earlier = this.isOpen && !goesOn(line) ? this.finish() : [];
    this.lines.push(line);
    const text = this.lines.join("\n");
    const fragment = readFragment(text.replace(/^\s*:t\w*\s/, ""));
    const { kind, definitions } = fragment;
    const isUnfinished = awaitsMore(fragment);
    const isBareType = definitions.at(-1)?.rule === "data" && !text.includes("=");
    const isIndented = this.lines.length > 1 && goesOn(line);
    this.isOpen = kind === "definitions" && !isUnfinished && (isBareType || isIndented);
    // A doc comment belongs to the definition on the next line.
    const awaitsDefinition = kind === "nothing" && /^\s*\/\/\/|\*\/\s*$/.test(line);
    return this.isOpen || isUnfinished || awaitsDefinition ? earlier : [...earlier, ...this.finish()];
  }

  /** Gives what has been gathered, finished or not. */
  finish(): string[] {
    const text = this.lines.join("\n");
    this.lines = [];
    this.isOpen = false;
    return text.trim() === "" ? [] : [text];
  }
}
