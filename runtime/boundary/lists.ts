import { List, listOf, nil } from "../list.ts";
import { intern, knownLists } from "./interning.ts";
import { elementsLayout, elementsOf } from "./iterables.ts";
import { at, type Place } from "./place.ts";
import { Memory, type Shape } from "./shape.ts";
import { finish, Parts, STEPS_WORTH_REMEMBERING, type Layout } from "./walk.ts";

export function listShape(element: Shape): Shape {
  return intern(listShape, [element], () => {
    const memory = new Memory(knownLists(element));

    const ofElements = elementsLayout(element, ({ values }) => listOf(values));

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
      token: memory.entered,
      finish,
      enter(value, place) {
        if (value instanceof List)
          return element.isVariable ? value : crossCells(value, place, memory.entered);
        return new Parts(
          shape,
          ofElements,
          value as object,
          place,
          elementsOf(value, element, place, "a List"),
        );
      },
      leave(value: List<unknown>, place) {
        if (element.differs) return crossCells(value, place, memory.left);
        return value === nil ? nil : memory.vouchFor(value);
      },
    };
    return shape;
  });
}
