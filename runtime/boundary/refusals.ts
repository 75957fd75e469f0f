// The TypeError that refuses a value. Every library ships this file, so it is written to be small.

/** Where a value stands in a call, as in "cost: argument 2 (prices) at [1]". It is put into words only for a refusal. */
export interface Where {
  toString(): string;
}

/** Runs none of the value's own code. */
function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40)) + (value.length > 40 ? "..." : "");
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (value instanceof Promise) return "a promise";
  return value && typeof value === "object" ? "an object" : String(value);
}

export function refuse(where: Where, fault: string): never {
  throw new TypeError(`${where} ${fault}`);
}

export function mismatch(where: Where, expected: string, value: unknown): never {
  throw new TypeError(`${where} must be ${expected}, but is ${describeValue(value)}`);
}
