/** The types of generated programs, and the ways to build and take apart their values. */
import { call, type Code, code, joined } from "./code.ts";

export interface Type {
  /** A primitive, the name of a generic type, or `tuple`, `record`, `function`, `numeric` or `opaque`. */
  readonly kind: string;
  readonly parts: readonly Type[];
  /** Equal for equal types. */
  readonly text: string;
  readonly labels?: readonly string[];
}

const primitive = (name: string): Type => ({ kind: name, parts: [], text: name });
const texts = (types: readonly Type[]): string => types.map(({ text }) => text).join(", ");

export const NUMBERS = ["int32", "int64", "bignum", "nat", "float", "double"].map(primitive);
export const [INT32, , , NAT, , DOUBLE] = NUMBERS;
export const [BOOL, STRING, CHAR, UNIT] = ["bool", "string", "char", "unit"].map(primitive);
/** JavaScript's own values, `null` among them. */
export const HANDLE = primitive("Handle");

export const generic = (kind: string, ...parts: Type[]): Type => ({
  kind,
  parts,
  text: `${kind}<${texts(parts)}>`,
});
export const list = (item: Type): Type => generic("List", item);
export const tuple = (...parts: Type[]): Type => ({ kind: "tuple", parts, text: `(${texts(parts)})` });
export const arrow = (from: Type, to: Type): Type => ({
  kind: "function",
  parts: [from, to],
  text: `(${from.text} -> ${to.text})`,
});
export const arrows = (from: readonly Type[], to: Type): Type =>
  from.reduceRight((result, parameter) => arrow(parameter, result), to);

export function record(labels: readonly string[], parts: readonly Type[]): Type {
  const fields = labels.map((label, index) => `${label} : ${parts[index].text}`);
  return { kind: "record", parts, labels, text: `{ ${fields.join(", ")} }` };
}

/** Each type variable has `Ordered` and `Show`; a numeric one has the arithmetic traits too. */
export const typeVariable = (kind: "numeric" | "opaque", text: string): Type => ({ kind, parts: [], text });
export const isVariable = ({ kind }: Type): boolean => kind === "numeric" || kind === "opaque";

export function withClause(variables: readonly Type[]): string {
  const constraints = variables.flatMap(({ kind, text }) =>
    ["Comparable", "Ordered", "Show", ...(kind === "numeric" ? ["Numeric", "Divisible", "Modulo"] : [])].map(
      (trait) => `${trait}<${text}>`,
    ),
  );
  return constraints.length === 0 ? "" : ` with (${constraints.join(", ")})`;
}

export const same = (a: Type, b: Type): boolean => a.text === b.text;
export const isNumber = (type: Type): boolean =>
  type.kind === "numeric" || NUMBERS.some((number) => same(number, type));
export const isMonad = ({ kind }: Type): boolean =>
  ["Option", "List", "State", "IO", "Result"].includes(kind);
/** The same monad, with another result. */
export const giving = (monad: Type, result: Type): Type =>
  generic(monad.kind, result, ...monad.parts.slice(1));
export const partsOf = (type: Type): Type[] => [type, ...type.parts.flatMap(partsOf)];
export const isClosed = (type: Type): boolean => !partsOf(type).some(isVariable);

/** Whether it can be shown and compared. */
export const isPlain = (type: Type): boolean =>
  !partsOf(type).some(({ kind }) =>
    ["function", "State", "IO", "Ticker", "Process", "Handle"].includes(kind),
  );

export function replaceType(type: Type, from: Type, to: Type): Type {
  if (same(type, from)) return to;
  if (type.parts.length === 0) return type;
  const parts = type.parts.map((part) => replaceType(part, from, to));
  if (type.labels) return record(type.labels, parts);
  if (type.kind === "function") return arrow(parts[0], parts[1]);
  return type.kind === "tuple" ? tuple(...parts) : generic(type.kind, ...parts);
}

/** `write` makes a pattern of patterns, and an expression of expressions. */
export interface Variant {
  readonly fields: readonly Type[];
  readonly write: (parts: readonly Code[]) => Code;
}

const named = (name: string, ...fields: Type[]): Variant => ({
  fields,
  write: (parts) => (fields.length === 0 ? name : call(name, ...parts)),
});

/** The first is never recursive. There are none for a type that is not made by constructors. */
export function variantsOf(type: Type): Variant[] {
  const { kind, parts, labels = [] } = type;
  const [a, b] = parts;
  switch (kind) {
    case "bool":
      return [named("false"), named("true")];
    case "nat":
      return [named("Zero"), named("Succ", type)];
    case "tuple":
      return [{ fields: parts, write: (items) => code`(${joined(items)})` }];
    case "record": {
      const write = (items: readonly Code[]): Code =>
        code`{ ${joined(items.map((item, index) => code`${labels[index]} = ${item}`))} }`;
      return [{ fields: parts, write }];
    }
    case "List":
      return [named("[]"), { fields: [a, type], write: ([head, tail]) => code`(${head} :: ${tail})` }];
    case "Option":
      return [named("None"), named("Some", a)];
    case "Result":
      return [named("Ok", a), named("Err", b)];
    case "Box":
    case "Duo":
      return [named(kind, ...parts)];
    case "State":
      return [named("State", arrow(INT32, tuple(a, INT32)))];
    case "Tree":
      return [named("Leaf"), named("Node", type, a, type)];
    case "Term":
      return [
        named("Object"),
        named("Math"),
        named("Symbol", a),
        named("Error", type),
        named("Array", type, type),
        { fields: [type, a], write: ([low, tag]) => code`Proxy({ low = ${low}, tag = ${tag} })` },
      ];
    default:
      return [];
  }
}
