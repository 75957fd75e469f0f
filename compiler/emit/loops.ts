import type * as es from "estree";
import * as js from "./builders.ts";
import { leaves, negate } from "./conditions.ts";
import { type Exit, withLabel } from "./position.ts";

/** Whether the statements have a jump of this type that a change to the loop round them would affect. */
function hasJump(statements: readonly es.Statement[], type: "BreakStatement" | "ContinueStatement"): boolean {
  const isBreak = type === "BreakStatement";
  return statements.some((statement) => {
    switch (statement.type) {
      case "BreakStatement":
        return isBreak && !statement.label;
      case "ContinueStatement":
        return !isBreak;
      case "BlockStatement":
        return hasJump(statement.body, type);
      case "LabeledStatement":
        return hasJump([statement.body], type);
      case "IfStatement":
        return hasJump([statement.consequent, ...(statement.alternate ? [statement.alternate] : [])], type);
      case "WhileStatement":
        return !isBreak && hasJump([statement.body], type);
      case "SwitchStatement":
        return !isBreak && statement.cases.some(({ consequent }) => hasJump(consequent, type));
      default:
        return false;
    }
  });
}

/** A loop that starts by testing whether it is done is written `while (test)`, with its ending after it. */
export function repeat(body: es.Statement[], exit: Exit): es.Statement[] {
  const [guard, ...step] = body;
  if (guard?.type === "IfStatement" && !guard.alternate && leaves([guard.consequent])) {
    const ending = guard.consequent.type === "BlockStatement" ? guard.consequent.body : [guard.consequent];
    const last = ending[ending.length - 1];
    const after = last.type === "BreakStatement" && !last.label ? ending.slice(0, -1) : ending;
    if (!hasJump([...step, ...after], "BreakStatement") && !hasJump(after, "ContinueStatement")) {
      return [...withLabel(exit, [js.whileLoop(negate(guard.test), step)]), ...after];
    }
  }
  return withLabel(exit, [js.whileLoop(js.literal(true), body)]);
}
