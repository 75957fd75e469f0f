import { at, type Place } from "./place.ts";
import { mismatch, refuse, type Where } from "./refusals.ts";
import { isObject, type Shape } from "./shape.ts";
import type { Layout } from "./walk.ts";

/** An iterable of unknown size that gives more than this is taken to be endless. */
const LONGEST_ITERATION = 10_000_000;

export const isIterable = (value: unknown): value is Iterable<unknown> =>
  isObject(value) && typeof (value as Partial<Iterable<unknown>>)[Symbol.iterator] === "function";

/** The elements of what JavaScript gave for a collection, still unchecked. */
export function iterate(source: unknown, place: Where, collection: string): unknown[] {
  if (!isIterable(source)) return mismatch(place, `${collection} (an array or other iterable)`, source);
  if (Array.isArray(source) || ArrayBuffer.isView(source)) return Array.from(source);
  const elements: unknown[] = [];
  for (const each of source)
    if (elements.push(each) > LONGEST_ITERATION)
      refuse(place, `must be finite, but gave more than ${LONGEST_ITERATION} elements; pass an array`);
  return elements;
}

export function elementsOf(source: unknown, element: Shape, place: Place, collection: string): unknown[] {
  // A string is iterable too, but for any element other than a char it is nearly always a slip.
  return typeof source === "string" && element.isChar ? [...source] : iterate(source, place, collection);
}

/** The layout of what `elementsOf` gives. */
export function elementsLayout(element: Shape, build: Layout["build"]): Layout {
  return { shapeOf: () => element, placeOf: (index, { place }) => at(place, index), build };
}
