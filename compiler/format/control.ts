/** `if`, `let`, `do`, and clauses. */
import type { Tree } from "../syntax/ohm/matcher.ts";
import { braced, oneALine, withoutSeparators } from "./brackets.ts";
import { body, callArguments } from "./hanging.ts";
import { inline, splitBefore } from "./inline.ts";
import { align, group, hardline, ifBreak, indent, line, type Doc } from "./layout.ts";
import { isToken, last, partsOf, type Printer } from "./printer.ts";

export function conditional(printer: Printer, parts: readonly Tree[]): Doc {
  const branches = splitBefore(parts, (part) => printer.kindOf(part) === "else");
  if (branches.length === 2 && isOnThreeLines(printer, parts)) return conditionOnItsOwnLine(printer, parts);
  const [keyword, otherwise] = last(branches);
  const id = Symbol("branch");
  const tests = branches.slice(0, -1).map((branch, index) => {
    const [condition, then, value] = branch.slice(-3);
    const start = printer.withComments(branch.slice(0, -3), () => inline(printer, branch.slice(0, -3)));
    const after = printer.commentsAfter(then);
    const test = group([" ", printer.print(condition), line, printer.print(then)]);
    const joinsElse = isHangingDo(printer, value) && !printer.hasCommentBefore(branches[index + 1][0]);
    return [start, test, after, body(printer, value, { id }), joinsElse ? " " : line];
  });
  // `else` looks lost on one line with its value, after a `then` whose value is below it.
  const lineBreak = ifBreak(ownLine, line, { groupId: id });
  const shouldBreak = printer.isBroken(parts.slice(1));
  return group([tests, printer.print(keyword), body(printer, otherwise, { lineBreak })], { shouldBreak });
}

/** Its closing brace has a line to itself, which an `else` can share. */
function isHangingDo(printer: Printer, value: Tree): boolean {
  const parts = partsOf(value);
  return (
    parts.length === 1 && parts[0].rule === "do" && !printer.startsLine(value) && printer.spansLines(value)
  );
}

/** A line break in a branch of `ifBreak`, where `hardline` would break the groups round it either way. */
const ownLine = (hardline as Doc[])[0];

/** Whether the author began a line with `then`, and each branch is one line. */
function isOnThreeLines(printer: Printer, [, , then, value, , otherwise]: readonly Tree[]): boolean {
  const isShort = (branch: Tree): boolean => !printer.startsLine(branch) && !printer.spansLines(branch);
  return printer.startsLine(then) && isShort(value) && isShort(otherwise);
}

function conditionOnItsOwnLine(printer: Printer, parts: readonly Tree[]): Doc {
  const [keyword, condition, then, value, otherKeyword, otherwise] = parts;
  return [
    [printer.print(keyword), " ", align(3, printer.print(condition))],
    indent([hardline, printer.print(then), body(printer, value)]),
    indent([hardline, printer.print(otherKeyword), body(printer, otherwise)]),
  ];
}

/** Several bindings line up under the first, which is below `let` if the author put it there. */
function bindings(printer: Printer, [keyword, ...rest]: readonly Tree[]): Doc {
  const [first, ...others] = withoutSeparators(printer, rest);
  const start = printer.print(keyword);
  const later = others.map((other) => [";", printer.breakBefore(other, line), printer.print(other)]);
  if (printer.startsLine(first)) return [start, indent([hardline, printer.print(first), later])];
  if (others.length === 0 && !printer.hasCommentBefore(first)) return [start, " ", printer.print(first)];
  return [start, " ", align(4, [printer.print(first), later])];
}

export function letIn(printer: Printer, parts: readonly Tree[]): Doc {
  const value = last(parts);
  const lets = splitBefore(parts.slice(0, -1), (part) => printer.kindOf(part) === "let").slice(1);
  const shouldBreak = printer.isBroken(parts.slice(1));
  if (lets.length === 1) {
    const keyword = last(lets[0]);
    const head = [bindings(printer, lets[0].slice(0, -1)), printer.breakBefore(keyword, line)];
    return group([head, printer.print(keyword), body(printer, value)], { shouldBreak });
  }
  // A chain of `let ... in` reads as statements, one below the other.
  const statements = lets.map((statement, index) => [
    printer.withComments(statement, () =>
      group([bindings(printer, statement.slice(0, -1)), line, printer.print(last(statement))], {
        shouldBreak: printer.isBroken(statement.slice(2, -1)),
      }),
    ),
    printer.breakBefore(lets[index + 1]?.[0] ?? value, line),
  ]);
  return group([statements, printer.print(value)], { shouldBreak });
}

/** A binding, a field, or a `<-` statement: what is named, its sign, and the value. */
export function assignment(printer: Printer, parts: readonly Tree[]): Doc {
  const isArrowInTwo = printer.kindOf(parts[1]) === "<…";
  const target = parts.slice(0, isArrowInTwo ? -3 : -2);
  const sign = parts.slice(target.length, -1).map((part) => printer.print(part));
  return [inline(printer, target), " ", sign, body(printer, last(parts))];
}

/** The last `;` is the author's choice, because native Coal gives it a meaning after `<-`. */
export function doBlock(printer: Printer, [keyword, ...block]: readonly Tree[]): Doc {
  const start = printer.print(keyword);
  const statements = withoutSeparators(printer, block.slice(1, -1));
  const lines = oneALine(printer, statements, ";");
  if (printer.kindOf(block[block.length - 2]) === ";") lines.push(";");
  return [start, " ", braced(printer, block, lines)];
}

export function letStatement(printer: Printer, [keyword, ...rest]: readonly Tree[]): Doc {
  const [first, ...others] = withoutSeparators(printer, rest);
  const later = others.map((other) => [";", printer.breakBefore(other, line), printer.print(other)]);
  return [printer.print(keyword), " ", printer.print(first), later];
}

/** `match` or `fold`, what it is applied to if anything, and its block. */
export function caseAnalysis(printer: Printer, [keyword, ...rest]: readonly Tree[]): Doc {
  const subject = rest.slice(0, -1);
  const start = printer.print(keyword);
  const applied =
    subject.length === 0 ? "" : printer.withComments(subject, () => callArguments(printer, subject));
  return [start, applied, " ", printer.print(last(rest))];
}

export function clauseBlock(printer: Printer, parts: readonly Tree[]): Doc {
  return braced(printer, parts, oneALine(printer, parts.slice(1, -1)));
}

export function clause(printer: Printer, [bar, ...rest]: readonly Tree[]): Doc {
  const patterns = rest.slice(0, -1);
  const outcome = last(rest);
  const start = [printer.print(bar), " ", align(2, inline(printer, patterns))];
  const choices = outcome.rule === "result" ? [[outcome]] : splitBefore(partsOf(outcome), isToken).slice(1);
  const printChoice = (choice: Tree[]): Doc => printer.withComments(choice, () => guarded(printer, choice));
  if (choices.length === 1 && (outcome.rule === "result" || !printer.startsLine(outcome)))
    return [start, " ", align(2, printChoice(choices[0]))];
  const lines = choices.map((choice) => [hardline, printChoice(choice)]);
  return [start, align(2, indent(lines))];
}

function guarded(printer: Printer, choice: readonly Tree[]): Doc {
  const guard = choice.slice(0, -1).map((part) => [printer.print(part), " "]);
  return [guard, printer.print(last(choice))];
}

export function result(printer: Printer, [arrow, value]: readonly Tree[]): Doc {
  return [printer.print(arrow), body(printer, value)];
}
