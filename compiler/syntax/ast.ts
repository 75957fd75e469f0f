/**
 * The syntax tree. Chains (operators, `let`s, `else if`s, statements, lists) are arrays, so the tree is
 * only as deep as the source's real nesting and later phases may recurse over it.
 */
import type { Span } from "../diagnostics/source.ts";

export interface Node {
  readonly span: Span;
}

export interface Name extends Node {
  readonly text: string;
}

/** `A.B.f` has the qualifier `A.B`. */
export interface QualifiedName extends Name {
  readonly qualifier: string | null;
}

export interface Module extends Node {
  readonly name: Name;
  readonly doc: string | null;
  /** Null exports everything. */
  readonly exports: readonly Item[] | null;
  readonly imports: readonly Import[];
  readonly definitions: readonly Definition[];
}

/** An entry of an import or export list: `f`, `T`, `T()` or `T(A, B)`. */
export interface Item {
  readonly name: Name;
  readonly members: readonly Name[] | null;
}

export interface Import extends Node {
  readonly module: Name;
  /** Null for `import namespace`. */
  readonly items: readonly Item[] | null;
}

export type Definition =
  | ValueDefinition
  | FoldDefinition
  | UnfoldDefinition
  | DataDefinition
  | AliasDefinition
  | CotypeDefinition
  | TraitDefinition
  | InstanceDefinition
  | InvalidDefinition;

export type ValueDefinition = FunctionDefinition | ClausesDefinition | LetDefinition;

interface Named extends Node {
  /** An operator method's name has no backticks. */
  readonly name: Name;
  readonly doc: string | null;
}

interface Annotated extends Named {
  /** The result's type after a parameter list, and otherwise the whole type. */
  readonly annotation: Type | null;
  readonly constraints: readonly Constraint[];
}

/** `fun f()` has one parameter, the unit pattern. So have `fn()` and an `unfold` with none. */
export interface FunctionDefinition extends Annotated {
  readonly kind: "function";
  readonly parameters: readonly Pattern[];
  readonly body: Expression;
}

export interface ClausesDefinition extends Annotated {
  readonly kind: "clauses";
  readonly clauses: readonly Clause[];
}

export interface LetDefinition extends Annotated {
  readonly kind: "let";
  readonly body: Expression;
}

export interface FoldDefinition extends Annotated {
  readonly kind: "fold";
  readonly clauses: readonly Clause[];
}

export interface UnfoldDefinition extends Annotated {
  readonly kind: "unfold";
  readonly parameters: readonly Pattern[];
  readonly fields: readonly {
    readonly label: Name;
    readonly corecursive: boolean;
    readonly value: Expression;
  }[];
}

export interface DataDefinition extends Named {
  readonly kind: "data";
  readonly parameters: readonly Name[];
  readonly constructors: readonly { readonly name: Name; readonly fields: readonly Type[] }[];
}

export interface AliasDefinition extends Named {
  readonly kind: "alias";
  readonly parameters: readonly Name[];
  readonly type: Type;
}

export interface CotypeDefinition extends Named {
  readonly kind: "cotype";
  readonly parameters: readonly Name[];
  readonly fields: readonly Field<Type>[];
}

export interface TraitDefinition extends Named {
  readonly kind: "trait";
  readonly parameter: Name;
  readonly parameterKind: Kind | null;
  readonly parents: readonly Constraint[];
  readonly methods: readonly MethodSignature[];
}

/** It has no annotation only if that did not parse. */
export type MethodSignature = Annotated;

/** Also `trait Show<Option<a>> { fun ... = ... }`. */
export interface InstanceDefinition extends Node {
  readonly kind: "instance";
  readonly head: Constraint;
  readonly constraints: readonly Constraint[];
  readonly methods: readonly ValueDefinition[];
  /** After a syntax error, one that seems to be missing may only have been unreadable. */
  readonly mayLackMethods: boolean;
}

/**
 * A definition that did not parse, with the names it seems to declare, so that their uses give no errors. What
 * could be salvaged of it comes just before it, and its names are not repeated here.
 */
export interface InvalidDefinition extends Node {
  readonly kind: "invalid";
  readonly values: readonly Name[];
  readonly types: readonly Name[];
  readonly constructors: readonly Name[];
  /** The trait, if this seems to be an instance. */
  readonly instanceOf: Name | null;
}

export interface Constraint extends Node {
  readonly trait: QualifiedName;
  readonly type: Type;
}

/** `*` has no parameters. */
export interface Kind extends Node {
  readonly parameters: readonly Kind[];
}

export interface Field<Value> {
  readonly label: Name;
  readonly value: Value;
}

export type Type = Node &
  (
    | { readonly kind: "named"; readonly name: QualifiedName; readonly arguments: readonly Type[] }
    | { readonly kind: "variable"; readonly name: Name; readonly arguments: readonly Type[] }
    | { readonly kind: "function"; readonly parameter: Type; readonly result: Type }
    | { readonly kind: "tuple"; readonly items: readonly Type[] }
    | { readonly kind: "record"; readonly fields: readonly Field<Type>[]; readonly rest: Name | null }
  );

