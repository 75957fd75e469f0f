/** The layouts of lists in brackets. Each is given every part, from the opening bracket to the closing one. */
import type { Tree } from "../syntax/ohm/matcher.ts";
import { align, group, hardline, ifBreak, indent, line, softline, type Doc } from "./layout.ts";
import { last, tokenPart, type Printer } from "./printer.ts";

interface Bracketed {
  readonly opener: Tree;
  readonly items: readonly Tree[];
  /** The `|` of a record, and what follows it. */
  readonly rest: readonly Tree[];
  readonly closer: Tree;
  /** The line break just inside the brackets. */
  readonly padding: Doc;
  /** Whether the author began a line with any item, and with any but the first. */
  readonly isBroken: boolean;
  readonly isBrokenBetween: boolean;
}

export const withoutSeparators = (printer: Printer, parts: readonly Tree[]): Tree[] =>
  parts.filter((part) => printer.kindOf(part) !== "," && printer.kindOf(part) !== ";");

function takeApart(printer: Printer, parts: readonly Tree[]): Bracketed {
  const inside = parts.slice(1, -1);
  const items = withoutSeparators(printer, inside);
  const hasRest = items.length > 1 && printer.kindOf(items[items.length - 2]) === "|";
  const rest = hasRest ? items.splice(-2) : [];
  const padding = printer.kindOf(parts[0]) === "{" && inside.length > 0 ? line : softline;
  const isBroken = printer.isBroken(inside);
  const isBrokenBetween = printer.isBroken(inside.slice(1));
  return { opener: parts[0], items, rest, closer: last(parts), padding, isBroken, isBrokenBetween };
}

/** A part after a sign that leads its line. The comments above the part go above the sign. */
export function prefixed(printer: Printer, sign: Tree, part: Tree): Doc {
  const above = printer.commentsAboveSign(sign, part);
  return [above, printer.print(sign), " ", align(2, printer.print(part))];
}

/** Short items are set like words in a paragraph, but a row that the author began is kept. */
function breakInParagraph(printer: Printer, item: Tree, usual: Doc): Doc {
  return printer.isBroken([tokenPart(item.start - 1), item]) ? hardline : usual;
}

function indentedItems(printer: Printer, bracketed: Bracketed, isParagraph: boolean): Doc {
  const { opener, items, rest, closer, padding, isBrokenBetween } = bracketed;
  const lines = items.map((item, index): Doc => {
    if (index === 0) return printer.print(item);
    if (!isParagraph) return [",", printer.breakBefore(item, line), printer.print(item)];
    const after = printer.commentsAfter(item);
    const lineBreak = printer.breakBefore(item, breakInParagraph(printer, item, line));
    return [",", group([lineBreak, printer.print(item)]), after];
  });
  if (rest.length > 0) lines.push([items.length > 0 ? line : "", prefixed(printer, rest[0], rest[1])]);
  // Arguments and parameters that do not fit beside their brackets may still fit on one line between them.
  const list = printer.kindOf(opener) === "(" ? group(lines, { shouldBreak: isBrokenBetween }) : lines;
  const inside = indent([
    items.length + rest.length > 0 ? padding : "",
    list,
    printer.commentsInside(closer),
  ]);
  return [printer.print(opener), inside, padding, printer.print(closer)];
}

const isShort = (printer: Printer, { start, end }: Tree): boolean =>
  end - start === 1 || (end - start === 2 && printer.kindAt(start) === "-");

/** Numbers, chars and names are set as a paragraph. Strings are too uneven to read that way. */
const areWords = (printer: Printer, items: readonly Tree[]): boolean =>
  items.every((item) => isShort(printer, item) && printer.kindAt(item.start) !== "<string>");

/**
 * For a bracket at the end of a line:
 *
 *     f(
 *       a,
 *       b
 *     )
 *
 * `after` is what follows the brackets on their line, and should fit before the items stay on it.
 */
export function indented(printer: Printer, parts: readonly Tree[], after: () => Doc = () => ""): Doc {
  const bracketed = takeApart(printer, parts);
  const { opener, items, rest, closer, isBroken } = bracketed;
  const hasComments = [...items.slice(0, 1), closer].some((part) => printer.hasCommentBefore(part));
  const isTrivial =
    items.length + rest.length <= 1 && areWords(printer, items) && printer.kindOf(opener) !== "{";
  if ((isTrivial || parts.length === 2) && !hasComments)
    return [[opener, ...items, closer].map((part) => printer.print(part)), after()];
  const isParagraph = printer.kindOf(opener) === "[" && areWords(printer, items);
  return group([indentedItems(printer, bracketed, isParagraph), after()], { shouldBreak: isBroken });
}

/** As `indented`, with as many items on a line as fit: for the names that a module imports or exports. */
export function paragraph(printer: Printer, parts: readonly Tree[]): Doc {
  const bracketed = takeApart(printer, parts);
  return group(indentedItems(printer, bracketed, true), { shouldBreak: bracketed.isBroken });
}

/**
 * For a bracket that starts a line:
 *
 *     [ a
 *     , b
 *     ]
 */
export function commasFirst(printer: Printer, parts: readonly Tree[]): Doc {
  const { opener, items, rest, closer, padding, isBroken } = takeApart(printer, parts);
  if (items.length === 0) return indented(printer, parts);
  const isParagraph = printer.kindOf(opener) === "[" && areWords(printer, items);
  const lines = items.map((item, index): Doc => {
    if (index === 0) return [padding === line ? " " : ifBreak(" "), align(2, printer.print(item))];
    const after = printer.commentsAfter(item);
    const usual = isParagraph ? breakInParagraph(printer, item, softline) : softline;
    const row = [printer.breakBefore(item, usual), printer.commentsAbove(item), ", "];
    const doc = [row, align(2, printer.print(item))];
    return [isParagraph ? group(doc) : doc, after];
  });
  if (rest.length > 0) lines.push([line, prefixed(printer, rest[0], rest[1])]);
  const inside = printer.commentsInside(closer);
  return group([printer.print(opener), lines, inside, padding, printer.print(closer)], {
    shouldBreak: isBroken,
  });
}

/** Lines between braces: clauses, statements, methods. `lines` each begin with their line break. */
export function braced(printer: Printer, parts: readonly Tree[], lines: Doc[], mustBreak = false): Doc {
  const closer = last(parts);
  const inside = printer.commentsInside(closer);
  const padding = lines.length === 0 ? softline : line;
  const shouldBreak = lines.length > 0 && (mustBreak || printer.isBroken(parts.slice(1)));
  return group([printer.print(parts[0]), indent([lines, inside]), padding, printer.print(closer)], {
    shouldBreak,
  });
}

/** Each part on a line of its own if the enclosing group breaks, with the author's blank lines between. */
export function oneALine(printer: Printer, parts: readonly Tree[], separator = ""): Doc[] {
  return parts.map((part, index) => [
    index === 0 ? line : [separator, printer.breakBefore(part, line)],
    printer.print(part),
    printer.commentsBelow(part),
  ]);
}
