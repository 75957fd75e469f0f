// Tuples and records. JavaScript can change them, so they are copied in both directions.
import { reuse } from "./copies.ts";
import { at, mismatch, refuse, type Place } from "./place.ts";
import { differs, intern, isObject, type Shape } from "./shape.ts";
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

function setField(record: Fields, label: string, value: unknown): void {
  if (label !== "__proto__") record[label] = value;
  else Object.defineProperty(record, label, { value, enumerable: true, writable: true, configurable: true });
}

export function tupleShape(...items: Shape[]): Shape {
  return intern(tupleShape, items, () => {
    const layout = fixedLayout(items, (parts, isEntering, isKept) =>
      reuse(parts.values, parts, isEntering, isKept),
    );
    const shape: Shape = {
      differs: items.some(differs),
      isInert: false,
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

interface RecordShape extends Shape {
  readonly row?: {
    readonly fields: Record<string, Shape>;
    readonly rest: Shape | undefined;
    readonly lacks: string[];
  };
}

/** An open record has a `rest`: its other fields go along unchecked, except those that the row `lacks`. */
export function recordShape(fields: Record<string, Shape>, rest?: RecordShape, lacks: string[] = []): Shape {
  if (rest?.row) return recordShape({ ...fields, ...rest.row.fields }, rest.row.rest, rest.row.lacks);
  const labels = Object.keys(fields).sort();
  const shapes = labels.map((label) => fields[label]);
  const excluded = new Set([...labels, ...lacks]);
  return intern(recordShape, [...shapes, rest !== undefined, ...excluded], () => {
    const build: Layout["build"] = (parts, isEntering, isKept) => {
      const { values, source } = parts;
      const record: Fields = {};
      labels.forEach((label, index) => setField(record, label, values[index]));
      if (rest)
        for (const label of Object.keys(source))
          if (!excluded.has(label)) setField(record, label, (source as Fields)[label]);
      return reuse(record, parts, isEntering, isKept);
    };
    const layout = fixedLayout(shapes, build, labels);
    const shape: RecordShape = {
      differs: shapes.some(differs),
      isInert: false,
      row: { fields, rest, lacks },
      finish,
      enter(value, place) {
        if (!isObject(value) || Array.isArray(value))
          return mismatch(place, `a record { ${labels.join(", ")} }`, value);
        return new Parts(shape, layout, value, place, readFields(value, labels, shapes, place));
      },
      leave(value: Fields, place) {
        const values = labels.map((label) => value[label]);
        return new Parts(shape, layout, value, place, values);
      },
    };
    return shape;
  });
}
