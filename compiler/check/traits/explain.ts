/** Words for a constraint that could not be met. */
import * as messages from "../../diagnostics/catalogue/traits.ts";
import type { Message } from "../../diagnostics/diagnostic.ts";
import { isStandard, nameOf } from "../../resolve/symbols.ts";
import { Printer, showPredicate } from "../terms/print.ts";
import { shapeOf } from "../terms/term.ts";
import type { Goal } from "./goal.ts";
import type { Failure } from "./solve.ts";

export function explainFailure(failure: Exclude<Failure, { kind: "excused" }>): Message {
  const { goal } = failure;
  const chain: Goal[] = [];
  for (let link: Goal | null = goal; link !== null; link = link.parent) chain.push(link);
  const printer = new Printer(chain.reverse().map(({ type }) => type));
  if (failure.kind === "tie")
    return messages.instancesTie(printer.predicate(goal), failure.rivals.map(showPredicate));
  if (failure.kind === "repeated-label")
    return messages.instanceAddsField(goal.origin.subject, printer.predicate(goal), failure.label);
  const shape = shapeOf(goal.type);
  return messages.missingInstance({
    subject: goal.origin.subject,
    chain: chain.map((link) => printer.predicate(link)),
    trait: nameOf(goal.trait),
    isStandardTrait: isStandard(goal.trait),
    type: printer.type(goal.type),
    isStandardType: shape.kind === "named" && isStandard(shape.id),
    outline: shape.kind === "named" ? nameOf(shape.id) : shape.kind,
    obstacle: failure.obstacle?.cause ?? null,
  });
}
