// How the copy of a record or a tuple is made from the parts that have crossed, and known to equal an earlier one.

type Fields = Record<string, unknown>;

export interface Form {
  make(values: unknown[]): object;
  isAlike(known: Fields, values: unknown[]): boolean;
}

export function holds(known: Fields, labels: string[], values: unknown[]): boolean {
  for (let index = 0; index < labels.length; index++)
    if (!Object.is(known[labels[index]], values[index])) return false;
  return true;
}

/** Whether `known` is the record of these values or, without labels, their tuple. */
export function isAlike(known: Fields, values: unknown[], labels?: string[]): boolean {
  if (!labels)
    return known.length === values.length && values.every((value, index) => Object.is(value, known[index]));
  return (
    Object.keys(known).length === labels.length &&
    Object.getPrototypeOf(known) === Object.prototype &&
    holds(known, labels, values) &&
    (!values.includes(undefined) || labels.every((label) => label in known))
  );
}

export const TUPLE: Form = { make: (values) => values, isAlike };

function setField(record: Fields, label: string, value: unknown): void {
  if (label !== "__proto__") record[label] = value;
  else Object.defineProperty(record, label, { value, enumerable: true, writable: true, configurable: true });
}

export function recordForm(labels: string[]): Form {
  return {
    make(values) {
      const record: Fields = {};
      for (let index = 0; index < labels.length; index++) setField(record, labels[index], values[index]);
      return record;
    },
    isAlike: (known, values) => isAlike(known, values, labels),
  };
}
