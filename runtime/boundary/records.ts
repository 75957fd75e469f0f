// JavaScript can change a record, so it is copied in both directions.
import { reuse } from "./copies.ts";
import { recordForm } from "./forms.ts";
import { intern, recordToken } from "./interning.ts";
import { mismatch } from "./refusals.ts";
import { differs, isObject, type Shape } from "./shape.ts";
import { fixedLayout, readFields } from "./structures.ts";
import { finish, Parts, type Layout } from "./walk.ts";

type Fields = Record<string, unknown>;
type FieldShapes = Record<string, Shape>;

interface RecordShape extends Shape {
  readonly fields?: FieldShapes;
  /** Present if the record is open. */
  readonly lacks?: string[];
}

function shapeOf(fields: FieldShapes, labels: string[], build: Layout["build"], lacks?: string[]): Shape {
  const shapes = labels.map((label) => fields[label]);
  return intern(shapeOf, [...shapes, ...labels, lacks?.join()], () => {
    const layout = fixedLayout(shapes, build, labels);
    const shape: RecordShape = {
      differs: shapes.some(differs),
      isInert: false,
      token: lacks ? undefined : recordToken(labels, shapes),
      fields,
      lacks,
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

export function recordShape(fields: FieldShapes): Shape {
  const labels = Object.keys(fields).sort();
  return shapeOf(fields, labels, reuse(recordForm(labels)));
}

/** Unless the `rest` is known, the other fields go along unchecked, except those that the row `lacks`. */
export function openRecordShape(own: FieldShapes, rest: RecordShape, ownLacks: string[] = []): Shape {
  const fields = { ...own, ...rest.fields };
  const lacks = rest.fields ? rest.lacks : ownLacks;
  if (!lacks) return recordShape(fields);
  const labels = Object.keys(fields).sort();
  const excluded = new Set([...labels, ...lacks]);
  const build: Layout["build"] = (parts, isEntering, onlyIn) => {
    const others = Object.keys(parts.source).filter((label) => !excluded.has(label));
    for (const label of others) parts.values.push((parts.source as Fields)[label]);
    return reuse(recordForm(labels.concat(others)))(parts, isEntering, onlyIn);
  };
  return shapeOf(
    fields,
    labels,
    build,
    lacks.filter((label) => !labels.includes(label)),
  );
}
