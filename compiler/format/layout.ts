/** The layout algebra, which is Prettier's form of Wadler's "A prettier printer". */
import { builders, printer, utils } from "prettier/doc";

export type Doc = builders.Doc;

export const { align, breakParent, group, hardline, ifBreak, indent, indentIfBreak, join, line } = builders;
export const { lineSuffix, lineSuffixBoundary, literalline, softline, trim } = builders;
export const { removeLines } = utils;

export function layOut(doc: Doc): string {
  return printer.printDocToString(doc, { printWidth: 100, tabWidth: 2 }).formatted;
}

/** Text whose later lines must not be indented. */
export function verbatim(text: string): Doc {
  return text.includes("\n") ? join(literalline, text.split("\n")) : text;
}
