/** What the checker learns and a build has no use for. It is kept only for a caller that hands one in. */
import type { Local } from "../resolve/meanings.ts";
import type * as ast from "../syntax/ast.ts";
import type { LocalScheme } from "./infer/inference.ts";
import type { Term } from "./terms/term.ts";

/** A definition that is checked again overwrites what its earlier run recorded. */
export class TypeRecording {
  /** For an expression or a pattern, the type that its surroundings ask for. For a name, the type at that use. */
  readonly types = new Map<ast.Node, Term>();
  readonly locals = new Map<Local, LocalScheme>();
}
