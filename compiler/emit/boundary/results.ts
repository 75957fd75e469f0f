/** The results that need no shape to leave. */
import type * as es from "estree";
import { type Type, unalias } from "../../check/types.ts";
import { builtin } from "../../resolve/symbols.ts";
import { call, member, object, spread } from "../builders.ts";
import { isKnownToRuntime } from "./collections.ts";
import type { StandIn } from "./offers.ts";
import type { TypeCatalogue } from "./type-catalogue.ts";
import { childrenOf, IO, LIST } from "./type-parts.ts";

/** Whether there is nothing to convert, copy or remember. It is never true where the runtime's `isInert` is not. */
export function leavesAsItIs(
  type: Type,
  standIns: ReadonlyMap<number, StandIn>,
  types: TypeCatalogue,
): boolean {
  const plain = unalias(type);
  if (plain.kind !== "named") return plain.kind === "variable";
  if (plain.id === builtin("char") || plain.id === IO || isKnownToRuntime(plain.id)) return false;
  if (types.alwaysDiffers(plain.id)) return false;
  const isFree = (argument: Type): boolean => {
    const variable = unalias(argument);
    return variable.kind === "variable" && standIns.get(variable.index) !== "double";
  };
  if (plain.arguments.every(isFree)) return true;
  const declaration = plain.id === LIST ? undefined : types.declaration(plain.id);
  const isFlat = declaration?.kind === "data" && types.isFlat(declaration);
  return isFlat && plain.arguments.every((argument) => leavesAsItIs(argument, standIns, types));
}

/** The copy of a tuple or a record of primitives. It counts as JavaScript's own when it comes back. */
export function shallowCopy(
  value: es.Expression,
  type: Type,
  types: TypeCatalogue,
): es.Expression | undefined {
  const plain = unalias(type);
  if (plain.kind !== "tuple" && plain.kind !== "record") return undefined;
  const isSimple = (child: Type): boolean =>
    childrenOf(unalias(child)).length === 0 && leavesAsItIs(child, new Map(), types);
  if (!childrenOf(plain).every(isSimple)) return undefined;
  return plain.kind === "tuple" ? call(member(value, "slice"), []) : object([spread(value)]);
}
