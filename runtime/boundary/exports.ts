// What a compiled module exports to JavaScript.
import { callOf } from "./place.ts";
import type { Shape } from "./shape.ts";
import { callableFromJs, signatureOf, type Callable, type Signature } from "./signature.ts";
import { toCoal, toJs } from "./walk.ts";

export function exportValue(name: string, value: unknown, describe: () => Shape): unknown {
  return toJs(describe(), value, callOf(name));
}

/**
 * `heading` is the name and then the parameters' names, with spaces between; `describe` gives the parameters'
 * shapes and then the result's. Neither is looked into before the first call, so loading a module costs little.
 */
export function exportFunction(
  heading: string,
  target: unknown,
  arity: number,
  describe: () => Shape[],
  hasPrimitives = false,
): Callable {
  const [name, ...names] = heading.split(" ");
  let call: Callable | undefined;
  function prepare(): Callable {
    const signature = signatureOf(describe(), callOf(name), names);
    const general = callableFromJs(target, arity, signature, hasPrimitives ? [] : undefined);
    if (hasPrimitives || arity !== signature.parameters.length) return general;
    return allAtOnce(target as Callable, signature, general);
  }
  const exported: Callable = (...values) => (call ??= prepare())(...values);
  return Object.defineProperty(exported, "name", { value: name });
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
