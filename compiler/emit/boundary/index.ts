/**
 * The checked boundary between JavaScript and Coal. It is kept apart from the calling convention that Coal code
 * uses among itself, which it learns from the linker. runtime/boundary does the work at run time.
 */
import type * as es from "estree";
import type { Type } from "../../check/types.ts";
import type { Linker } from "../linker.ts";
import { ForeignCalls } from "./foreign.ts";
import { KeyOrders } from "./key-orders.ts";
import type { KeyTypes } from "./key-types.ts";
import { Makers } from "./makers.ts";
import { Shapes } from "./shapes.ts";
import { wrapExports, type WrappedExports } from "./wrappers.ts";

export { emitDeclarations } from "./declarations.ts";
export { KeyTypes } from "./key-types.ts";
export { exportInstantiations } from "./offers.ts";

export interface Boundary {
  /** A function that takes `argumentCount` Coal values at once and makes the foreign call. */
  foreignFunction(name: string, type: Type, argumentCount: number): es.Expression;
  /** These statements go after the module's definitions. */
  exports(): WrappedExports;
  /** What the other two referred to. Ask last; these statements need nothing else at load time, so they can go first. */
  descriptors(): es.Statement[];
}

/** With `hasExports`, the project's other modules have them too. */
export function createBoundary(keys: KeyTypes, linker: Linker, hasExports: boolean): Boundary {
  const { types } = keys;
  const makers = new Makers(linker);
  const shapes = new Shapes(types, makers, linker, hasExports);
  const orders = new KeyOrders(keys, shapes, linker);
  const foreignCalls = new ForeignCalls(shapes, orders, linker);
  return {
    foreignFunction: (name, type, argumentCount) => foreignCalls.functionFor(name, type, argumentCount),
    exports: () => wrapExports({ types, makers, shapes, orders, linker }),
    descriptors: () => [...makers.declarations(), ...orders.declarations, ...foreignCalls.declarations],
  };
}
