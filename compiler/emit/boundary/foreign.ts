/** Foreign calls. Each is made from emitted code, so that a stack trace has a frame in the Coal module. */
import type * as es from "estree";
import type { Type } from "../../check/types.ts";
import { array, arrow, awaited, call, constant, id, literal, pure } from "../builders.ts";
import type { Linker } from "../linker.ts";
import type { KeyOrders } from "./key-orders.ts";
import { parameter, type Shapes, type ShapeScope } from "./shapes.ts";
import { arrowsOf } from "./type-parts.ts";

/** Values of a variable's type go to the foreign function, and come back, as they are. */
const GENERIC: ShapeScope = { variables: [], shapeOf: () => undefined };

export class ForeignCalls {
  readonly declarations: es.Statement[] = [];
  private readonly shapes: Shapes;
  private readonly orders: KeyOrders;
  private readonly linker: Linker;

  constructor(shapes: Shapes, orders: KeyOrders, linker: Linker) {
    this.orders = orders;
    this.shapes = shapes;
    this.linker = linker;
  }

  functionFor(name: string, type: Type, argumentCount: number): es.Expression {
    const { linker } = this;
    const arrows = arrowsOf(type);
    const caller = linker.fresh(`${name}$foreign`);
    const shapes = this.shapes.ofSignature({ ...arrows, isAction: false }, GENERIC);
    const orders = this.orders.listOf(this.orders.keys.ofForeignCall(type), GENERIC);
    const described = call(linker.runtime("foreignCall"), [
      literal(name),
      arrow([], array(shapes)),
      ...(orders ? [orders] : []),
    ]);
    this.declarations.push(constant(caller, pure(described)));

    const count = arrows.parameters.length;
    const values = Array.from({ length: Math.max(count, argumentCount) }, (_, index) => parameter(index));
    const args = [linker.foreign(name), array(values.slice(0, count))];
    let body: es.Expression = arrows.isAction
      ? call(linker.runtime("effect"), [arrow([], call(caller, [...args, waitThenCheck()]))])
      : call(caller, args);
    for (const extra of values.slice(count)) body = call(body, [extra]);
    for (const missing of values.slice(argumentCount).reverse()) body = arrow([missing], body);
    return arrow(values.slice(0, argumentCount), body);
  }
}

function waitThenCheck(): es.Expression {
  const [promise, check] = [id("promise"), id("check")];
  return { ...arrow([promise, check], call(check, [awaited(promise)])), async: true };
}
