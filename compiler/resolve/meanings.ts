/** What the names in one body have been found to mean. */
import type { Span } from "../diagnostics/source.ts";
import type * as ast from "../syntax/ast.ts";
import type { Entry, InvalidName } from "./library.ts";
import { type GlobalId, type LocalSymbol, type ModuleId, moduleOf } from "./symbols.ts";

export interface Local extends LocalSymbol {
  readonly kind: "local";
  readonly span: Span;
  isUsed: boolean;
  /** Where the name means this local. */
  region?: Span;
}

/** A lone `_` in an expression. It names nothing, and the checker reports it. */
export interface Hole extends InvalidName {
  /** Those in scope, the innermost first. */
  readonly locals: readonly Local[];
}

export const isHole = (meaning: Local | Entry): meaning is Hole => "locals" in meaning;

export interface Reference {
  readonly target: GlobalId;
  readonly span: Span;
  /** `name(@x)`, which is the one way to be recursive. */
  readonly inPattern: boolean;
}

export interface ResolvedBody {
  /** For binders as well as uses. An `@x` that may not stand where it does has its pattern here, as invalid. */
  readonly meanings: ReadonlyMap<ast.Node, Local | Entry>;
  /** The uses of the module's own values. */
  readonly references: readonly Reference[];
}

export class Findings implements ResolvedBody {
  readonly meanings = new Map<ast.Node, Local | Entry>();
  readonly references: Reference[] = [];
  private readonly module: ModuleId;

  constructor(module: ModuleId) {
    this.module = module;
  }

  refer(name: ast.QualifiedName, entry: Entry, inPattern: boolean): void {
    this.meanings.set(name, entry);
    if (entry.kind === "value" && moduleOf(entry.id) === this.module) {
      this.references.push({ target: entry.id, span: name.span, inPattern });
    }
  }
}
