// Foreign calls. The compiled module makes each call from a function of its own, so stack traces lead to its source.
import { isPromise } from "../io/action.ts";
import type { Callable } from "./naming.ts";
import type { KeyOrder } from "./orders.ts";
import { callOf } from "./place.ts";
import { toCoal, type Shape } from "./shape.ts";
import { callJs, signatureOf, type Signature } from "./signature.ts";

/** Awaits the promise and checks its value. The compiled module supplies it, to be on the asynchronous stack. */
type Wait = (promise: PromiseLike<unknown>, check: Callable) => Promise<unknown>;

/** `describe` gives the shapes of the parameters and then of the result, or of what the action gives. */
export function foreignCall(
  name: string,
  describe: () => Shape[],
  orders?: () => KeyOrder[],
): (target: unknown, values: unknown[], wait?: Wait) => unknown {
  let described: Signature | undefined;
  return (target, values, wait) => {
    const signature = (described ??= signatureOf(describe(), callOf(`foreign call ${name}`, orders?.())));
    const isConstant = values.length === 0 && typeof target !== "function";
    const result = isConstant ? target : callJs(target as Callable, signature, values);
    const check = (value: unknown): unknown => toCoal(signature.result, value, signature.resultPlace);
    return wait && isPromise(result) ? wait(result, check) : check(result);
  };
}
