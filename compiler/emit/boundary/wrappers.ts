/** The checked wrappers that a module exports. Each is one pure initialiser, which a bundler can drop by itself. */
import type * as es from "estree";
import { type Type, isNamed, unalias } from "../../check/types.ts";
import { valueHint } from "../../core/hints.ts";
import { builtin } from "../../resolve/symbols.ts";
import {
  anonymous,
  array,
  arrow,
  call,
  conditional,
  constant,
  id,
  literal,
  logical,
  member,
  object,
  pure,
  spread,
} from "../builders.ts";
import type { Linker } from "../linker.ts";
import type { KeyOrders } from "./key-orders.ts";
import { offersOf, type Offer } from "./offers.ts";
import { options, parameter, type Shapes, type ShapeScope } from "./shapes.ts";
import type { TypeCatalogue } from "./type-catalogue.ts";
import { arrowsOf, childrenOf, isCallable, type Arrows } from "./type-parts.ts";

export interface WrappedExports {
  readonly statements: es.Statement[];
  readonly names: { local: es.Identifier; exported: string }[];
  /** For other Coal modules, pairs of the exported name and the local one. */
  readonly shapes: [string, es.Identifier][];
}

interface Context {
  readonly types: TypeCatalogue;
  readonly shapes: Shapes;
  readonly orders: KeyOrders;
  readonly linker: Linker;
}

const NUMBER_TESTS = new Map([
  [builtin("int32"), "isInt32"],
  [builtin("nat"), "isNat"],
  [builtin("float"), "isNumber"],
  [builtin("double"), "isNumber"],
]);

/** Longer chains of tests would nest too deeply for the engine, and no hot call has them. */
const MOST_SHORTCUT_PARAMETERS = 16;

export function wrapExports(context: Context): WrappedExports {
  const { types, linker } = context;
  const wrapped: WrappedExports = { statements: [], names: [], shapes: context.shapes.shared() };
  for (const offer of offersOf(types).offered) {
    const { name, source, scheme } = offer;
    let local = source.kind === "value" ? linker.global(source.id) : linker.constructorOf(source.type, name);
    if (source.kind === "value" && linker.accessOf(source.id).onDemand) {
      const getter = local;
      local = linker.fresh(valueHint(name));
      wrapped.statements.push(constant(local, pure(call(getter, []))));
    }
    const isSingleton = source.kind === "constructor" && source.fieldCount === 0;
    if (!isSingleton && !leavesAsItIs(scheme.type, types)) {
      const wrapper = wrap(offer, local, context);
      local = linker.fresh(`${valueHint(name)}$checked`);
      wrapped.statements.push(constant(local, pure(wrapper)));
    }
    wrapped.names.push({ local, exported: name });
  }
  return wrapped;
}

function leavesAsItIs(type: Type, types: TypeCatalogue): boolean {
  const plain = unalias(type);
  if (plain.kind !== "named") return plain.kind === "variable";
  return plain.arguments.length === 0 && plain.id !== builtin("char") && !types.alwaysDiffers(plain.id);
}

function wrap(offer: Offer, target: es.Identifier, context: Context): es.SimpleCallExpression {
  const { name, scheme, source, standIns, parameterNames } = offer;
  const { shapes, linker } = context;
  const scope: ShapeScope = {
    variables: scheme.variables,
    shapeOf(index) {
      if (standIns.get(index) === "double") return linker.runtime("doubleShape");
      return standIns.has(index) ? call(linker.runtime("primitiveShape"), [literal(index)]) : undefined;
    },
  };
  const arrows = arrowsOf(scheme.type);
  const orders = context.orders.listOf(context.orders.keys.ofExport(scheme.type, standIns), scope) ?? false;
  if (!isCallable(arrows))
    return call(linker.runtime("exportValue"), [
      literal(name),
      target,
      arrow([], shapes.of(scheme.type, scope)),
      ...options({ orders }),
    ]);
  const arity = source.kind === "value" ? linker.arity(source.id) : source.fieldCount;
  const count = arrows.parameters.length;
  const workerId = source.kind === "value" && linker.accessOf(source.id).worker;
  const worker = workerId && linker.arity(workerId) === count && linker.global(workerId);
  return call(linker.runtime("exportFunction"), [
    literal([name, ...parameterNames].join(" ").trimEnd()),
    target,
    literal(arity),
    arrow([], array(shapes.ofSignature(arrows, scope))),
    ...options({
      hasPrimitives: [...standIns.values()].includes("JsPrimitive"),
      orders,
      worker: worker || false,
      shortcut: shortcut(arrows, worker || target, worker ? count : arity, context) ?? false,
    }),
  ]);
}

function numberTest(type: Type): string | undefined {
  const plain = unalias(type);
  if (plain.kind === "variable") return "isNumber";
  return plain.kind === "named" ? NUMBER_TESTS.get(plain.id) : undefined;
}

/** For a function whose parameters can all be numbers, the code that calls it at once when they are. */
function shortcut(
  arrows: Arrows,
  target: es.Identifier,
  arity: number,
  context: Context,
): es.Expression | undefined {
  const { parameters, result, isAction } = arrows;
  const { types, linker } = context;
  if (isAction || parameters.length > MOST_SHORTCUT_PARAMETERS || !parameters.every(numberTest))
    return undefined;
  const names = parameters.map((_, index) => parameter(index));
  const test = parameters
    .map((type, index): es.Expression => call(linker.runtime(numberTest(type) as string), [names[index]]))
    .reduce((all, next) => logical(all, "&&", next));
  const values = names.map((name, index) =>
    isNamed(parameters[index], builtin("float")) ? call(linker.runtime("doubleToFloat"), [name]) : name,
  );
  let value: es.Expression = arity === 0 ? target : call(target, values.slice(0, arity));
  for (const later of values.slice(arity)) value = call(value, [later]);

  const [checked, leave] = [id("$checked"), id("$leave")];
  const ready = handedOut(value, result, types);
  const body = conditional(test, ready ?? call(leave, [value]), call(checked, [spread(id("arguments"))]));
  return arrow(ready ? [checked] : [checked, leave], anonymous(names, body));
}

/** JavaScript's form of a value, if getting it takes no more than a copy. */
function handedOut(value: es.Expression, type: Type, types: TypeCatalogue): es.Expression | undefined {
  if (leavesAsItIs(type, types)) return value;
  const plain = unalias(type);
  if (plain.kind !== "tuple" && plain.kind !== "record") return undefined;
  if (!childrenOf(plain).every((child) => leavesAsItIs(child, types))) return undefined;
  return plain.kind === "tuple" ? call(member(value, "slice"), []) : object([spread(value)]);
}
