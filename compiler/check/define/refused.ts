/** Finds the mistakes inside a body that is left out: a repeated definition, or a method of a refused instance. */
import { noReason } from "../../diagnostics/catalogue/reasons.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Body } from "../../resolve/bodies.ts";
import type { ResolvedBody } from "../../resolve/meanings.ts";
import type { Checker } from "../checker.ts";
import { closeGoals, finishBodies } from "../infer/generalise.ts";
import { Inference } from "../infer/inference.ts";
import { Task } from "../schedule.ts";
import { variablesOf } from "../terms/term.ts";
import { checkBody } from "./body.ts";

export class RefusedTask extends Task {
  private readonly checker: Checker;
  private readonly definition: Body;
  private readonly resolved: ResolvedBody;

  constructor(checker: Checker, definition: Body, resolved: ResolvedBody) {
    super(definition.name.span);
    this.checker = checker;
    this.definition = definition;
    this.resolved = resolved;
  }

  run(report: Report): boolean {
    const inference = new Inference(this.checker, report, "stand-in", null);
    const { goals } = inference.startBody(this.resolved);
    inference.faults.doubt();
    const type = inference.fresh();
    const body = checkBody(inference, this.definition, type, noReason);
    closeGoals(inference, [goals], () => variablesOf(type));
    finishBodies(inference, [body]);
    return false;
  }
}
