// Calls across the boundary. Coal's function values take one argument at a time; JavaScript's take several.
import { flushOutput } from "../io/output.ts";
import type { Callable } from "./naming.ts";
import { argumentOf, resultOf, type Place } from "./place.ts";
import { toCoal, toJs, type Shape } from "./shape.ts";

export interface Signature {
  readonly parameters: readonly Shape[];
  readonly result: Shape;
  readonly parameterPlaces: readonly Place[];
  readonly resultPlace: Place;
}

/** `shapes` has the parameters and then the result. */
export function signatureOf(
  shapes: readonly Shape[],
  place: Place,
  names: readonly string[] = [],
): Signature {
  const parameters = shapes.slice(0, -1);
  return {
    parameters,
    result: shapes[parameters.length],
    parameterPlaces: parameters.map((_, index) => argumentOf(place, index, names[index])),
    resultPlace: resultOf(place),
  };
}

/**
 * A Coal function that takes `arity` arguments at once, as JavaScript calls it: the arguments may be split over
 * calls, and extras are ignored. It works as soon as it has enough, so a function that JavaScript keeps and calls
 * often does not repeat that work. With `kinds`, it keeps track of what the constrained variables stand for.
 */
export function callableFromJs(
  target: unknown,
  arity: number,
  { parameters, result, parameterPlaces, resultPlace }: Signature,
  kinds?: string[],
): Callable {
  /** `stage` is the target, or what it gave for the first `applied` arguments. */
  const awaiting =
    (
      stage: unknown,
      applied: number,
      given: readonly unknown[],
      kindsSoFar: string[] | undefined,
    ): Callable =>
    (...more) => {
      const kinds = kindsSoFar?.slice();
      const inThisCall = (place: Place): Place => (kinds ? { ...place, kinds } : place);
      const values = given.slice();
      const end = Math.min(parameters.length, given.length + Math.max(more.length, 1));
      for (let index = given.length; index < end; index++)
        values.push(
          toCoal(parameters[index], more[index - given.length], inThisCall(parameterPlaces[index])),
        );
      if (end < arity) return awaiting(target, 0, values, kinds);
      let value = applied < arity ? (target as Callable)(...values.slice(0, arity)) : stage;
      for (let index = Math.max(applied, arity); index < end; index++)
        value = (value as Callable)(values[index]);
      if (end < parameters.length) return awaiting(value, end, values, kinds);
      return toJs(result, value, inThisCall(resultPlace));
    };
  return awaiting(target, 0, [], kinds);
}

/** Calls a JavaScript function, curried or not, on Coal values. Its result is still to be checked. */
export function callJs(
  target: Callable,
  { parameters, parameterPlaces }: Signature,
  given: unknown[],
): unknown {
  let values = given.map((value, index) => toJs(parameters[index], value, parameterPlaces[index]));
  flushOutput();
  for (let callee = target; ;) {
    const result = callee(...values);
    if (typeof result !== "function" || callee.length === 0 || callee.length >= values.length) return result;
    values = values.slice(callee.length);
    callee = result as Callable;
  }
}
