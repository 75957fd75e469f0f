import { findOriginal } from "../copies.ts";
import { recordToken, tupleToken } from "../interning.ts";
import { mismatch, refuse, type Where } from "../refusals.ts";
import { isObject } from "../shape.ts";
import { Step, type PlainType } from "./types.ts";

/** No field is a unit, which may be missing, or has a name that every object inherits. */
export function plainRecord(fields: Record<string, PlainType>): PlainType {
  const labels = Object.keys(fields).sort();
  const parts = labels.map((label) => fields[label]);
  const check = (source: unknown, where: Where): object => {
    if (!isObject(source) || Array.isArray(source))
      return mismatch(where, `a record { ${labels.join(", ")} }`, source);
    const values: unknown[] = labels.slice();
    for (let index = 0; index < labels.length; index++) {
      const label = labels[index];
      values[index] = source[label];
      if (values[index] === undefined && !(label in source))
        refuse(where, `must have a field named ${label}`);
    }
    const step = new Step(where);
    const record: Record<string, unknown> = {};
    for (let index = 0; index < labels.length; index++) {
      step.key = labels[index];
      values[index] = parts[index](values[index], step);
      record[step.key] = values[index];
    }
    return findOriginal?.(source, values, labels) ?? record;
  };
  return Object.assign(check, { token: recordToken(labels, parts), parts, labels });
}

export function plainTuple(...parts: PlainType[]): PlainType {
  const check = (source: unknown, where: Where): object => {
    if (!Array.isArray(source) || source.length !== parts.length)
      return mismatch(where, `a tuple (an array of length ${parts.length})`, source);
    const step = new Step(where);
    const values = parts.map((part, index) => {
      step.key = index;
      return part(source[index], step);
    });
    return findOriginal?.(source, values) ?? values;
  };
  return Object.assign(check, { token: tupleToken(parts), parts });
}
