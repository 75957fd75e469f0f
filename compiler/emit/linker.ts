import type { Identifier } from "estree";
import type { Access } from "../optimize/summary.ts";
import type { GlobalId } from "../resolve/symbols.ts";

/** Gives the JavaScript names that one output module uses, and imports what it does not define. */
export interface Linker {
  /** An export of the runtime. */
  runtime(name: string): Identifier;
  /** A top-level definition. */
  global(id: GlobalId): Identifier;
  /** How many arguments a definition takes at once; 0 for a value. Function values take one at a time. */
  arity(id: GlobalId): number;
  /** Whether a definition is on demand, or has a worker. */
  readonly accessOf: (id: GlobalId) => Access;
  /** A function of all the constructor's fields, or the one value of a constructor that has none. */
  constructorOf(type: GlobalId, name: string): Identifier;
  /** The class of the values of a data type that have this many fields. */
  classOf(type: GlobalId, fieldCount: number): Identifier;
  /** The function with which a type's own module describes it to the boundary. */
  shapeOf(type: GlobalId): Identifier;
  /** An export of the module's foreign file. */
  foreign(name: string): Identifier;
  /** A top-level name that nothing else has. */
  fresh(hint: string): Identifier;
}
