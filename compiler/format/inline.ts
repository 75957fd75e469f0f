/** Types, patterns and the small parts of definitions: words in a row, which wrap only at `->`, `::` and `or`. */
import type { Tree } from "../syntax/ohm/matcher.ts";
import { group, hardline, indent, line, type Doc } from "./layout.ts";
import { last, type Printer } from "./printer.ts";

// prettier-ignore
const noSpaceBefore: ReadonlySet<string> = new Set([
  "(", ")", "<", ">", ">…", "}", ",", "arguments", "items", "members", "parameters", "typeParameters",
]);
const noSpaceAfter: ReadonlySet<string> = new Set(["(", "<", "{", "@", "#", "-", "."]);

const isListEnd = (kind: string): boolean => kind === ")" || kind === ">" || kind === ">…";

function inRow(printer: Printer, parts: readonly Tree[]): Doc {
  const kinds = parts.map((part) => printer.kindOf(part));
  return parts.map((part, index) => {
    if (kinds[index] === ",") return isListEnd(kinds[index + 1]) ? "" : ",";
    const isTight = index === 0 || noSpaceBefore.has(kinds[index]) || noSpaceAfter.has(kinds[index - 1]);
    return [isTight ? "" : " ", printer.print(part)];
  });
}

/** Splits before each part that passes the test. The first run holds what comes before any. */
export function splitBefore(parts: readonly Tree[], startsRun: (part: Tree) => boolean): Tree[][] {
  const runs: Tree[][] = [[]];
  for (const part of parts) {
    if (startsRun(part)) runs.push([part]);
    else last(runs).push(part);
  }
  return runs;
}

/** A run that stays on the line if it fits, and if the author broke neither before nor after its first part. */
export function continuation(printer: Printer, run: readonly Tree[], build: () => Doc): Doc {
  const after = printer.commentsAfter(last(run));
  const lineBreak = printer.isBroken(run.slice(0, 2)) ? hardline : line;
  return [group([lineBreak, build()]), after];
}

export function inline(printer: Printer, parts: readonly Tree[]): Doc {
  const [first, ...rest] = splitBefore(parts, (part) => ["->", "::", "or"].includes(printer.kindOf(part)));
  const printRun = (run: Tree[]): Doc => [printer.commentsAboveSign(run[0], run[1]), inRow(printer, run)];
  return [inRow(printer, first), indent(rest.map((run) => continuation(printer, run, () => printRun(run))))];
}
