/** The layout of each rule of coal.ohm. A rule that is not here is laid out by its parent. */
import type { Tree } from "../syntax/ohm/matcher.ts";
import { commasFirst, indented, paragraph } from "./brackets.ts";
import * as control from "./control.ts";
import * as definitions from "./definitions.ts";
import { callArguments, lambda } from "./hanging.ts";
import { inline } from "./inline.ts";
import { align, type Doc } from "./layout.ts";
import { expression } from "./operators.ts";
import type { Printer, Rule } from "./printer.ts";

/** Parentheses round one thing only group it, and stay close to it. */
function parenthesised(tuple: Rule): Rule {
  return (printer: Printer, parts: readonly Tree[]): Doc => {
    if (parts.length !== 3) return tuple(printer, parts);
    const [opener, inside, closer] = parts.map((part) => printer.print(part));
    return [opener, align(1, inside), closer];
  };
}

/** A sole argument stays close to its brackets, as in `List<{`. */
function namedType(printer: Printer, parts: readonly Tree[]): Doc {
  const [name, ...applied] = parts;
  const hasSeveral = applied.filter((part) => part.rule === "type").length > 1;
  return hasSeveral ? [printer.print(name), indented(printer, applied)] : inline(printer, parts);
}

/** Only an alias's record can start a line, where it looks like a record value. */
function recordType(printer: Printer, parts: readonly Tree[]): Doc {
  const isAliased = printer.kindAt(parts[0].start - 1) === "=";
  return isAliased ? commasFirst(printer, parts) : indented(printer, parts);
}

const inlineRules = [
  ...["import", "namespace", "selection", "item", "typeParameters", "traitParameter", "cotypeField"],
  ...["with", "constraints", "constraint", "kind", "nestedKind"],
  ...["type", "fieldType", "member", "foreign"],
  ...["pattern", "constructorPattern", "fieldPattern", "folded", "foldedBy", "negative"],
];

export const rules: ReadonlyMap<string, Rule> = new Map<string, Rule>([
  ...inlineRules.map((name) => [name, inline] as const),

  ["items", paragraph],
  ["members", paragraph],
  ["function", definitions.equation],
  ["constant", definitions.equation],
  ["alias", definitions.equation],
  ["clauses", definitions.byClauses],
  ["fold", definitions.byClauses],
  ["unfold", definitions.unfold],
  ["data", definitions.data],
  ["variant", definitions.variant],
  ["cotype", definitions.cotype],
  ["trait", definitions.withMethods],
  ["instance", definitions.withMethods],
  ["method", definitions.signature],
  ["localFunction", definitions.signature],

  ["parameters", indented],
  ["enclosedConstraints", indented],
  ["tupleType", parenthesised(indented)],
  ["namedType", namedType],
  ["recordType", recordType],
  ["tuplePattern", parenthesised(indented)],
  ["listPattern", indented],
  ["recordPattern", indented],

  ["expression", expression],
  ["arguments", callArguments],
  ["update", indented],
  ["tuple", parenthesised(commasFirst)],
  ["list", commasFirst],
  ["record", commasFirst],
  ["lambda", lambda],
  ["field", control.assignment],
  ["observation", control.assignment],
  ["binding", control.assignment],
  ["bind", control.assignment],
  ["if", control.conditional],
  ["let", control.letIn],
  ["do", control.doBlock],
  ["letStatement", control.letStatement],
  ["match", control.caseAnalysis],
  ["foldOver", control.caseAnalysis],
  ["clauseBlock", control.clauseBlock],
  ["clause", control.clause],
  ["row", control.clause],
  ["result", control.result],
  ["otherwise", inline],
]);
