/** Builders for Core. Those that take `out` add bindings to the block being built. */
import type { Constructor, DataShape } from "../check/typed.ts";
import { builtin, type GlobalId } from "../resolve/symbols.ts";
import type * as core from "./ir.ts";

export function local(name = "", labels: core.Local["labels"] = null): core.Local {
  return {
    kind: "local",
    name,
    labels,
    uses: 0,
    calls: 0,
    inspections: 0,
    home: null,
    usedIn: null,
    movable: false,
  };
}

export const global = (id: GlobalId): core.Global => ({ kind: "global", id });
export const literal = (value: core.Primitive): core.Literal => ({ kind: "literal", value });
export const constant = (of: Constructor): core.Constant => ({ kind: "constant", of });

export const UNIT = literal(undefined);
export const TRUE = literal(true);
export const FALSE = literal(false);

export function isAtom(expression: core.Expression): expression is core.Atom {
  const { kind } = expression;
  return kind === "local" || kind === "literal" || kind === "global" || kind === "constant";
}

export function sameAtom(a: core.Atom, b: core.Atom): boolean {
  if (a.kind === "global") return b.kind === "global" && a.id === b.id;
  if (a.kind === "literal") return b.kind === "literal" && Object.is(a.value, b.value);
  if (a.kind === "constant")
    return b.kind === "constant" && a.of.index === b.of.index && a.of.type.id === b.of.type.id;
  return a === b;
}

/** Whether two tests of one subject accept the same values. */
export function sameTest(a: core.Test, b: core.Test): boolean {
  return a.kind === "literal" ? b.kind === "literal" && a.value === b.value : sameAtom(a, b);
}

export function bind(out: core.Binding[], value: core.Expression, name = ""): core.Atom {
  if (!isAtom(value)) return bindLocal(out, value, name);
  if (value.kind === "local" && value.name === "") value.name = name;
  return value;
}

export function bindLocal(out: core.Binding[], value: core.Expression, name = ""): core.Local {
  const variable = local(name);
  out.push({ local: variable, value });
  return variable;
}

export function block(fill: (out: core.Binding[]) => core.Expression): core.Block {
  const bindings: core.Binding[] = [];
  const result = fill(bindings);
  return { bindings, result };
}

export const just = (result: core.Expression): core.Block => ({ bindings: [], result });

/** Continues the block being built with another block. */
export function splice(out: core.Binding[], { bindings, result }: core.Block): core.Expression {
  for (const binding of bindings) out.push(binding);
  return result;
}

const NONE: readonly core.Atom[] = [];

export function primitive(
  name: string,
  operands: readonly core.Atom[],
  place: core.ThrowPlace | null = null,
): core.PrimitiveCall {
  return { kind: "primitive", operands, name, place };
}

export function call(
  callee: core.Atom,
  args: readonly core.Atom[],
  place: core.ThrowPlace | null = null,
): core.Call {
  return { kind: "call", operands: [callee, ...args], place };
}

export function jump(label: core.Local, args: readonly core.Atom[]): core.Expression {
  return { kind: "jump", operands: [label, ...args] };
}

export const select = (from: core.Atom, key: core.Key): core.Select => ({
  kind: "select",
  operands: [from],
  key,
});

export function fill(target: core.Atom, key: core.Key, value: core.Atom): core.Expression {
  return { kind: "fill", operands: [target, value], key };
}

export const build = (shape: core.Shape, operands: readonly core.Atom[]): core.Build => ({
  kind: "build",
  operands,
  shape,
});

/** The commonest kinds are spelt out, since the engine is slow to spread objects of many shapes. */
export function withOperands(operation: core.Operation, operands: readonly core.Atom[]): core.Operation {
  switch (operation.kind) {
    case "call":
      return { kind: "call", operands, place: operation.place };
    case "primitive":
      return primitive(operation.name, operands, operation.place);
    case "select":
      return select(operands[0], operation.key);
    case "build":
      return build(operation.shape, operands);
    case "jump":
    case "lazy":
    case "force":
      return { kind: operation.kind, operands };
    case "overloaded":
      return operation;
    default:
      return { ...operation, operands };
  }
}

export function lambda(parameters: readonly core.Local[], body: core.Block): core.Lambda {
  return { kind: "lambda", operands: NONE, parameters, body };
}

/** A function of fresh parameters. */
export function lambdaOf(
  count: number,
  fill: (parameters: readonly core.Local[], out: core.Binding[]) => core.Expression,
): core.Lambda {
  const parameters: core.Local[] = [];
  while (parameters.length < count) parameters.push(local());
  return lambda(
    parameters,
    block((out) => fill(parameters, out)),
  );
}

export function match(
  subject: core.Atom,
  cases: readonly core.Case[],
  otherwise: core.Block | null,
): core.Match {
  return { kind: "match", operands: [subject], cases, otherwise };
}

export function ifElse(condition: core.Atom, yes: core.Block, no: core.Block): core.Match {
  return match(condition, [{ tests: [TRUE], body: yes }], no);
}

export function join(
  label: core.Local,
  parameters: readonly core.Local[],
  continuation: core.Block,
  body: core.Block,
  hasHiddenTypes = false,
): core.Join {
  return { kind: "join", operands: NONE, label, parameters, continuation, body, hasHiddenTypes };
}

export function recursion(
  kind: core.Recursion["kind"],
  label: core.Local,
  parameters: readonly core.Local[],
  operands: readonly core.Atom[],
  body: core.Block,
  polymorphic = false,
  hasHiddenTypes = false,
): core.Recursion {
  return { kind, operands, label, parameters, body, polymorphic, hasHiddenTypes };
}

export function overloaded(
  target: core.Overloaded["target"],
  dictionaries: readonly core.Dictionary[],
): core.Expression {
  return { kind: "overloaded", operands: NONE, target, dictionaries };
}

export const LIST: DataShape = {
  id: builtin("List"),
  constructors: [
    { name: "[]", arity: 0 },
    { name: "::", arity: 2 },
  ],
};
export const NIL = constant({ type: LIST, index: 0 });
export const CONS: core.Shape & { kind: "data" } = {
  kind: "data",
  keys: ["head", "tail"],
  of: { type: LIST, index: 1 },
};

export const isCons = (shape: core.Shape): boolean => shape.kind === "data" && shape.of.type.id === LIST.id;

export const arityOf = ({ type, index }: Constructor): number => type.constructors[index].arity;

export function dataShape(of: Constructor): core.Shape {
  if (of.type.id === LIST.id) return CONS;
  return { kind: "data", keys: Array.from({ length: arityOf(of) }, (_, index) => `_${index}`), of };
}

export function tupleShape(size: number): core.Shape {
  return { kind: "tuple", keys: Array.from({ length: size }, (_, index) => index) };
}

export const tuple = (items: readonly core.Atom[]): core.Build => build(tupleShape(items.length), items);

/** Labels are sorted, so that records of one type share a hidden class. */
export function record(fields: readonly (readonly [core.Key, core.Atom])[]): core.Build {
  const sorted = fields.toSorted(([a], [b]) => (a < b ? -1 : 1));
  return build(
    { kind: "record", keys: sorted.map(([label]) => label) },
    sorted.map(([, value]) => value),
  );
}

/** Whether every value of the shape's type has this shape. */
export const isProduct = (shape: core.Shape): boolean =>
  shape.kind !== "data" || shape.of.type.constructors.length === 1;
