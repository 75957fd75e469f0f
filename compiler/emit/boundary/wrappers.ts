/** The checked wrappers that a module exports. Each is one pure initialiser, which a bundler can drop by itself. */
import type * as es from "estree";
import { isNamed } from "../../check/types.ts";
import { valueHint } from "../../core/hints.ts";
import { array, arrow, call, constant, literal, pure, withDefault } from "../builders.ts";
import type { Linker } from "../linker.ts";
import type { KeyOrders } from "./key-orders.ts";
import type { Makers } from "./makers.ts";
import { offersOf, type Offer } from "./offers.ts";
import { describePlain, isPlain, parameterCheck } from "./plain-types.ts";
import { leavesAsItIs, shallowCopy } from "./results.ts";
import { options, parameter, type Shapes, type ShapeScope } from "./shapes.ts";
import { applied, shortcut, takesNumbers } from "./shortcuts.ts";
import type { TypeCatalogue } from "./type-catalogue.ts";
import { arrowsOf, isCallable, LIST, type Arrows } from "./type-parts.ts";

export interface WrappedExports {
  readonly statements: es.Statement[];
  readonly names: { local: es.Identifier; exported: string }[];
  /** For other Coal modules, pairs of the exported name and the local one. */
  readonly shapes: [string, es.Identifier][];
}

interface Context {
  readonly types: TypeCatalogue;
  readonly makers: Makers;
  readonly shapes: Shapes;
  readonly orders: KeyOrders;
  readonly linker: Linker;
}

/** An exported function, and what to call for it. */
interface Callee extends Offer, Arrows {
  readonly target: es.Identifier;
  readonly arity: number;
  /** Takes all the arguments at once, where the target takes fewer. */
  readonly worker: es.Identifier | false;
}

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
    if (!isSingleton && !leavesAsItIs(scheme.type, offer.standIns, types)) {
      const wrapper = wrap(offer, local, context);
      local = linker.fresh(`${valueHint(name)}$checked`);
      wrapped.statements.push(constant(local, pure(wrapper)));
    }
    wrapped.names.push({ local, exported: name });
  }
  return wrapped;
}

/** The first of the three kinds of wrapper that fits, since each needs more of the runtime than the one before. */
function wrap(offer: Offer, target: es.Identifier, context: Context): es.SimpleCallExpression {
  const { linker } = context;
  const { source } = offer;
  const arrows = arrowsOf(offer.scheme.type);
  if (!isCallable(arrows)) return wrapValue(offer, target, context);
  const arity = source.kind === "value" ? linker.arity(source.id) : source.fieldCount;
  const workerId = source.kind === "value" && linker.accessOf(source.id).worker;
  const worker = workerId && linker.arity(workerId) === arrows.parameters.length && linker.global(workerId);
  const callee: Callee = { ...offer, ...arrows, target, arity, worker: worker || false };
  return wrapDirectly(callee, context) ?? wrapPlainly(callee, context) ?? wrapWithShapes(callee, context);
}

/** A function of one primitive needs only a call of its check. */
function wrapDirectly(callee: Callee, { types, linker }: Context): es.SimpleCallExpression | undefined {
  const { name, parameters, parameterNames, standIns } = callee;
  if (parameters.length !== 1 || callee.isAction) return undefined;
  const check = parameterCheck(parameters[0], true, standIns);
  if (!check || !handedOut(parameter(0), callee, types)) return undefined;
  const place = `${name}: argument 1${parameterNames[0] ? ` (${parameterNames[0]})` : ""}`;
  const checked = call(linker.runtime(check), [parameter(0), literal(place)]);
  const result = handedOut(applied(callee.target, callee.arity, [checked]), callee, types) as es.Expression;
  // Only an export of numbers has a `length`. A test runner that saw one would pass `done`, and wait for its call.
  const declared = takesNumbers(parameters) ? parameter(0) : withDefault(parameter(0), literal(undefined));
  return call(linker.runtime("named"), [literal(name), arrow([declared], result)]);
}

function wrapPlainly(callee: Callee, context: Context): es.SimpleCallExpression | undefined {
  const { parameters, result, standIns } = callee;
  const { types, makers, linker } = context;
  if (callee.isAction || callee.arity !== parameters.length) return undefined;
  const checks = parameters.map((type, index) =>
    parameterCheck(type, index === parameters.length - 1, standIns),
  );
  if (!parameters.every((type, index) => checks[index] || isPlain(type, standIns))) return undefined;
  const isInert = leavesAsItIs(result, standIns, types);
  if (!isInert && !isPlain(result, standIns)) return undefined;
  const described = (isInert ? parameters : [...parameters, result]).map((type, index) => {
    const check = checks[index];
    return check ? linker.runtime(check) : describePlain(type, standIns, makers, linker);
  });
  return call(linker.runtime("exportPlain"), [
    headingOf(callee),
    callee.target,
    arrow([], array(described)),
    ...options({
      leave: !isInert && linker.runtime(isNamed(result, LIST) ? "shareOut" : "copyOut"),
      shortcut: shortcutOf(callee, context),
    }),
  ]);
}

function wrapWithShapes(callee: Callee, context: Context): es.SimpleCallExpression {
  const { shapes, linker } = context;
  return call(linker.runtime("exportFunction"), [
    headingOf(callee),
    callee.target,
    literal(callee.arity),
    arrow([], array(shapes.ofSignature(callee, scopeOf(callee, linker)))),
    ...options({
      hasPrimitives: [...callee.standIns.values()].includes("JsPrimitive"),
      orders: ordersOf(callee, context),
      worker: callee.worker,
      shortcut: shortcutOf(callee, context),
    }),
  ]);
}

function wrapValue(offer: Offer, target: es.Identifier, context: Context): es.SimpleCallExpression {
  const { shapes, linker } = context;
  return call(linker.runtime("exportValue"), [
    literal(offer.name),
    target,
    arrow([], shapes.of(offer.scheme.type, scopeOf(offer, linker))),
    ...options({ orders: ordersOf(offer, context) }),
  ]);
}

const headingOf = ({ name, parameterNames }: Offer): es.Expression =>
  literal([name, ...parameterNames].join(" ").trimEnd());

function scopeOf({ scheme, standIns }: Offer, linker: Linker): ShapeScope {
  return {
    variables: scheme.variables,
    shapeOf(index) {
      if (standIns.get(index) === "double") return linker.runtime("doubleShape");
      return standIns.has(index) ? call(linker.runtime("primitiveShape"), [literal(index)]) : undefined;
    },
  };
}

function ordersOf(offer: Offer, { orders, linker }: Context): es.Expression | false {
  return (
    orders.listOf(orders.keys.ofExport(offer.scheme.type, offer.standIns), scopeOf(offer, linker)) ?? false
  );
}

function shortcutOf(callee: Callee, { types, linker }: Context): es.Expression | false {
  const { parameters, worker } = callee;
  if (callee.isAction || !takesNumbers(parameters)) return false;
  const resultFor = (values: es.Expression[], leave: es.Identifier): es.Expression => {
    const value = worker ? call(worker, values) : applied(callee.target, callee.arity, values);
    return handedOut(value, callee, types) ?? call(leave, [value]);
  };
  return shortcut(parameters, resultFor, linker);
}

/** JavaScript's form of a result, if the wrapper can give it with no help. */
function handedOut(value: es.Expression, callee: Callee, types: TypeCatalogue): es.Expression | undefined {
  if (leavesAsItIs(callee.result, callee.standIns, types)) return value;
  return takesNumbers(callee.parameters) ? shallowCopy(value, callee.result, types) : undefined;
}
