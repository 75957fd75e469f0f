import type * as es from "estree";
import type { Codata, Local, ThrowPlace } from "../core/ir.ts";
import type { GlobalId } from "../resolve/symbols.ts";
import type { ModuleLinker } from "./module-linker.ts";

/** What the code of one function needs from its module. */
export interface Surroundings {
  readonly linker: ModuleLinker;
  readonly effectful: boolean;
  /** The generator twin of a function that counts its depth, or undefined for any other global. */
  twinOf(id: GlobalId): es.Identifier | undefined;
  /** The class for a codata expression, and the variables that its constructor takes. */
  codataClass(codata: Codata): { readonly name: es.Identifier; readonly captured: readonly Local[] };
}

/** How the code being written makes recursive calls: on the engine's stack at a depth, or by yielding them. */
export type Recursing =
  { readonly kind: "native"; readonly depth: es.Expression } | { readonly kind: "yield" } | null;

export function placed<Node extends es.Node>(node: Node, place: ThrowPlace | null): Node {
  if (place) node.loc = { source: place.module, start: place, end: place };
  return node;
}
