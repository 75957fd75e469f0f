import { List, listOf, nil } from "../list.ts";
import { at, mismatch, refuse, type Place } from "./place.ts";
import { charShape } from "./scalars.ts";
import { intern, isObject, Memory, type Shape } from "./shape.ts";
import { Parts, STEPS_WORTH_REMEMBERING, type Layout } from "./walk.ts";

/** An iterable of unknown size that gives more than this is taken to be endless. */
const LONGEST_ITERATION = 10_000_000;

const isIterable = (value: unknown): value is Iterable<unknown> =>
  isObject(value) && typeof (value as Partial<Iterable<unknown>>)[Symbol.iterator] === "function";

function elementsOf(source: Iterable<unknown>, place: Place): unknown[] {
  if (Array.isArray(source) || ArrayBuffer.isView(source)) return Array.from(source);
  const elements: unknown[] = [];
  for (const element of source)
    if (elements.push(element) > LONGEST_ITERATION)
      refuse(place, `must be finite, but gave more than ${LONGEST_ITERATION} elements; pass an array`);
  return elements;
}

export function listShape(element: Shape): Shape {
  return intern(listShape, [element], () => {
    const memory = new Memory();

    const ofElements: Layout = {
      shapeOf: () => element,
      placeOf: (index, { place }) => at(place, index),
      build: ({ values }) => listOf(values),
    };

    // A Coal list goes a run of cells at a time, with the rest of the list as the last part.
    // So every tail of a list that has crossed is a few steps from a cell that is remembered.
    const ofCells: Layout = {
      shapeOf: (index, { values }) => (index < values.length - 1 ? element : shape),
      placeOf(index, { values, place }) {
        const position = place.skipped + index;
        return index < values.length - 1 ? at(place, position) : { ...place, skipped: position };
      },
      build({ values, source, hasChanged }) {
        const rest = values.pop() as List<unknown>;
        return hasChanged ? listOf(values, rest) : source;
      },
    };

    function crossCells(list: List<unknown>, place: Place, known: WeakMap<object, unknown>): unknown {
      const result = list === nil ? nil : known.get(list);
      if (result) return result;
      const values: unknown[] = [];
      let rest = list;
      do {
        values.push(rest.head);
        rest = rest.tail;
      } while (rest !== nil && values.length < STEPS_WORTH_REMEMBERING && !known.has(rest));
      values.push(rest);
      return new Parts(shape, ofCells, list, place, values, memory);
    }

    const shape: Shape = {
      differs: element.differs,
      isInert: element.isVariable === true,
      enter(value, place) {
        if (value instanceof List)
          return element.isVariable ? value : crossCells(value, place, memory.entered);
        // A string is iterable too, but for any other element it is nearly always a slip.
        const source = typeof value === "string" && element === charShape ? [...value] : value;
        if (!isIterable(source)) return mismatch(place, "a List (an array or other iterable)", value);
        return new Parts(shape, ofElements, source, place, elementsOf(source, place));
      },
      leave(value: List<unknown>, place) {
        if (element.differs) return crossCells(value, place, memory.left);
        return value === nil ? nil : memory.vouchFor(value);
      },
    };
    return shape;
  });
}
