/** What the checker learns and a build has no use for. It is kept only for a caller that hands one in. */
import type { Local, ResolvedBody } from "../resolve/meanings.ts";
import type { Entry } from "../resolve/library.ts";
import type * as ast from "../syntax/ast.ts";
import type { LocalScheme } from "./infer/inference.ts";
import type { Term } from "./terms/term.ts";

/** A definition that is checked again overwrites what its earlier run recorded. */
export class TypeRecording {
  /** What the surroundings ask of an expression, a pattern or a definition, and what a name gives at its use. */
  readonly types = new Map<ast.Node, Term>();
  readonly locals = new Map<Local, LocalScheme>();
  readonly meanings = new Map<ast.Node, Local | Entry>();

  addMeanings(body: ResolvedBody): void {
    for (const [node, meaning] of body.meanings) this.meanings.set(node, meaning);
  }
}
