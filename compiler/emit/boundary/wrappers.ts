/** The checked wrappers that a module exports. Each is one pure initialiser, which a bundler can drop by itself. */
import type * as es from "estree";
import { builtin } from "../../resolve/symbols.ts";
import { array, arrow, call, constant, literal, pure } from "../builders.ts";
import type { Linker } from "../linker.ts";
import { offersOf, type Offer } from "./offers.ts";
import type { Shapes, ShapeScope } from "./shapes.ts";
import type { TypeCatalogue } from "./type-catalogue.ts";
import { arrowsOf, isCallable, LIST, unalias } from "./type-parts.ts";

export interface WrappedExports {
  readonly statements: es.Statement[];
  readonly names: { local: es.Identifier; exported: string }[];
}

export function wrapExports(types: TypeCatalogue, shapes: Shapes, linker: Linker): WrappedExports {
  const wrapped: WrappedExports = { statements: [], names: [] };
  for (const offer of offersOf(types).offered) {
    const { name, source } = offer;
    let local = source.kind === "value" ? linker.global(source.id) : linker.constructorOf(source.type, name);
    if (!crossesAsItIs(offer, types)) {
      const wrapper = wrap(offer, local, shapes, linker);
      local = linker.fresh(`${name}$checked`);
      wrapped.statements.push(constant(local, pure(wrapper)));
    }
    wrapped.names.push({ local, exported: name });
  }
  return wrapped;
}

function crossesAsItIs({ source, scheme }: Offer, types: TypeCatalogue): boolean {
  if (source.kind === "constructor") return source.fieldCount === 0;
  const type = unalias(scheme.type);
  if (type.kind !== "named") return type.kind === "variable";
  if (type.id === LIST || type.arguments.length > 0) return false;
  return types.declaration(type.id) ? !types.alwaysDiffers(type.id) : type.id !== builtin("char");
}

function wrap(offer: Offer, target: es.Identifier, shapes: Shapes, linker: Linker): es.SimpleCallExpression {
  const { name, scheme, source, standIns, parameterNames } = offer;
  const scope: ShapeScope = {
    variables: scheme.variables,
    shapeOf(index) {
      if (standIns.get(index) === "double") return linker.runtime("doubleShape");
      return standIns.has(index) ? call(linker.runtime("primitiveShape"), [literal(index)]) : undefined;
    },
  };
  const arrows = arrowsOf(scheme.type);
  if (!isCallable(arrows))
    return call(linker.runtime("exportValue"), [
      literal(name),
      target,
      arrow([], shapes.of(scheme.type, scope)),
    ]);
  return call(linker.runtime("exportFunction"), [
    literal([name, ...parameterNames].join(" ").trimEnd()),
    target,
    literal(source.kind === "value" ? linker.arity(source.id) : source.fieldCount),
    arrow([], array(shapes.ofSignature(arrows, scope))),
    ...([...standIns.values()].includes("JsPrimitive") ? [literal(true)] : []),
  ]);
}