/** A `-` directly before a number is part of the literal. */
export type Literal =
  | { readonly kind: "integer"; readonly magnitude: bigint; readonly negative: boolean }
  /** `value` is the nearest double. The nearest float has to be found from the `digits`, or it would be rounded twice. */
  | {
      readonly kind: "decimal";
      readonly value: number;
      readonly digits: string;
      readonly floatSuffix: boolean;
    }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "char"; readonly codePoint: number }
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "unit" };

// prettier-ignore
export type Operator =
  | "<<" | "^" | "*" | "/" | "%" | "+" | "-" | "<>" | "++" | "+++" | "::"
  | "==" | "!=" | "<" | ">" | "<=" | ">=" | "&&" | "||" | "|." | ".|" | "$." | ".$" | ">>";

export type Expression = Node &
  (
    | { readonly kind: "literal"; readonly literal: Literal }
    | { readonly kind: "variable"; readonly name: QualifiedName }
    /** `A.B` with no such namespace imported is for the resolver to report. */
    | { readonly kind: "constructor"; readonly name: QualifiedName }
    /** `f()` has one argument, the unit literal. */
    | { readonly kind: "call"; readonly callee: Expression; readonly arguments: readonly Expression[] }
    | { readonly kind: "field"; readonly record: Expression; readonly label: Name }
    | { readonly kind: "observe"; readonly codata: Expression; readonly label: Name }
    /** `record{ label = value }`. */
    | { readonly kind: "update"; readonly record: Expression; readonly fields: readonly Field<Expression>[] }
    /**
     * `_.label`, with all that is chained to it. The `parameter` is the very name that the body starts with. Where
     * the program has something of its own named `_`, the section is just its body.
     */
    | { readonly kind: "section"; readonly parameter: QualifiedName; readonly body: Expression }
    | { readonly kind: "prefix"; readonly operator: "-" | "!"; readonly operand: Expression }
    /** A run of operators of one precedence, with one more operand than operators. */
    | {
        readonly kind: "operators";
        readonly associativity: "left" | "right";
        readonly operands: readonly Expression[];
        readonly operators: readonly { readonly name: Operator; readonly span: Span }[];
      }
    | { readonly kind: "annotated"; readonly value: Expression; readonly type: Type }
    | { readonly kind: "tuple"; readonly items: readonly Expression[] }
    | { readonly kind: "list"; readonly items: readonly Expression[] }
    | {
        readonly kind: "record";
        readonly fields: readonly Field<Expression>[];
        readonly rest: Expression | null;
      }
    | { readonly kind: "lambda"; readonly parameters: readonly Pattern[]; readonly body: Expression }
    /** `let a = 1 in let b = 2 in c` is one node. */
    | { readonly kind: "let"; readonly bindings: readonly Binding[]; readonly body: Expression }
    | {
        readonly kind: "if";
        readonly branches: readonly { readonly condition: Expression; readonly body: Expression }[];
        readonly otherwise: Expression;
      }
    /** With no subject it is a function. */
    | { readonly kind: "match"; readonly subject: Expression | null; readonly clauses: readonly Clause[] }
    /** The first argument is the subject. */
    | {
        readonly kind: "fold";
        readonly arguments: readonly Expression[];
        readonly clauses: readonly Clause[];
      }
    | { readonly kind: "do"; readonly statements: readonly Statement[] }
    | {
        readonly kind: "foreign";
        readonly name: Name;
        readonly type: Type;
        readonly arguments: readonly Expression[];
        readonly continuation: Expression | null;
      }
    /** A body that did not parse. */
    | { readonly kind: "invalid" }
  );

/** `let f(x) : t = e` binds the variable `f` to a lambda whose body is `e : t`. */
export interface Binding extends Node {
  readonly pattern: Pattern;
  readonly value: Expression;
}

export type Statement = Node &
  (
    | { readonly kind: "action"; readonly pattern: Pattern | null; readonly action: Expression }
    | { readonly kind: "let"; readonly binding: Binding }
  );

export interface Clause extends Node {
  /** Several only in the clause form of `fun`. */
  readonly patterns: readonly Pattern[];
  /** The guard is null for `otherwise` and for a clause with no `when`. */
  readonly choices: readonly { readonly guard: Expression | null; readonly body: Expression }[];
}

export type Pattern = Node &
  (
    | { readonly kind: "wildcard" }
    | { readonly kind: "variable"; readonly name: Name }
    | { readonly kind: "literal"; readonly literal: Literal }
    | { readonly kind: "constructor"; readonly name: QualifiedName; readonly arguments: readonly Pattern[] }
    | { readonly kind: "tuple"; readonly items: readonly Pattern[] }
    /** `[a, b]` has no rest; `a :: b :: rest` has. */
    | { readonly kind: "list"; readonly items: readonly Pattern[]; readonly rest: Pattern | null }
    /** `{ n }` and `{ n : t }` are written out as `{ n = n }` and `{ n = n : t }`. */
    | { readonly kind: "record"; readonly fields: readonly Field<Pattern>[]; readonly rest: Pattern | null }
    | { readonly kind: "or"; readonly alternatives: readonly Pattern[] }
    | { readonly kind: "as"; readonly pattern: Pattern; readonly name: Name }
    | { readonly kind: "annotated"; readonly pattern: Pattern; readonly type: Type }
    /** `@name`, or `fold(@name)`. */
    | { readonly kind: "folded"; readonly name: Name; readonly fold: QualifiedName | null }
  );
