/**
 * The typed tree: names are symbols, and every use of a trait says which dictionary serves it. The
 * checker fills the mutable fields once it knows them. Chains stay flat, as in the syntax tree.
 */
import type { Span } from "../diagnostics/source.ts";
import type { GlobalId, LocalSymbol, ModuleId } from "../resolve/symbols.ts";
import type { Operator } from "../syntax/ast.ts";
import type { Predicate } from "./terms/convert.ts";
import type { Term, Variable } from "./terms/term.ts";
import type { Type } from "./types.ts";

/** Stands for a dictionary that a definition, instance or local `let` is given. Compared by identity. */
export type DictionaryParameter = Predicate;

export type Evidence =
  | { readonly kind: "parameter"; readonly parameter: DictionaryParameter }
  /** A written or derived instance, with one argument for each constraint of its context. */
  | { readonly kind: "instance"; readonly id: GlobalId; readonly arguments: readonly Wanted[] }
  /** The dictionary of a direct parent trait, taken from its child's. */
  | { readonly kind: "parent"; readonly child: Wanted; readonly trait: GlobalId };

/** A constraint to be met. Its evidence is null only until it is solved. */
export interface Wanted extends Predicate {
  evidence: Evidence | null;
}

export interface TypedModule {
  readonly id: ModuleId;
  readonly definitions: readonly Definition[];
  readonly instances: readonly Instance[];
  readonly derivedInstances: readonly DerivedInstance[];
}

/** The inferred type of each local variable of a body, for tools that show it. */
export type LocalTypes = ReadonlyMap<LocalSymbol, { readonly type: Term }>;

export interface Definition {
  readonly id: GlobalId;
  readonly span: Span;
  dictionaryParameters: readonly DictionaryParameter[];
  /** The types that it takes for variables which belong to the folds that it is inferred with. */
  readonly defaults: ReadonlyMap<Variable, Term>;
  readonly body: Expression;
  readonly locals: LocalTypes;
}

export interface Instance {
  readonly id: GlobalId;
  readonly trait: GlobalId;
  /** Null for the instance that gives another one new parents, which is never chosen by type. */
  readonly head: Term | null;
  readonly span: Span;
  dictionaryParameters: readonly DictionaryParameter[];
  readonly parents: readonly { readonly trait: GlobalId; readonly dictionary: Wanted }[];
  readonly methods: readonly Method[];
}

export interface Method {
  readonly name: string;
  readonly span: Span;
  /** For the constraints that the trait gives this method. The body sees the instance's as well. */
  readonly dictionaryParameters: readonly DictionaryParameter[];
  readonly body: Expression;
  readonly locals: LocalTypes;
}

/** `Comparable`, `Ordered` or `Show`, made by the module that needs it. It may refer to itself. */
export interface DerivedInstance {
  readonly id: GlobalId;
  readonly trait: GlobalId;
  dictionaryParameters: readonly DictionaryParameter[];
  readonly shape:
    | { readonly kind: "tuple"; readonly items: readonly Wanted[] }
    | { readonly kind: "record"; readonly labels: readonly string[]; readonly fields: readonly Wanted[] }
    /** `fields` has an entry for each constructor. */
    | { readonly kind: "data"; readonly type: DataShape; readonly fields: readonly (readonly Wanted[])[] };
}

/** A data type's constructors. `nat` is one too, with `Zero` and `Succ`. */
export interface DataShape {
  readonly id: GlobalId;
  readonly constructors: readonly { readonly name: string; readonly arity: number }[];
}

export interface Constructor {
  readonly type: DataShape;
  readonly index: number;
}

export type Literal =
  | {
      readonly kind: "integer";
      readonly magnitude: bigint;
      readonly negative: boolean;
      readonly numeric: Wanted;
    }
  /** The value is already rounded to the type. */
  | { readonly kind: "decimal"; value: number; type: "float" | "double" }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "char"; readonly codePoint: number }
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "unit" };

export interface Field<Value> {
  readonly label: string;
  readonly value: Value;
}

