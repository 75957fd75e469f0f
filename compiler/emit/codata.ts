/** Each `unfold` has a class that holds its arguments. Its getters compute a field once and remember it. */
import type * as es from "estree";
import type { Block, Codata, Local } from "../core/ir.ts";
import { just } from "../core/make.ts";
import { blockContains, freeLocals, sizeOf } from "../core/traverse.ts";
import { isArithmetic } from "../optimize/costs.ts";
import * as js from "./builders.ts";
import { storingConstructor } from "./data.ts";
import { FunctionBody } from "./function-body.ts";
import { RETURN } from "./position.ts";
import type { Surroundings } from "./surroundings.ts";

/** A little arithmetic costs less to do again than to remember. */
function needsMemo(body: Block): boolean {
  return (
    sizeOf(body, 4) > 4 ||
    blockContains(body, (step) =>
      step.kind === "primitive" ? !isArithmetic(step.name) : "operands" in step && step.kind !== "select",
    )
  );
}

export function declareCodata(
  codata: Codata,
  name: es.Identifier,
  surroundings: Surroundings,
): { declaration: es.Statement; captured: Local[] } {
  const captured = freeLocals(just(codata));
  const nameParameter = surroundings.linker.names.forFunction();
  const parameters = captured.map((variable) => nameParameter(variable.name || "value"));
  // With the `$`, a slot is neither a field nor something that every object has, such as `__proto__`.
  const slots = parameters.map((parameter) => `${parameter.name}$`);
  const memoSlots: string[] = [];
  const getters = codata.fields.map(({ label, body }) => {
    const getter = new FunctionBody(surroundings);
    captured.forEach((variable, index) => getter.alias(variable, js.member(js.self, slots[index])));
    if (!needsMemo(body)) return js.method("get", label, [], getter.block(body, RETURN));
    memoSlots.push(`$${label}`);
    const slot = js.member(js.self, `$${label}`);
    const compute = getter.assignment(body, slot);
    return js.method(
      "get",
      label,
      [],
      [js.ifThen(js.binary(slot, "===", surroundings.linker.runtime("unset")), compute), js.returns(slot)],
    );
  });
  const brand = js.method("get", "$cotype", [], [js.returns(js.literal(codata.cotype))]);
  return {
    declaration: js.declareClass(name, [
      storingConstructor(
        [...slots, ...memoSlots],
        parameters,
        memoSlots.map(() => surroundings.linker.runtime("unset")),
      ),
      brand,
      ...getters,
    ]),
    captured,
  };
}
