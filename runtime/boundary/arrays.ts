// An Array from Coal crosses a row of slots at a time, so a changed one costs only its new rows.
import { ARRAY_WIDTH, type ArrayTree } from "../collections.ts";
import { listOf, type List } from "../list.ts";
import { intern } from "./interning.ts";
import { elementsLayout, elementsOf } from "./iterables.ts";
import { at, type Place } from "./place.ts";
import { Memory, type Shape } from "./shape.ts";
import { finish, Parts, type Layout } from "./walk.ts";

/** At level 0 the slots hold elements, and above that they hold rows. */
function rowShape(element: Shape, level: number): Shape {
  return intern(rowShape, [element, level], () => {
    const memory = new Memory();
    const below = level === 0 ? element : rowShape(element, level - 1);
    const layout: Layout = {
      shapeOf: () => below,
      placeOf(index, { place }) {
        const position = place.skipped + index * ARRAY_WIDTH ** level;
        return level === 0 ? at(place, position) : { ...place, skipped: position };
      },
      build: ({ values, source, hasChanged }) => (hasChanged ? values : source),
    };
    const partsOf = (row: unknown[], place: Place): Parts =>
      new Parts(shape, layout, row, place, row.slice(), memory);
    const shape: Shape = {
      differs: element.differs,
      isInert: false,
      enter: (row: unknown[], place) => memory.entered.get(row) ?? partsOf(row, place),
      leave: (row: unknown[], place) => memory.left.get(row) ?? partsOf(row, place),
    };
    return shape;
  });
}

export function arrayShape(
  type: new (tag: string, size: number, levels: number, ...rows: unknown[]) => ArrayTree,
  fromList: (elements: List<unknown>) => unknown,
  element: Shape,
): Shape {
  return intern(type, [element], () => {
    const memory = new Memory();

    const ofElements = elementsLayout(element, ({ values }) => fromList(listOf(values)));

    const ofRootAndTail: Layout = {
      shapeOf: (index, { source }) => rowShape(element, index === 0 ? (source as ArrayTree)._1 : 0),
      placeOf(index, { source, place }) {
        const { _0: size } = source as ArrayTree;
        return index === 0 ? place : { ...place, skipped: size - (size % ARRAY_WIDTH) };
      },
      build({ values, source, hasChanged }) {
        const { tag, _0: size, _1: levels } = source as ArrayTree;
        return hasChanged ? new type(tag, size, levels, ...values) : source;
      },
    };

    const partsOf = (array: ArrayTree, place: Place): Parts =>
      new Parts(shape, ofRootAndTail, array, place, [array._2, array._3], memory);

    const shape: Shape = {
      differs: element.differs,
      isInert: element.isVariable === true,
      finish,
      enter(value, place) {
        if (value instanceof type)
          return element.isVariable ? value : (memory.entered.get(value) ?? partsOf(value, place));
        const elements = elementsOf(value, element, place, "an Array");
        return new Parts(shape, ofElements, value as object, place, elements);
      },
      leave(value: ArrayTree, place) {
        return element.differs ? (memory.left.get(value) ?? partsOf(value, place)) : memory.vouchFor(value);
      },
    };
    return shape;
  });
}
