import { intern } from "./interning.ts";
import type { Callable } from "./naming.ts";
import type { Place } from "./place.ts";
import { mismatch } from "./refusals.ts";
import { Memory, toCoal, type Shape } from "./shape.ts";
import { callableFromJs, callJs, signatureOf } from "./signature.ts";

/** The result of a function that gives an action. */
export interface ResultShape extends Shape {
  /** Makes the action that calls a JavaScript function, so that the call waits until the action runs. */
  defer?(call: () => unknown, place: Place): unknown;
}

/** The wrappers that have been handed out, as opposed to JavaScript's own functions. */
const wrappers = /* @__PURE__ */ new WeakSet<object>();

function curried(count: number, given: unknown[], call: (values: unknown[]) => unknown): unknown {
  return given.length === count ? call(given) : (value: unknown) => curried(count, [...given, value], call);
}

/** Takes the parameters and then the result. With no parameters, Coal's form is the result itself. */
export function functionShape(...shapes: ResultShape[]): Shape {
  return intern(functionShape, shapes, () => {
    const memory = new Memory();
    const count = shapes.length - 1;
    const result = shapes[count];
    return {
      differs: true,
      isInert: false,
      enter(value, place) {
        if (typeof value !== "function")
          return mismatch(place, count > 0 ? "a function" : "an action (a function that starts it)", value);
        const known = memory.entered.get(value);
        if (known) return known;
        const signature = signatureOf(shapes, place);
        const entered = curried(count, [], (values) => {
          const call = (): unknown => callJs(value as Callable, signature, values);
          if (result.defer) return result.defer(call, signature.resultPlace);
          return toCoal(result, call(), signature.resultPlace);
        });
        // A function that goes to and fro between generic and concrete code must not gather wrappers.
        if (wrappers.has(value)) memory.pair(entered as object, value);
        return entered;
      },
      leave(value: object, place) {
        // A wrapper holds to the kinds of primitive that its own call had.
        const known = place.kinds ? undefined : memory.left.get(value);
        if (known) return known;
        const wrapper = callableFromJs(value, 0, signatureOf(shapes, place));
        wrappers.add(wrapper);
        return memory.pair(value, wrapper);
      },
    };
  });
}
