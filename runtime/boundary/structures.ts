// Tuples, and what they share with records and data values: a fixed number of parts.
import { reuse } from "./copies.ts";
import { TUPLE } from "./forms.ts";
import { intern, tupleToken } from "./interning.ts";
import { at, type Place } from "./place.ts";
import { mismatch, refuse } from "./refusals.ts";
import { differs, type Shape } from "./shape.ts";
import { finish, Parts, type Layout } from "./walk.ts";

type Fields = Record<string, unknown>;

/** The layout of a fixed number of parts. Without labels they go by their index. */
export function fixedLayout(shapes: readonly Shape[], build: Layout["build"], labels?: string[]): Layout {
  return {
    shapeOf: (index) => shapes[index],
    placeOf: (index, { place }) => at(place, labels ? labels[index] : index),
    build,
  };
}

/** What every object inherits, such as `constructor`, is not a field. */
function hasField(source: object, label: string): boolean {
  return label in Object.prototype ? Object.hasOwn(source, label) : label in source;
}

/** A unit may be missing, because JSON leaves it out. */
export function readFields(
  source: Fields,
  labels: string[],
  shapes: readonly Shape[],
  place: Place,
): unknown[] {
  return labels.map((label, index) => {
    const value = source[label];
    const mayBeInherited = typeof value === "function" || label === "__proto__";
    if ((value !== undefined && !mayBeInherited) || hasField(source, label)) return value;
    return shapes[index].isUnit ? undefined : refuse(place, `must have a field named ${label}`);
  });
}

export function tupleShape(...items: Shape[]): Shape {
  return intern(tupleShape, items, () => {
    const layout = fixedLayout(items, reuse(TUPLE));
    const shape: Shape = {
      differs: items.some(differs),
      isInert: false,
      token: tupleToken(items),
      finish,
      enter(value, place) {
        if (!Array.isArray(value) || value.length !== items.length)
          return mismatch(place, `a tuple (an array of length ${items.length})`, value);
        const values = items.map((_, index): unknown => value[index]);
        return new Parts(shape, layout, value, place, values);
      },
      leave: (value: unknown[], place) => new Parts(shape, layout, value, place, value.slice()),
    };
    return shape;
  });
}
