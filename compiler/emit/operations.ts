/** The JavaScript expression for each operation of Core. */
import type * as es from "estree";
import type { Operation } from "../core/ir.ts";
import * as js from "./builders.ts";
import { buildValue } from "./data.ts";
import { inlinePrimitive } from "./primitives.ts";
import { placed, type Recursing, type Surroundings } from "./surroundings.ts";

function withoutTrailingUnits(args: es.Expression[]): es.Expression[] {
  return args.slice(
    0,
    args.findLastIndex((argument) => argument.type !== "Identifier" || argument.name !== "undefined") + 1,
  );
}

export function emitOperation(
  operation: Operation,
  operands: es.Expression[],
  recursing: Recursing,
  surroundings: Surroundings,
): es.Expression {
  const { linker } = surroundings;
  const [first] = operands;
  const twinOfFirst = (): es.Identifier | undefined => {
    const [callee] = operation.operands;
    return callee.kind === "global" ? surroundings.twinOf(callee.id) : undefined;
  };
  switch (operation.kind) {
    case "primitive":
      return (
        inlinePrimitive(operation.name, operands) ??
        placed(js.call(linker.runtime(operation.name), operands), operation.place)
      );
    case "call": {
      const args = operands.slice(1);
      const twin = recursing && twinOfFirst();
      if (!recursing || !twin) return placed(js.call(first, withoutTrailingUnits(args)), operation.place);
      return recursing.kind === "yield"
        ? js.yielded(js.call(twin, args))
        : placed(js.call(first, [...args, recursing.depth]), operation.place);
    }
    case "resume":
      if (recursing?.kind === "yield") return js.yielded(js.call(linker.runtime("stepsOf"), operands));
      return js.call(first, recursing ? [operands[1], recursing.depth] : [operands[1]]);
    case "resumable":
      return js.call(linker.runtime("resumable"), [
        first,
        twinOfFirst() ?? first,
        js.array(operands.slice(1)),
      ]);
    case "build":
      return buildValue(operation.shape, operands, linker);
    case "select":
      return js.member(first, operation.key);
    case "observe":
      return js.member(first, operation.label);
    case "fill":
      return js.assign(js.member(first, operation.key), operands[1]);
    case "extend":
      return js.object([
        js.spread(first),
        ...operation.labels.map((label, index) => js.property(label, operands[index + 1])),
      ]);
    case "restrict": {
      const rest = js.id("rest");
      const dropped = operation.labels.map((label, index) => js.property(label, js.id(`_${index}`)));
      const pattern = {
        type: "ObjectPattern",
        properties: [...dropped, { type: "RestElement", argument: rest }],
      } as es.ObjectPattern;
      return js.call(js.arrow([pattern], rest), [first]);
    }
    default:
      throw new Error(`${operation.kind} reached the emitter`);
  }
}
