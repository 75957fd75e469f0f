/** Names that are unique in a program. All are strings, so they can be stored and compared. */

/** `Utils.Math` in a project, `coal:List` in the standard library. */
export type ModuleId = string;

/** `Utils.Math/square`. Values, types and traits each have their own namespace. */
export type GlobalId = string;

const STANDARD_PREFIX = "coal:";

export const standardModule = (name: string): ModuleId => STANDARD_PREFIX + name;
export const isStandard = (id: ModuleId | GlobalId): boolean => id.startsWith(STANDARD_PREFIX);
export const moduleName = (id: ModuleId): string => (isStandard(id) ? id.slice(STANDARD_PREFIX.length) : id);

export const globalId = (module: ModuleId, name: string): GlobalId => `${module}/${name}`;
export const moduleOf = (id: GlobalId): ModuleId => id.slice(0, id.indexOf("/"));
export const nameOf = (id: GlobalId): string => id.slice(id.indexOf("/") + 1);

/** Declares the built-in traits and types, and owns the ones with no source: the primitives and `List`. */
export const BUILTIN: ModuleId = standardModule("Coal.Builtin");
export const builtin = (name: string): GlobalId => globalId(BUILTIN, name);

/** A local variable: one object for each binder. Both sides of an `or` pattern share theirs. */
export interface LocalSymbol {
  readonly name: string;
  /** Set by the checker if the variable holds a closed record. */
  labels?: readonly string[] | null;
}