export type Expression = { readonly span: Span } & (
  | { readonly kind: "literal"; readonly literal: Literal }
  | { readonly kind: "local"; readonly symbol: LocalSymbol; readonly dictionaries: readonly Wanted[] }
  | { readonly kind: "global"; readonly id: GlobalId; readonly dictionaries: readonly Wanted[] }
  /** The first dictionary is the trait's, and any others are the method's own. Prefix `-` is `negate`. */
  | { readonly kind: "method"; readonly name: string; readonly dictionaries: readonly Wanted[] }
  | { readonly kind: "constructor"; readonly of: Constructor }
  | { readonly kind: "call"; readonly callee: Expression; readonly arguments: readonly Expression[] }
  | { readonly kind: "field"; readonly record: Expression; readonly label: string }
  | { readonly kind: "observe"; readonly codata: Expression; readonly label: string }
  | { readonly kind: "not"; readonly operand: Expression }
  | {
      readonly kind: "operators";
      readonly associativity: "left" | "right";
      readonly operands: readonly Expression[];
      readonly operators: readonly OperatorUse[];
    }
  | { readonly kind: "tuple"; readonly items: readonly Expression[] }
  | { readonly kind: "list"; readonly items: readonly Expression[] }
  | {
      readonly kind: "record";
      readonly fields: readonly Field<Expression>[];
      readonly rest: Rest<Expression> | null;
    }
  /** The rest is the record that is updated. Its labels leave out the fields that are replaced. */
  | {
      readonly kind: "update";
      readonly fields: readonly Field<Expression>[];
      readonly rest: Rest<Expression>;
    }
  /** `fn`, `fun` in both forms, and `match` with no subject. */
  | { readonly kind: "function"; readonly clauses: readonly Clause[] }
  | { readonly kind: "let"; readonly bindings: readonly Binding[]; readonly body: Expression }
  | {
      readonly kind: "if";
      readonly branches: readonly { readonly condition: Expression; readonly body: Expression }[];
      readonly otherwise: Expression;
    }
  | { readonly kind: "match"; readonly subject: Expression; readonly clauses: readonly Clause[] }
  /** A function of the subject. `fold(e, a) { ... }` is a call of one; a top-level fold's body is one. */
  | { readonly kind: "fold"; readonly clauses: readonly Clause[] }
  /** The body of an `unfold` definition. */
  | {
      readonly kind: "unfold";
      readonly cotype: GlobalId;
      readonly parameters: readonly Pattern[];
      readonly fields: readonly UnfoldField[];
    }
  /** `monad` is null where there is no action before the result. */
  | {
      readonly kind: "do";
      readonly monad: Wanted | null;
      readonly statements: readonly Statement[];
      readonly result: Expression;
    }
  /** In a standard module it names an export of the runtime. A continuation is a `call` round this node. */
  | { readonly kind: "foreign"; readonly name: string; type: Type; readonly arguments: readonly Expression[] }
  /** Stands for something that had an error. A module with one is never lowered. */
  | { readonly kind: "invalid" }
);

export interface OperatorUse {
  readonly name: Operator;
  readonly span: Span;
  /** For the operators that come from a trait. `^` has `Numeric`'s. */
  readonly dictionary: Wanted | null;
}

/** What follows the `|` of a record. */
export interface Rest<Value> {
  readonly value: Value;
  /** Its labels, where its row is closed. */
  labels: readonly string[] | null;
}

export interface UnfoldField extends Field<Expression> {
  /**
   * Null for a plain field. The value of an `@` field gives the first `count` arguments of the unfold, as
   * a tuple if there are several, inside the `wrappers`, outermost first.
   */
  readonly next: { readonly count: number; readonly wrappers: readonly ("Option" | "List")[] } | null;
}

export interface Binding {
  readonly pattern: Pattern;
  /** Only a variable pattern has any. */
  dictionaryParameters: readonly DictionaryParameter[];
  readonly value: Expression;
}

export type Statement =
  | { readonly kind: "action"; readonly pattern: Pattern; readonly action: Expression }
  | { readonly kind: "let"; readonly binding: Binding };

export interface Clause {
  readonly span: Span;
  readonly patterns: readonly Pattern[];
  /** The guard is null where it always holds: none, `otherwise` or `when (true)`. */
  readonly choices: readonly { readonly guard: Expression | null; readonly body: Expression }[];
}

export type Pattern = { readonly span: Span } & (
  | { readonly kind: "wildcard" }
  | { readonly kind: "variable"; readonly symbol: LocalSymbol }
  /** An integer has a `Comparable` dictionary, and says whether its type turned out to be `nat`. */
  | {
      readonly kind: "literal";
      readonly literal: Literal;
      readonly comparable: Wanted | null;
      isNat: boolean;
    }
  | { readonly kind: "constructor"; readonly of: Constructor; readonly arguments: readonly Pattern[] }
  | { readonly kind: "tuple"; readonly items: readonly Pattern[] }
  | { readonly kind: "list"; readonly items: readonly Pattern[]; readonly rest: Pattern | null }
  | {
      readonly kind: "record";
      readonly fields: readonly Field<Pattern>[];
      readonly rest: Rest<Pattern> | null;
    }
  | { readonly kind: "or"; readonly alternatives: readonly Pattern[] }
  | { readonly kind: "as"; readonly pattern: Pattern; readonly symbol: LocalSymbol }
  /** `@x`. Its `fold` is a `global` expression, or null for the fold whose clause this is. */
  | { readonly kind: "folded"; readonly symbol: LocalSymbol; readonly fold: Expression | null }
);
