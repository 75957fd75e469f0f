/** A module and its definitions. */
import type { ConcreteModule } from "../syntax/concrete.ts";
import type { Tree } from "../syntax/ohm/matcher.ts";
import { braced, indented, oneALine, prefixed, withoutSeparators } from "./brackets.ts";
import { body, callArguments } from "./hanging.ts";
import { continuation, inline, splitBefore } from "./inline.ts";
import { align, group, hardline, ifBreak, indent, line, softline, type Doc } from "./layout.ts";
import { last, partsOf, tokenPart, type Printer } from "./printer.ts";

export function printModule(printer: Printer, { header, definitions, tokens }: ConcreteModule): Doc {
  const end = tokenPart(tokens.kinds.length - 1);
  const closer = tokenPart(end.start - 1);
  const headerParts = partsOf(header);
  const printWhole = (): Doc => {
    const name = inline(printer, headerParts.slice(0, -1));
    const lines = definitions.map((definition, index) => {
      const isApart = index > 0 && standApart(printer, definitions[index - 1], definition);
      return [
        printer.breakBefore(definition, isApart ? [hardline, hardline] : hardline),
        printer.print(definition),
        printer.commentsBelow(definition),
      ];
    });
    return [name, " ", braced(printer, [last(headerParts), closer], lines, true)];
  };
  return [printer.withComments([header, closer], printWhole), printer.commentsInside(end), hardline];
}

/** Only imports, and definitions of one line, may follow each other with no blank line between. */
function standApart(printer: Printer, previous: Tree, next: Tree): boolean {
  if (previous.rule === "import") return next.rule !== "import";
  return printer.spansLines(previous) || printer.spansLines(next);
}

/** The parts before the first of a kind, and the rest. */
function splitAt(printer: Printer, parts: readonly Tree[], ...kinds: string[]): [Tree[], Tree[]] {
  const index = parts.findIndex((part) => kinds.includes(printer.kindOf(part)));
  return index === -1 ? [[...parts], []] : [parts.slice(0, index), parts.slice(index)];
}

/** What stands before a definition's body. If it is too long, the parameters are the first to break. */
export function signature(printer: Printer, parts: readonly Tree[]): Doc {
  return printer.withComments(parts, () => {
    const [name, fromParameters] = splitAt(printer, parts, "parameters", ":", "with");
    const start = inline(printer, name);
    const parameters = fromParameters.at(0);
    if (parameters?.rule !== "parameters") return [start, annotation(printer, fromParameters)];
    const rest = (): Doc => annotation(printer, fromParameters.slice(1));
    const after = printer.commentsAfter(parameters);
    return [
      start,
      printer.print(parameters, (_, inside) => indented(printer, inside, () => [after, rest()])),
    ];
  });
}

/** `: type` and `with`, either of which may be missing. They wrap deeper than the body that follows them. */
function annotation(printer: Printer, parts: readonly Tree[]): Doc {
  const [typed, constraints] = splitAt(printer, parts, "with");
  const type = typed.length === 0 ? "" : [" ", inline(printer, typed)];
  if (constraints.length === 0) return type;
  return [type, indent(indent(continuation(printer, constraints, () => inline(printer, constraints))))];
}

/** A function, a constant or an alias. */
export function equation(printer: Printer, parts: readonly Tree[]): Doc {
  const [sign, value] = parts.slice(-2);
  return [signature(printer, parts.slice(0, -2)), " ", printer.print(sign), body(printer, value)];
}

/** A function or fold given by clauses. */
export function byClauses(printer: Printer, parts: readonly Tree[]): Doc {
  const [head, rest] = splitAt(printer, parts, "row", "bareClauses", "clauseBlock");
  const start = signature(printer, head);
  if (rest[0].rule === "clauseBlock") return [start, " ", printer.print(rest[0])];
  const clauses = rest[0].rule === "bareClauses" ? rest[0].children : rest;
  return [start, group(indent(oneALine(printer, clauses)), { shouldBreak: true })];
}

export function data(printer: Printer, parts: readonly Tree[]): Doc {
  const [name, ...variants] = splitBefore(parts, (part) => part.rule !== "variant" && isSign(printer, part));
  const start = printer.withComments(name, () => inline(printer, name));
  const lines = variants.map((run, index) => {
    const [sign, variant] = [run[0], last(run)];
    return [index === 0 ? line : printer.breakBefore(sign, line), prefixed(printer, sign, variant)];
  });
  return group([start, indent(lines)], { shouldBreak: printer.isBroken(variants.flat()) });
}

/** A bar before the first constructor is left out. */
const isSign = (printer: Printer, part: Tree): boolean =>
  printer.kindOf(part) === "=" || (printer.kindOf(part) === "|" && printer.kindAt(part.start - 1) !== "=");

export function variant(printer: Printer, [name, ...fields]: readonly Tree[]): Doc {
  return [printer.print(name), fields.length === 0 ? "" : callArguments(printer, fields)];
}

export function cotype(printer: Printer, parts: readonly Tree[]): Doc {
  const [head, block] = splitAt(printer, parts, "{");
  return [inline(printer, head), " ", indented(printer, block)];
}

/** On lines of their own, the fields each have a comma before them. */
export function unfold(printer: Printer, parts: readonly Tree[]): Doc {
  const [head, block] = splitAt(printer, parts, "{");
  const start = signature(printer, head);
  const lines = withoutSeparators(printer, block.slice(1, -1)).map((field, index) => [
    index === 0 ? line : printer.breakBefore(field, softline),
    printer.commentsAbove(field),
    index === 0 ? ifBreak(", ") : ", ",
    align(2, printer.print(field)),
  ]);
  return [start, " ", braced(printer, block, lines)];
}

/** A trait or an instance. */
export function withMethods(printer: Printer, parts: readonly Tree[]): Doc {
  const [head, block] = splitAt(printer, parts, "{");
  const [name, constraints] = splitAt(printer, head, "with");
  const start = [inline(printer, name), annotation(printer, constraints)];
  const methods = withoutSeparators(printer, block.slice(1, -1));
  return [start, " ", braced(printer, block, oneALine(printer, methods), methods.length > 1)];
}
