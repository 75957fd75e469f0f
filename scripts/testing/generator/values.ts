/** Literals, and type-directed glue that makes one value depend on another, so that wrong ones show. */
import { call, type Code, code, joined } from "./code.ts";
import type { Scope } from "./scope.ts";
import { INT32, isNumber, isPlain, isVariable, NAT, same, type Type, variantsOf } from "./types.ts";

const EDGES = new Map(
  Object.entries({
    int32: "2147483647 -2147483648 65536 46341 -1 0x7FFF0001",
    int64: "9223372036854775807 -9223372036854775808 4294967296 9007199254740993 2147483648 -1",
    bignum: "123456789012345678901234567890 -9223372036854775809 18446744073709551616 -1",
    nat: "2147483648 4294967297 255 1000 65536 100 31 9007199254740991",
    float: "0.1 -0.0 16777217.0 3.4e38 1e-45 -2.5 0.5",
    double: "0.1 -0.0 1e308 5e-324 1e21 -2.5 9007199254740993.0 2147483648.5",
    string: String.raw`"" "a" "ab" "é😀" "\u{FFFF}" "\"\\\n" "${"${}`"}" "\u{2028}" "*/" "12"`,
    char: String.raw`'a' 'Z' '0' '\n' '\'' '😀' '\u{FFFF}' '\0'`,
  }).map(([kind, texts]) => [kind, texts.split(" ")]),
);

/** Also a pattern. Null for a type with no literals. */
export function literal(type: Type, { choices }: Scope): string | null {
  const edges = EDGES.get(type.kind);
  if (edges && (!isNumber(type) || choices.chance(20))) return choices.pick(edges);
  if (!isNumber(type)) return null;
  return String(choices.between(type.kind === "nat" || type.kind === "numeric" ? 0 : -2, 7));
}

const witness = (type: Type, scope: Scope): string =>
  scope.witnesses.find((variable) => same(variable.type, type))!.name;

/** The value made by the constructor at `index`, or in the one plain way for a type that has none. */
function construct(type: Type, scope: Scope, index: number, part: (type: Type) => Code): Code {
  const [a, b] = type.parts;
  if (type.kind === "function") return code`(fn(_ : ${a}) => ${part(b)})`;
  if (type.kind === "IO") return code`(pure(${part(a)}) : ${type})`;
  if (type.kind === "Ticker") return code`steady(${part(a)}, 0)`;
  if (type.kind === "Process") return code`Codata.Machine.process(${part(a)}, fn(_ : int32) => identity)`;
  if (type.kind === "Handle") return call("handle", part(INT32));
  if (isVariable(type)) return witness(type, scope);
  const variant = variantsOf(type).at(index);
  if (!variant) return "()";
  const value = variant.write(variant.fields.map(part));
  return variant.fields.length === 0 || type.kind === "Result" ? code`(${value} : ${type})` : value;
}

export function simplest(type: Type, scope: Scope): Code {
  if (isNumber(type)) return code`(1 : ${type})`;
  return EDGES.get(type.kind)?.[0] ?? construct(type, scope, 0, (part) => simplest(part, scope));
}

/** A literal or a constructor, with any parts. */
export function introduce(type: Type, scope: Scope): Code {
  const { choices } = scope;
  const text = literal(type, scope);
  if (text !== null && !isNumber(type)) return text;
  // A digit fits whichever number type is inferred for it.
  if (text !== null)
    return /^\d$/.test(text) ? `(${text}${scope.annotation(type)})` : code`(${text} : ${type})`;
  const [a, b] = type.parts;
  if (type.kind === "function") {
    if (b.kind !== "function" || choices.chance(30)) return scope.lambda([a], (inner) => inner.of(b));
    return scope.lambda([a, b.parts[0]], (inner) => inner.of(b.parts[1]));
  }
  if (type.kind === "List" && choices.chance(85))
    return code`[${joined(choices.several(1, 4, () => scope.resized(scope.size / 2).of(a)))}]`;
  if (type.kind === "Process") {
    const step = scope.lambda([INT32, a], (inner, _, state) => merge(a, state, inner.of(a), inner));
    return call("Codata.Machine.process", scope.of(a), step);
  }
  const build = (depth: number): Code => {
    const count = variantsOf(type).length;
    const index = depth === 0 || count === 0 ? 0 : Math.min(choices.between(0, count + 1), count - 1);
    return construct(type, scope, index, (part) =>
      same(part, type) ? build(depth - 1) : scope.resized(scope.size / (4 - depth)).of(part),
    );
  };
  return build(type.kind === "Tree" || type.kind === "Term" ? choices.between(1, 3) : 3);
}

/** An `int32` that depends on as much of the value as it can. */
function digest(type: Type, value: Code, scope: Scope): Code {
  const [a, b] = type.parts;
  const mix = (parts: readonly Code[]): Code =>
    parts.length === 0 ? "(5 : int32)" : parts.reduce((sum, part) => code`(${sum} * 31 + ${part})`);
  if (type.kind === "int32") return value;
  if (isNumber(type) && !isVariable(type)) return call(`Number.${type.kind}_to_int32`, value);
  if (type.kind === "string") return call("checksum", value);
  if (type.kind === "Handle") return call("weight", value);
  if (type.kind === "char") return call("Char.ord", value);
  if (type.kind === "function") return digest(b, call(value, scope.small(a)), scope);
  if (type.kind === "Ticker") return digest(a, code`(${value} : ${type}).Later.Now`, scope);
  if (type.kind === "Process")
    return digest(a, code`Codata.Machine.observe(Codata.Machine.receive(3, ${value}))`, scope);
  const variants = variantsOf(type);
  if (variants.length === 0 || (isPlain(type) && (type.kind === "Term" || scope.choices.chance(10))))
    return isPlain(type) ? code`checksum(show(${value}))` : "(0 : int32)";
  const clauses = variants.map(({ fields, write }) => {
    const names = fields.map((field) => scope.fresh(field).name);
    const isInner = (index: number): boolean => same(fields[index], type);
    const parts = names.map((name, index) => (isInner(index) ? name : digest(fields[index], name, scope)));
    const body = variants.length === 2 && type.kind === "bool" && write([]) === "true" ? "6" : mix(parts);
    return code`| ${write(names.map((name, index) => (isInner(index) ? `@${name}` : name)))} => ${body}`;
  });
  const keyword = variants.some(({ fields }) => fields.some((field) => same(field, type))) ? "fold" : "match";
  return code`(${keyword}(${value}) { ${joined(clauses, " ")} })`;
}

/** A value that depends on the `int32` variable `seed`. */
function grow(type: Type, seed: string, scope: Scope): Code {
  if (type.kind === "int32") return seed;
  if (same(type, NAT)) return code`pack(${seed} % 100)`;
  if (isNumber(type)) return code`(from_int32(${seed} % 1000) : ${type})`;
  if (type.kind === "bool") return code`(${seed} % 3 == 0)`;
  if (type.kind === "string") return call("show", seed);
  if (type.kind === "char") return code`Char.chr(${seed} % 20 + 80)`;
  return construct(type, scope, -1, (part) =>
    same(part, type) ? simplest(part, scope) : grow(part, seed, scope),
  );
}

export function convert(from: Type, to: Type, value: Code, scope: Scope): Code {
  if (same(from, to)) return value;
  if (to.kind === "string" && isPlain(from)) return call("show", value);
  if (isNumber(from) && isNumber(to) && !isVariable(from) && !isVariable(to) && to.kind !== "nat")
    return call(`Number.${from.kind}_to_${to.kind}`, value);
  const number = digest(from, value, scope);
  return same(to, INT32) ? number : scope.let(INT32, number, (seed, inner) => grow(to, seed, inner));
}

/** A value that depends on both, and on their order. */
export function merge(type: Type, left: Code, right: Code, scope: Scope): Code {
  const [a, b] = type.parts;
  if (isNumber(type)) return code`(${left} ${scope.choices.pick(["* 3 +", "+", "-"])} ${right})`;
  if (type.kind === "string") return code`(${left} +++ ${right})`;
  if (type.kind === "List") return code`(${left} ++ ${right})`;
  if (type.kind === "bool") return code`(${left} ${scope.choices.pick(["!=", "&&", "||"])} ${right})`;
  if (type.kind === "Tree") return call("Node", left, scope.small(a), right);
  if (type.kind === "Term") return call("Array", left, right);
  if (type.kind === "function")
    return scope.lambda([a], (inner, x) => merge(b, call(left, x), call(right, x), inner));
  if (["Option", "State", "IO", "Result"].includes(type.kind)) {
    const [x, y] = [scope.fresh(a).name, scope.fresh(a).name];
    // Both actions may come from a parameter with no annotation, and then nothing else says which monad this is.
    return code`(do { ${x} <- (${left} : ${type}); ${y} <- ${right}; pure(${merge(a, x, y, scope)}) })`;
  }
  const variants = variantsOf(type);
  if (variants.length !== 1)
    return code`(if ${digest(type, left, scope)} % 2 == 0 then ${right} else ${scope.small(type)})`;
  const [{ fields, write }] = variants;
  const [xs, ys] = [0, 1].map(() => fields.map((field) => scope.fresh(field).name));
  const merged = fields.map((field, index) => merge(field, xs[index], ys[index], scope));
  return code`(let ${write(xs)} = ${left}; ${write(ys)} = ${right} in ${write(merged)})`;
}
