/** What a phase knows of how to mend a problem. It is plain JSON, and `fixes/` turns it into edits. */

export type Remedy =
  /** The text that was probably meant, for the whole span. */
  | { readonly kind: "spelling"; readonly text: string }
  /** A name to look for in other modules. It is what the span says, or was meant to say. */
  | { readonly kind: "import"; readonly noun: Noun; readonly name: string }
  /** A label of the record, or the record pattern, that the span is. */
  | { readonly kind: "label"; readonly written: string; readonly meant: string }
  /** The qualifier with which the span starts. */
  | { readonly kind: "namespace"; readonly name: string }
  | ({ readonly kind: "clauses" } & MissingClauses)
  | { readonly kind: "methods"; readonly names: readonly string[] }
  /** The names in scope that fit a hole. */
  | { readonly kind: "hole"; readonly names: readonly string[] };

export type Noun = "name" | "type" | "constructor" | "trait";

export interface MissingClauses {
  /** In `#0(_, #1)`, the numbers stand for `constructors`, which the module may have to import or qualify. */
  readonly patterns: readonly string[];
  readonly constructors: readonly { readonly name: string; readonly type: string }[];
  /** Whether the patterns are only some of those that are missing. */
  readonly isPartial: boolean;
}
