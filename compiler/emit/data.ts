/**
 * How data is laid out. Constructors of one type with as many fields share a class, so a match sees few
 * hidden classes, and the boundary can tell Coal's own values by `instanceof`.
 */
import type * as es from "estree";
import type { TypeDeclaration } from "../check/interface.ts";
import type { Constructor } from "../check/typed.ts";
import type { Shape, Test } from "../core/ir.ts";
import { arityOf, isCons, LIST } from "../core/make.ts";
import { ITERABLE_CLASSES } from "./boundary/collections.ts";
import * as js from "./builders.ts";
import type { Linker } from "./linker.ts";
import { className } from "./module-linker.ts";

const constructorName = ({ type, index }: Constructor): string => type.constructors[index].name;

/** A constructor that stores its arguments in the first fields, and the `initial` values in the others. */
export function storingConstructor(
  fields: readonly string[],
  parameters: readonly es.Identifier[],
  initial: readonly es.Expression[] = [],
): es.MethodDefinition {
  const values = [...parameters, ...initial];
  const store = (field: string, index: number): es.Statement =>
    js.statement(js.assign(js.member(js.self, field), values[index]));
  return js.method("constructor", "constructor", [...parameters], fields.map(store));
}

export function declareData(
  type: TypeDeclaration & { kind: "data" },
  linker: Linker,
  exported: [string, es.Identifier][],
): es.Statement[] {
  const fieldsOf = (count: number): es.Identifier[] =>
    Array.from({ length: count }, (_, index) => js.id(`_${index}`));
  const counts = [...new Set(type.constructors.map(({ fields }) => fields.length))];
  const classes = counts.map((count) => {
    const parameters = [js.id("tag"), ...fieldsOf(count)];
    exported.push([`$${className(type.id, count)}`, linker.classOf(type.id, count)]);
    const declaration = js.declareClass(linker.classOf(type.id, count), [
      storingConstructor(
        parameters.map(({ name }) => name),
        parameters,
      ),
    ]);
    const makeIterable = ITERABLE_CLASSES.get(type.id);
    if (!makeIterable) return declaration;
    const iterable = js.call(linker.runtime(makeIterable), [{ ...declaration, type: "ClassExpression" }]);
    return js.constant(declaration.id, js.pure(iterable));
  });
  const constructors = type.constructors.map(({ name, fields }) => {
    const local = linker.constructorOf(type.id, name);
    const value = js.construct(linker.classOf(type.id, fields.length), [
      js.literal(name),
      ...fieldsOf(fields.length),
    ]);
    exported.push([`$${name}`, local]);
    return fields.length === 0
      ? js.constant(local, js.pure(value))
      : js.declareFunction(local, fieldsOf(fields.length), [js.returns(value)]);
  });
  return [...classes, ...constructors];
}

export function constantOf(of: Constructor, linker: Linker): es.Identifier {
  return of.type.id === LIST.id
    ? linker.runtime("nil")
    : linker.constructorOf(of.type.id, constructorName(of));
}

export function buildValue(shape: Shape, fields: es.Expression[], linker: Linker): es.Expression {
  if (isCons(shape)) return js.construct(linker.runtime("List"), fields);
  if (shape.kind === "data") return js.call(constantOf(shape.of, linker), fields);
  return shape.kind === "tuple"
    ? js.array(fields)
    : js.object(shape.keys.map((key, index) => js.property(String(key), fields[index])));
}

/** A constructor with no fields is known by identity, which needs no load. */
export function passesTest(subject: es.Expression, test: Test, linker: Linker): es.Expression {
  if (test.kind === "literal") {
    if (typeof test.value === "boolean") return test.value ? subject : js.unary("!", subject);
    return js.binary(subject, "===", js.literal(test.value));
  }
  const { type, index } = test.of;
  if (arityOf(test.of) === 0) return js.binary(subject, "===", constantOf(test.of, linker));
  const other = { type, index: 1 - index };
  if (type.constructors.length === 2 && arityOf(other) === 0)
    return js.binary(subject, "!==", constantOf(other, linker));
  return js.binary(js.member(subject, "tag"), "===", switchLabel(test));
}

export const switchSubject = (subject: es.Expression, test: Test): es.Expression =>
  test.kind === "constant" ? js.member(subject, "tag") : subject;

export const switchLabel = (test: Test): es.Expression =>
  js.literal(test.kind === "constant" ? constructorName(test.of) : test.value);
