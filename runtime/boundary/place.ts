// Where a value stands in a call, for the TypeError that refuses it, and what the call knows of its types.
import type { KeyOrder } from "./orders.ts";
import type { Where } from "./refusals.ts";

/** A field, an index, or a rewording of all that comes before it, such as "the result of ...". */
type Step = string | number | ((subject: string) => string);

export interface Place extends Where {
  readonly parent: Place | undefined;
  /** The outermost place holds the function's name. */
  readonly step: Step;
  readonly depth: number;
  /** In the rest of a collection, how many elements came before. */
  readonly skipped: number;
  /** The `typeof` that each constrained type variable has in this call, once it is known. */
  readonly kinds: string[] | undefined;
  readonly orders: readonly KeyOrder[] | undefined;
}

const STEPS_KEPT = 16;

export function callOf(name: string, orders?: readonly KeyOrder[]): Place {
  return { parent: undefined, step: name, depth: 0, skipped: 0, kinds: undefined, orders, toString };
}

/** A long path keeps its start and its last step, so walking a stream takes no memory. */
export function at(place: Place, step: Step): Place {
  const parent = place.depth > STEPS_KEPT ? place.parent : place;
  const { kinds, orders } = place;
  return { parent, step, depth: place.depth + 1, skipped: 0, kinds, orders, toString };
}

const within = (part: string, subject: string): string => (subject ? `${part} of ${subject}` : part);

export const resultOf = (place: Place): Place => at(place, (subject) => within("the result", subject));

export function argumentOf(place: Place, index: number, name?: string): Place {
  return at(place, (subject) => within(`argument ${index + 1}${name ? ` (${name})` : ""}`, subject));
}

function toString(this: Place): string {
  return describePlace(this);
}

function describePlace(last: Place): string {
  const places: Place[] = [];
  let place = last;
  for (; place.parent; place = place.parent) places.unshift(place);
  let subject = "";
  let path = "";
  const soFar = (): string => (path ? `${subject || "the value"} at ${path}` : subject);
  for (const [index, { step, depth }] of places.entries()) {
    if (depth > index + 1) path += " ... ";
    if (typeof step === "function") [subject, path] = [step(soFar()), ""];
    else path += typeof step === "number" ? `[${step}]` : `.${step}`;
  }
  return `${place.step}: ${soFar()}`;
}
