/**
 * Core: a small untyped language in A-normal form, with join points (Maurer et al., "Compiling without
 * continuations", 2017). Every operand is an atom and every binder is unique, so code moves freely. A
 * block is a flat list, so a long chain in the source does not make a deep tree.
 */
import type { Constructor } from "../check/typed.ts";
import type { Type } from "../check/types.ts";
import type { Position, Span } from "../diagnostics/source.ts";
import type { GlobalId, ModuleId } from "../resolve/symbols.ts";

/** A variable or a jump label, compared by identity. The counts are written by `countUses`. */
export interface Local {
  readonly kind: "local";
  /** A hint for the output; empty for a temporary. */
  name: string;
  /** Its labels, if it is known to hold a closed record. */
  labels: readonly string[] | null;
  uses: number;
  /** The uses that call it. */
  calls: number;
  /** The uses that only match on it or read a field. */
  inspections: number;
  /** The block of its binder. */
  home: Block | null;
  /** That same block if it is used there, and otherwise the block of one of its uses. */
  usedIn: Block | null;
  /** Whether a function or continuation with one use may move to that use. */
  movable: boolean;
}

export interface Global {
  readonly kind: "global";
  readonly id: GlobalId;
}

export type Primitive = number | bigint | string | boolean | undefined;

export interface Literal {
  readonly kind: "literal";
  readonly value: Primitive;
}

/** A constructor with no fields. */
export interface Constant {
  readonly kind: "constant";
  readonly of: Constructor;
}

export type Atom = Local | Global | Literal | Constant;

/** A property of the JavaScript object that holds a value. */
export type Key = string | number;

export type Shape =
  | { readonly kind: "data"; readonly keys: readonly Key[]; readonly of: Constructor }
  | { readonly kind: "tuple" | "record"; readonly keys: readonly Key[] };

/** Where an error would be thrown from. Library code has none, and takes its caller's when inlined. */
export interface ThrowPlace extends Position {
  readonly module: ModuleId;
}

export type Dictionary =
  | { readonly kind: "parameter"; readonly index: number }
  | { readonly kind: "instance"; readonly id: GlobalId; readonly arguments: readonly Dictionary[] }
  | { readonly kind: "parent"; readonly child: Dictionary; readonly trait: GlobalId };

interface Operands {
  readonly operands: readonly Atom[];
}

/** Calls an export of the runtime. */
export interface PrimitiveCall extends Operands {
  readonly kind: "primitive";
  readonly name: string;
  readonly place: ThrowPlace | null;
}

/** The first operand is the function. It may get fewer or more arguments than it has parameters. */
export interface Call extends Operands {
  readonly kind: "call";
  readonly place: ThrowPlace | null;
}

export interface Build extends Operands {
  readonly kind: "build";
  readonly shape: Shape;
}

export interface Select extends Operands {
  readonly kind: "select";
  readonly key: Key;
}

/** A constrained global, or a method of the first dictionary. Specialisation removes these. */
export interface Overloaded extends Operands {
  readonly kind: "overloaded";
  readonly target: Global | { readonly kind: "method"; readonly name: string };
  readonly dictionaries: readonly Dictionary[];
}

export type Operation =
  | PrimitiveCall
  | Call
  | Build
  | Select
  | Overloaded
  /** Copies a record whose other labels are unknown, setting the labels to the later operands. */
  | (Operands & { readonly kind: "extend"; readonly labels: readonly string[] })
  | (Operands & { readonly kind: "restrict"; readonly labels: readonly string[] })
  | (Operands & { readonly kind: "observe"; readonly label: string })
  /** A call that is put off until it is forced, and made at most once: an `@` variable. */
  | (Operands & { readonly kind: "lazy" })
  | (Operands & { readonly kind: "force" })
  /** The first operand is a label. Jumps stand only in tail position. */
  | (Operands & { readonly kind: "jump" })
  /** Sets a field of the first operand. Only the last passes write these. */
  | (Operands & { readonly kind: "fill"; readonly key: Key })
  /** Makes a closure of a recursive global that counts depth, and calls a function that may be one. */
  | (Operands & { readonly kind: "resumable" | "resume" });

export interface Lambda extends Operands {
  readonly kind: "lambda";
  readonly parameters: readonly Local[];
  readonly body: Block;
}

export type Test = Literal | Constant;

export interface Case {
  /** Any of these leads to the body. A `constant` test may name a constructor with fields. */
  readonly tests: readonly Test[];
  readonly body: Block;
}

/** The operand is the subject. With no `otherwise`, some case is sure to hold. */
export interface Match extends Operands {
  readonly kind: "match";
  readonly cases: readonly Case[];
  readonly otherwise: Block | null;
}

/** What is bound to a label. */
interface Labelled extends Operands {
  readonly label: Local;
  readonly parameters: readonly Local[];
  readonly body: Block;
  /** A parameter holds the state of a machine, so not even its uses tell what type it has. */
  readonly hasHiddenTypes: boolean;
}

/** A jump to the label, from the body, goes on with the continuation. */
export interface Join extends Labelled {
  readonly kind: "join";
  readonly continuation: Block;
}

/** A recursive function, applied at once to the operands. `recur` calls its label; `loop` jumps to it. */
export interface Recursion extends Labelled {
  readonly kind: "recur" | "loop";
  /** Whether a parameter may have another type at each level. */
  readonly polymorphic: boolean;
}

export interface Codata extends Operands {
  readonly kind: "codata";
  readonly cotype: GlobalId;
  readonly fields: readonly { readonly label: string; readonly body: Block }[];
}

export type Expression = Atom | Operation | Lambda | Match | Join | Recursion | Codata;

export interface Binding {
  readonly local: Local;
  value: Expression;
}

export interface Block {
  bindings: Binding[];
  result: Expression;
}

export interface Definition {
  readonly id: GlobalId;
  /** A hint for the output. */
  readonly name: string;
  body: Block;
  /** It is never inlined. */
  readonly opaque?: boolean;
}

/** A definition as lowered. One that takes dictionaries is only ever emitted as a specialised copy. */
export interface Template extends Definition {
  readonly dictionaryCount: number;
}

export interface Instance {
  readonly id: GlobalId;
  /** For an instance that each module makes for itself: a text that the copies which behave alike have in common. */
  readonly sharedKey?: string;
  readonly trait: GlobalId;
  readonly dictionaryCount: number;
  readonly parents: readonly { readonly trait: GlobalId; readonly dictionary: Dictionary }[];
  /** Each is the definition `methodId(id, name)`, which takes the instance's dictionaries and then its own. */
  readonly methods: readonly { readonly name: string; readonly dictionaryCount: number }[];
}

/** A function of `arity` arguments that calls an export of the module's foreign file. */
export interface Foreign {
  readonly id: GlobalId;
  readonly name: string;
  readonly type: Type;
  readonly arity: number;
  readonly span: Span;
  readonly place: ThrowPlace | null;
}

export interface CoreModule {
  readonly id: ModuleId;
  readonly templates: readonly Template[];
  readonly instances: readonly Instance[];
  readonly foreigns: readonly Foreign[];
}
