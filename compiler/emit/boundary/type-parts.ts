/** Taking types apart. */
import type { TypeDeclaration } from "../../check/interface.ts";
import { isNamed, type PlainType, type Type, unalias } from "../../check/types.ts";
import { builtin, type GlobalId } from "../../resolve/symbols.ts";

export const LIST: GlobalId = builtin("List");
export const IO: GlobalId = builtin("IO");

export const isUnit = (type: Type): boolean => isNamed(type, builtin("unit"));

/** A function type as JavaScript sees it, with all its parameters. Any other type has none. */
export interface Arrows {
  readonly parameters: readonly Type[];
  /** If `isAction`, what the action gives. */
  readonly result: Type;
  readonly isAction: boolean;
}

export function arrowsOf(type: Type): Arrows {
  const parameters: Type[] = [];
  let result = type;
  let plain = unalias(result);
  while (plain.kind === "function") {
    parameters.push(plain.parameter);
    result = plain.result;
    plain = unalias(result);
  }
  if (plain.kind !== "named" || plain.id !== IO || plain.arguments.length === 0)
    return { parameters, result, isAction: false };
  return { parameters, result: plain.arguments[0], isAction: true };
}

export function isCallable({ parameters, isAction }: Arrows): boolean {
  return parameters.length > 0 || isAction;
}

export function childrenOf(type: PlainType): readonly Type[] {
  switch (type.kind) {
    case "function":
      return [type.parameter, type.result];
    case "tuple":
      return type.items;
    case "record":
      return type.fields.map((field) => field.type);
    default:
      return type.arguments;
  }
}

/** The types and all that is written inside them. */
export function partsOf(types: readonly Type[]): Set<PlainType> {
  const parts = new Set(types.map(unalias));
  for (const part of parts) for (const child of childrenOf(part)) parts.add(unalias(child));
  return parts;
}

/** The indexes of the type and row variables. */
export function variablesOf(types: readonly Type[]): Set<number> {
  const indexes = new Set<number>();
  for (const part of partsOf(types)) {
    if (part.kind === "variable") indexes.add(part.index);
    if (part.kind === "record" && part.rest !== null) indexes.add(part.rest);
  }
  return indexes;
}

export function contentsOf(declaration: TypeDeclaration): readonly Type[] {
  if (declaration.kind === "alias") return [declaration.type];
  if (declaration.kind === "cotype") return declaration.fields.map((field) => field.type);
  return declaration.constructors.flatMap((constructor) => constructor.fields);
}
