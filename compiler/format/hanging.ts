/**
 * Values that may start at the end of a line and go on below it: a body after `=`, and a call's last argument.
 *
 *     fun main() = do {          xs |.map(fn(x) =>
 *       ...                        ...
 *     }                          )
 */
import type { Tree } from "../syntax/ohm/matcher.ts";
import { indented, withoutSeparators } from "./brackets.ts";
import { group, ifBreak, indent, indentIfBreak, line, removeLines, softline, type Doc } from "./layout.ts";
import { soleOperand } from "./operators.ts";
import { last, partsOf, type Printer } from "./printer.ts";

/** The part that an expression or type consists of, or ends with if it is a call or an update. */
function tailOf(printer: Printer, value: Tree): Tree | null {
  const operand = soleOperand(printer, partsOf(value));
  return operand && last(operand);
}

const isCollection = ({ rule }: Tree): boolean =>
  rule === "list" || rule === "record" || rule === "recordType";

function canHang(printer: Printer, value: Tree): boolean {
  const tail = tailOf(printer, value);
  if (tail === null) return false;
  if (isCollection(tail)) return tail.children.length > 0;
  if (tail.rule === "arguments") return tail.children.length === 1 && hangsLast(printer, partsOf(tail));
  if (printer.kindOf(tail) === "<string>") return printer.spansLines(tail);
  return ["lambda", "do", "match", "foldOver", "update"].includes(tail.rule);
}

function hangsLast(printer: Printer, parts: readonly Tree[]): boolean {
  const inside = parts.slice(1, -1);
  if (inside.length === 0 || printer.isBroken(inside) || printer.hasCommentBefore(last(parts))) return false;
  return canHang(printer, last(withoutSeparators(printer, inside)));
}

/** `beforeCloser` ends a function whose body is on lines of its own. */
function printHanging(printer: Printer, value: Tree, beforeCloser: Doc): Doc {
  const tail = tailOf(printer, value);
  if (tail?.rule === "lambda") return printer.print(tail, (_, parts) => lambda(printer, parts, beforeCloser));
  if (tail !== null && isCollection(tail)) return printer.print(tail, indented);
  return printer.print(value);
}

export function callArguments(printer: Printer, parts: readonly Tree[]): Doc {
  if (!hangsLast(printer, parts)) return indented(printer, parts);
  const values = withoutSeparators(printer, parts.slice(1, -1));
  const opener = printer.print(parts[0]);
  // The earlier arguments break only if they do not fit on a line with the start of the last.
  const groupId = Symbol("arguments");
  const earlier = values.slice(0, -1).map((value) => [printer.print(value), ",", line]);
  const hanging = printHanging(printer, last(values), ifBreak("", softline, { groupId }));
  return group([
    opener,
    group(indent([softline, earlier]), { id: groupId }),
    indentIfBreak(hanging, { groupId }),
    ifBreak(softline, "", { groupId }),
    printer.print(last(parts)),
  ]);
}

/** A function or a `do` hangs unless the author moved it down. Brackets hang only where the author hung them. */
function hangsAsBody(printer: Printer, value: Tree): boolean {
  const tail = tailOf(printer, value);
  if (tail === null || printer.startsLine(value)) return false;
  if (tail.rule === "lambda" || tail.rule === "do") return true;
  if (tail.rule === "arguments") return hangsLast(printer, partsOf(tail)) && printer.spansLines(tail);
  return (isCollection(tail) || tail.rule === "update") && printer.isBroken(partsOf(tail).slice(1, 2));
}

interface BodyOptions {
  /** What ends the body if it is on lines of its own. */
  readonly beforeCloser?: Doc;
  /** The line break before it, if it does not hang. */
  readonly lineBreak?: Doc;
  /** Names the body's group, for a layout that depends on whether it broke. */
  readonly id?: symbol;
}

/** What follows `=`, `=>`, `<-`, `then`, `else` or `in`: on that line if all of it fits, or else on the next. */
export function body(printer: Printer, value: Tree, options: BodyOptions = {}): Doc {
  const { beforeCloser = "", lineBreak = line, id } = options;
  if (hangsAsBody(printer, value)) return [group(" ", { id }), printHanging(printer, value, beforeCloser)];
  const after = printer.commentsAfter(value);
  const doc = [indent([lineBreak, printer.print(value)]), beforeCloser];
  return [group(doc, { id, shouldBreak: printer.startsLine(value) }), after];
}

/** Few enough that a break among them would be worse than a break anywhere else. */
const FEW_TOKENS = 16;

export function lambda(printer: Printer, parts: readonly Tree[], beforeCloser: Doc = ""): Doc {
  const [keyword, parameters, arrow, value] = parts;
  const areFew = parameters.end - parameters.start <= FEW_TOKENS && !printer.spansLines(parameters);
  const head = (): Doc => [printer.print(keyword), printer.print(parameters)];
  return [
    areFew ? removeLines(printer.complete(head)) : head(),
    " ",
    printer.print(arrow),
    body(printer, value, { beforeCloser }),
  ];
}
