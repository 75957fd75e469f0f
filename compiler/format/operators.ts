/** Chains of operators. The loosest operator is the first to break, and it leads the next line. */
import type { Operator } from "../syntax/ast.ts";
import type { Tree } from "../syntax/ohm/matcher.ts";
import { levelOf } from "../syntax/to-ast/precedence.ts";
import { isCapitalised } from "../syntax/tokens.ts";
import { continuation } from "./inline.ts";
import { align, group, indent, line, type Doc } from "./layout.ts";
import { isToken, last, type Printer } from "./printer.ts";

/** An operand with the operator before it. The first of a chain has none, and `>>` and `>=` have two tokens. */
interface Link {
  readonly operator: Tree[];
  readonly operand: Tree[];
}

const postfixes: ReadonlySet<string> = new Set(["arguments", "member", "update"]);

/** Steps and conditions read best one to a line. Sums and strings are set like words. */
const oneToALine: ReadonlySet<string> = new Set(["|.", ".|", "$.", ".$", ">>", "<<", "&&", "||"]);

const isPrefix = (printer: Printer, part: Tree): boolean => ["-", "!"].includes(printer.kindOf(part));

function linksOf(printer: Printer, parts: readonly Tree[]): Link[] {
  const links: Link[] = [];
  for (let at = 0; at < parts.length;) {
    const start = at;
    if (at > 0) at += printer.kindOf(parts[at]) === ">…" ? 2 : 1;
    const operandStart = at;
    while (isPrefix(printer, parts[at])) at++;
    do at++;
    while (at < parts.length && postfixes.has(parts[at].rule));
    links.push({ operator: parts.slice(start, operandStart), operand: parts.slice(operandStart, at) });
  }
  return links;
}

const nameOf = (printer: Printer, { operator }: Link): Operator =>
  operator.map((part) => printer.kindOf(part).replace("…", "")).join("") as Operator;

/** `--` would look like a comment, and `A.b` is one name where `A .b` is a field of `A`. */
function needsSpace(printer: Printer, previous: Tree, part: Tree): boolean {
  if (printer.kindOf(part) === "-") return printer.kindOf(previous) === "-";
  return part.rule === "member" && isToken(previous) && isCapitalised(printer.kindAt(previous.start));
}

function printOperand(printer: Printer, parts: readonly Tree[]): Doc {
  return parts.map((part, index) => [
    index > 0 && needsSpace(printer, parts[index - 1], part) ? " " : "",
    printer.print(part),
  ]);
}

function printChain(printer: Printer, links: readonly Link[]): Doc {
  if (links.length === 1) return printOperand(printer, links[0].operand);
  const levels = links.map((link, index) => (index === 0 ? Infinity : levelOf(nameOf(printer, link))));
  const loosest = levels.reduce((least, level) => Math.min(least, level));
  const terms: Link[][] = [];
  links.forEach((link, index) => {
    if (index === 0 || levels[index] === loosest) terms.push([link]);
    else last(terms).push(link);
  });
  const [first, ...rest] = terms;
  const name = nameOf(printer, rest[0][0]);
  if (name === "^" && links.every(({ operand }) => isWord(operand)))
    return links.map((link, index) =>
      printParts(printer, [...(index > 0 ? link.operator : []), ...link.operand]),
    );

  const start = printTerm(printer, first);
  if (!oneToALine.has(name)) {
    const wrapped = (term: Link[]): Doc =>
      continuation(printer, edgesOf(term), () => printStep(printer, term));
    return [start, indent(rest.map(wrapped))];
  }
  const shouldBreak = rest.some((term) => printer.isBroken(edgesOf(term).slice(0, 2)));
  // One step on a plain name is like a call, which breaks among its arguments.
  if (links.length === 2 && name === "|." && isWord(first[0].operand) && !shouldBreak)
    return [start, " ", printStep(printer, rest[0])];
  const steps = rest.map((term) => [
    printer.breakBefore(term[0].operator[0], line),
    printStep(printer, term),
  ]);
  return group([start, indent(steps)], { shouldBreak });
}

const isWord = (operand: readonly Tree[]): boolean => operand.length === 1 && isToken(operand[0]);

const printParts = (printer: Printer, parts: readonly Tree[]): Doc =>
  parts.map((part) => printer.print(part));

/** A term's operator, and its first and last parts. */
const edgesOf = (term: readonly Link[]): Tree[] => [
  term[0].operator[0],
  term[0].operand[0],
  last(last(term).operand),
];

const printTerm = (printer: Printer, term: readonly Link[]): Doc =>
  printer.withComments([term[0].operand[0], last(last(term).operand)], () => printChain(printer, term));

/** A term with its operator. `|.` touches the name of the function that it calls. */
function printStep(printer: Printer, term: readonly Link[]): Doc {
  const [link] = term;
  const name = nameOf(printer, link);
  const operator = [
    printer.commentsAboveSign(link.operator[0], link.operand[0]),
    printParts(printer, link.operator),
  ];
  const isMethodLike = name === "|." && /name>$/i.test(printer.kindOf(link.operand[0]));
  if (isMethodLike) return [operator, printTerm(printer, term)];
  return [operator, " ", align(name.length + 1, printTerm(printer, term))];
}

export function expression(printer: Printer, parts: readonly Tree[]): Doc {
  if (last(parts).rule !== "type") return printChain(printer, linksOf(printer, parts));
  const value = parts.slice(0, -2);
  const [colon, type] = parts.slice(-2);
  const chain = printer.withComments(value, () => printChain(printer, linksOf(printer, value)));
  return [chain, " ", printer.print(colon), " ", printer.print(type)];
}

/** The parts of an expression that is one operand with no prefix, or null. */
export function soleOperand(printer: Printer, parts: readonly Tree[]): readonly Tree[] | null {
  const isSole = !isPrefix(printer, parts[0]) && parts.slice(1).every((part) => postfixes.has(part.rule));
  return isSole ? parts : null;
}
