/** What the compiler knows about dictionaries and the built-in traits. */
import type { DataShape } from "../check/typed.ts";
import { BUILTIN, builtin, type GlobalId, moduleOf, nameOf } from "../resolve/symbols.ts";
import type { Atom, Binding, Constant, Dictionary, Expression, ThrowPlace } from "./ir.ts";
import {
  bind,
  call,
  constant,
  FALSE,
  global,
  just,
  literal,
  match,
  overloaded,
  primitive,
  TRUE,
} from "./make.ts";

export const methodId = (instance: GlobalId, name: string): GlobalId => `${instance}.${name}`;

/** What an instance is for, as part of a JavaScript name: `Tree` for `Show<Tree<a>>`. */
export function headHint(instance: GlobalId): string {
  const head = nameOf(instance).replace(/^[^<]*</, "");
  return head.startsWith("(")
    ? "tuple"
    : head.startsWith("{")
      ? "record"
      : (/(\w+)(?:<|>|$)/.exec(head)?.[1] ?? "");
}

/** The primitive type that a standard instance is for, or null for any other dictionary. */
export function primitiveTypeOf(dictionary: Dictionary): string | null {
  if (dictionary.kind !== "instance" || moduleOf(dictionary.id) !== BUILTIN) return null;
  return /<(int32|int64|bignum|nat|float|double|char)>$/.exec(dictionary.id)?.[1] ?? null;
}

export function method(name: string, dictionaries: readonly Dictionary[]): Expression {
  const [own] = dictionaries;
  const isPlain = dictionaries.length === 1 && own.kind === "instance" && own.arguments.length === 0;
  if (isPlain && !isComparison(name)) return global(methodId(own.id, name));
  return overloaded({ kind: "method", name }, dictionaries);
}

export function callMethod(
  name: string,
  dictionary: Dictionary,
  args: readonly Atom[],
  out: Binding[],
  place: ThrowPlace | null = null,
): Expression {
  if (isComparison(name) && dictionary.kind === "instance") return comparison(name, dictionary, args, out);
  return call(bind(out, method(name, [dictionary])), args, place);
}

const ORDERING: DataShape = {
  id: builtin("Ordering"),
  constructors: ["LessThan", "EqualTo", "GreaterThan"].map((name) => ({ name, arity: 0 })),
};
export const [LESS_THAN, EQUAL_TO, GREATER_THAN]: readonly Constant[] = [0, 1, 2].map((index) =>
  constant({ type: ORDERING, index }),
);

/**
 * Hidden methods of `Ordered`, under names that no written method can have. They are not just `compare`, because
 * NaN makes all four false.
 */
const COMPARISON_KINDS = {
  "is <": { isLess: true, isStrict: true },
  "is <=": { isLess: true, isStrict: false },
  "is >": { isLess: false, isStrict: true },
  "is >=": { isLess: false, isStrict: false },
};
export type Comparison = keyof typeof COMPARISON_KINDS;
export const COMPARISONS = Object.keys(COMPARISON_KINDS);

export const isComparison = (name: string): name is Comparison => COMPARISONS.includes(name);

export function comparison(
  name: Comparison,
  instance: Dictionary,
  [a, b]: readonly Atom[],
  out: Binding[],
): Expression {
  const { isLess, isStrict } = COMPARISON_KINDS[name];
  if (primitiveTypeOf(instance))
    return primitive(isStrict ? "less" : "lessOrEqual", isLess ? [a, b] : [b, a]);
  const order = bind(out, callMethod("compare", instance, [a, b], out));
  const decisive = isStrict === isLess ? LESS_THAN : GREATER_THAN;
  return match(order, [{ tests: [decisive], body: just(literal(isStrict)) }], just(isStrict ? FALSE : TRUE));
}
