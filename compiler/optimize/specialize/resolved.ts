/** A dictionary with its parameters filled in: an instance, or a record that a variable holds at run time. */
import type { Atom } from "../../core/ir.ts";
import type { GlobalId } from "../../resolve/symbols.ts";

export interface Applied {
  readonly kind: "applied";
  readonly id: GlobalId;
  readonly arguments: readonly Resolved[];
  /** The same number for the same dictionary; null if part of it is known only at run time. */
  readonly number: number | null;
  readonly depth: number;
  readonly size: number;
}

export type Resolved =
  | Applied
  | {
      readonly kind: "dynamic";
      readonly atom: Atom;
      readonly number: null;
      readonly depth: 0;
      readonly size: 0;
    };

export const dynamic = (atom: Atom): Resolved => ({ kind: "dynamic", atom, number: null, depth: 0, size: 0 });

export const sizeOf = (dictionaries: readonly Resolved[]): number =>
  dictionaries.reduce((total, { size }) => total + size, 0);

export function keyOf(id: GlobalId, dictionaries: readonly Resolved[]): string | null {
  return dictionaries.every(({ number }) => number !== null)
    ? `${id} ${dictionaries.map(({ number }) => number).join()}`
    : null;
}
