// What a compiled module exports to JavaScript.
import { named, type Callable } from "./naming.ts";
import type { KeyOrder } from "./orders.ts";
import { callOf } from "./place.ts";
import { toCoal, toJs, type Shape } from "./shape.ts";
import { callableFromJs, signatureOf, type Signature } from "./signature.ts";

export function exportValue(
  name: string,
  value: unknown,
  describe: () => Shape,
  { orders }: ExportOptions = {},
): unknown {
  return toJs(describe(), value, callOf(name, orders?.()));
}

export interface ExportOptions {
  /** Some variable is compared or shown. */
  readonly hasPrimitives?: boolean;
  readonly orders?: () => KeyOrder[];
  /** Takes all the arguments at once, where the target takes fewer. */
  readonly worker?: Callable;
  /**
   * Makes a front that tests number arguments itself and leaves every other call to `checked`.
   * Being this export's own code, it is inlined where code that all exports share would not be.
   */
  readonly shortcut?: (checked: Callable, leave: Callable) => Callable;
}

/**
 * `heading` is the name and then the parameters' names, with spaces between; `describe` gives the parameters'
 * shapes and then the result's. It waits for the first call, so loading a module costs little.
 */
export function exportFunction(
  heading: string,
  target: unknown,
  arity: number,
  describe: () => Shape[],
  { hasPrimitives, orders, worker, shortcut }: ExportOptions = {},
): Callable {
  const [name, ...names] = heading.split(" ");
  let described: Signature | undefined;
  let prepared: Callable | undefined;
  const signature = (): Signature => (described ??= signatureOf(describe(), callOf(name, orders?.()), names));

  function prepare(): Callable {
    const general = callableFromJs(target, arity, signature(), hasPrimitives ? [] : undefined);
    const takesAll = arity > 0 && arity === signature().parameters.length;
    if (hasPrimitives || !(takesAll || worker)) return general;
    return allAtOnce(worker ?? (target as Callable), signature(), general);
  }

  const checked: Callable = (...values) => (prepared ??= prepare())(...values);
  const leave: Callable = (value) => toJs(signature().result, value, signature().resultPlace);
  return named(name, shortcut?.(checked, leave) ?? checked);
}

function allAtOnce(target: Callable, signature: Signature, general: Callable): Callable {
  const { parameters, parameterPlaces, result, resultPlace } = signature;
  return (...values) => {
    if (values.length !== parameters.length) return general(...values);
    for (let index = 0; index < values.length; index++)
      values[index] = toCoal(parameters[index], values[index], parameterPlaces[index]);
    return toJs(result, target(...values), resultPlace);
  };
}
