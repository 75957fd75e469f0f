import { effect, isPromise, runAction, type Action } from "../io/action.ts";
import { functionShape, type ResultShape } from "./functions.ts";
import { intern } from "./interning.ts";
import { anyShape } from "./scalars.ts";
import { toCoal, toJs, type Shape } from "./shape.ts";

/** `IO<a>` as a function's result: the call runs the action, and gives a promise. It only ever leaves or defers. */
export function promiseShape(inner: Shape): Shape {
  return intern(promiseShape, [inner], (): ResultShape => ({
    ...anyShape,
    differs: true,
    isInert: false,
    isVariable: false,
    leave: async (action: Action, place) => toJs(inner, await runAction(action), place),
    defer: (call, place) =>
      effect(() => {
        const check = (value: unknown): unknown => toCoal(inner, value, place);
        const result = call();
        return isPromise(result) ? Promise.resolve(result).then(check) : check(result);
      }),
  }));
}

/** `IO<a>` anywhere else: a function of no arguments that starts the action. */
export const actionShape = (inner: Shape): Shape => functionShape(promiseShape(inner));
