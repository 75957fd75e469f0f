/** What the optimiser tells other modules about one definition or instance. Plain JSON. */
import type { Instance } from "../core/ir.ts";
import type { GlobalId } from "../resolve/symbols.ts";

/** What decides whether a body is worth inlining. */
export interface Facts {
  readonly size: number;
  /** It calls a function that it was given. */
  readonly higherOrder: boolean;
  /** Its result is a function, or a new value that holds one. */
  readonly givesFunction: boolean;
  /** Its result is often a constructor, tuple or record that it has just made. */
  readonly constructs: boolean;
  /** The same, for a type with one constructor, which a loop can carry unboxed. */
  readonly constructsProduct: boolean;
  /** The parameters that it only matches on or reads fields of, so that a caller need not build them. */
  readonly takesApart: readonly number[];
  /** The parameters that it may give as its result, or as the tail of that. */
  readonly handsBack: readonly number[];
  readonly loops: boolean;
  /** It reads a field of codata, or calls a function that does. */
  readonly observes: boolean;
  /** It observes codata in a loop. */
  readonly walks: boolean;
  /** It is one fold that makes a list, and the parameters that it consumes in one fold; see `fuse`. */
  readonly produces: boolean;
  readonly consumes: readonly number[];
  /** The parameters that are lists which it only reads; see `scan-text`. */
  readonly scans: readonly number[];
}

/** How a definition is best reached; see `late/constants.ts` and `workers.ts`. */
export interface Access {
  /** The copy that takes more of its arguments at once. */
  readonly worker: GlobalId | null;
  /** What is exported is a function that gives the value. */
  readonly onDemand: boolean;
  /** The most values on demand that may wait for each other when it is used. */
  readonly nesting: number;
}

export type GlobalSummary =
  | (Access & {
      readonly kind: "value";
      readonly name: string;
      readonly exportName: string;
      readonly arity: number;
      /** It may make a foreign call when called, so calls keep their order and are never dropped. */
      readonly effectful: boolean;
      readonly unfolding: { readonly facts: Facts; readonly code: string } | null;
    })
  | {
      readonly kind: "template";
      readonly name: string;
      readonly dictionaryCount: number;
      readonly code: string;
    }
  | { readonly kind: "instance"; readonly instance: Instance };
