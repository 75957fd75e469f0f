/** What name resolution needs to know of other modules. */
import type { GlobalId, ModuleId } from "./symbols.ts";

/** An export may name something that the module imported. */
export type Export =
  | { readonly kind: "value" | "trait"; readonly name: string; readonly id: GlobalId }
  /** A cotype that its own module exports as `T()` hides its fields. */
  | { readonly kind: "type"; readonly name: string; readonly id: GlobalId; readonly hidesFields?: true }
  | { readonly kind: "constructor"; readonly name: string; readonly type: GlobalId }
  | { readonly kind: "method"; readonly name: string; readonly trait: GlobalId };

/** Traits share the namespace of types, and methods that of values. */
export type Namespace = "values" | "types" | "constructors";

/** A name whose definition or import had an error. Its uses give no more errors. */
export interface InvalidName {
  readonly kind: "invalid";
  readonly name: string;
  readonly namespace: Namespace;
}

export type Entry = Export | InvalidName;

export interface Library {
  resolveImport(name: string): ModuleId | null;
  exportsOf(module: ModuleId): readonly Entry[];
  /** Whether the module defines the name, exported or not. */
  defines(module: ModuleId, name: string): boolean;
  /** The fields of another module's cotype, and none for any other type. */
  labelsOf(type: GlobalId): readonly string[];
  standardExports(): ReadonlyMap<string, readonly string[]>;
}
