/** Finished types, as other modules and later phases see them. They are plain JSON. */
import { builtin, type GlobalId } from "../resolve/symbols.ts";

export type Type =
  /** Primitives too, as `builtin("int32")`. A higher-kinded type may lack its last arguments. */
  | { readonly kind: "named"; readonly id: GlobalId; readonly arguments: readonly Type[] }
  /** An index into the variables of the enclosing scheme or declaration. */
  | { readonly kind: "variable"; readonly index: number; readonly arguments: readonly Type[] }
  | { readonly kind: "function"; readonly parameter: Type; readonly result: Type }
  | { readonly kind: "tuple"; readonly items: readonly Type[] }
  /** Fields are sorted by label. An open record's `rest` is the index of its row variable. */
  | { readonly kind: "record"; readonly fields: readonly FieldType[]; readonly rest: number | null }
  /** Means `type`, and keeps the user's name for it. */
  | {
      readonly kind: "alias";
      readonly id: GlobalId;
      readonly arguments: readonly Type[];
      readonly type: Type;
    };

export type PlainType = Exclude<Type, { kind: "alias" }>;

export function unalias(type: Type): PlainType {
  let plain = type;
  while (plain.kind === "alias") plain = plain.type;
  return plain;
}

export function isNamed(type: Type, id: GlobalId): boolean {
  const plain = unalias(type);
  return plain.kind === "named" && plain.id === id;
}

/** The `_` of `Result<_, e>`: a first argument that is left open, so that the type has the kind `* -> *`. */
export const OPEN_ARGUMENT = builtin("_");

export const hasOpenArgument = (type: PlainType): boolean =>
  type.kind === "named" && type.arguments.length > 0 && isNamed(type.arguments[0], OPEN_ARGUMENT);

export interface FieldType {
  readonly label: string;
  readonly type: Type;
}

export interface TypeVariable {
  readonly name: string;
  /** `*` if absent. */
  readonly kind?: OpenKind;
  /** For a row variable, the labels that it may not have. */
  readonly lacks?: readonly string[];
}

export interface Constraint {
  readonly trait: GlobalId;
  readonly type: Type;
}

export interface Scheme {
  readonly variables: readonly TypeVariable[];
  /** A use of the value passes one dictionary for each, in this order. */
  readonly constraints: readonly Constraint[];
  readonly type: Type;
  /** In decimal, if the value is just an integer literal that some number type cannot hold. */
  readonly integer?: string;
}

/** A row is what follows the `|` of a record type. */
export type Kind = "*" | "row" | { readonly parameter: Kind; readonly result: Kind };

/** A value's type may leave a kind open, as `f<a> -> f<a>` does that of `a`. Equal numbers are the same kind. */
export type OpenKind = "*" | "row" | number | { readonly parameter: OpenKind; readonly result: OpenKind };
