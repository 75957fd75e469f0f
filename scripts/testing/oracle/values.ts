/** The oracle's values. They are laid out as the runtime's primitives expect, and every function is curried. */
import type { Constructor } from "../../../compiler/check/typed.ts";
import { builtin } from "../../../compiler/resolve/symbols.ts";
import type * as runtime from "../../../runtime/index.ts";

export type Runtime = typeof runtime;
export type List = runtime.List<unknown>;
export type Fields = Readonly<Record<string, unknown>>;
export type Data = Fields & { readonly tag: string };
type Closure = (argument: unknown) => unknown;

export const NAT = builtin("nat");

export function apply(callee: unknown, ...args: readonly unknown[]): unknown {
  let result = callee;
  for (const argument of args) result = (result as Closure)(argument);
  return result;
}

/** A function of `count` arguments, taken one at a time. */
export function curry(count: number, run: (args: readonly unknown[]) => unknown): unknown {
  const after = (given: readonly unknown[]): unknown =>
    given.length === count ? run(given) : (argument: unknown) => after([...given, argument]);
  return after([]);
}

export function data(tag: string, fields: readonly unknown[] = []): Data {
  return { tag, ...Object.fromEntries(fields.map((field, index) => [`_${index}`, field])) };
}

export const tagOf = ({ type, index }: Constructor): string => type.constructors[index].name;

/** A value that is computed when it is first needed. */
export class Lazy {
  private compute: (() => unknown) | null;
  private value: unknown;
  private isUnderWay = false;

  constructor(compute: () => unknown) {
    this.compute = compute;
  }

  force(): unknown {
    if (!this.compute) return this.value;
    if (this.isUnderWay) throw new Error("a value needs itself");
    this.isUnderWay = true;
    try {
      this.value = this.compute();
    } finally {
      this.isUnderWay = false;
    }
    this.compute = null;
    return this.value;
  }
}
