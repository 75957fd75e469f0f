/** The ways to make a value of a type, for writing a pattern or an expression for each. */
import { typeDeclaration } from "../analysis/declarations.ts";
import type { ModuleAnalysis } from "../analysis/module-analysis.ts";
import { type Type, unalias } from "../check/types.ts";
import { builtin, type GlobalId } from "../resolve/symbols.ts";
import { nameForType } from "./naming.ts";

export interface Variant {
  /** A constructor, or one of `[]`, `::`, `true` and `false`. */
  readonly name: string;
  readonly fields: readonly Field[];
}

export interface Field {
  /** What a variable for it might be called. */
  readonly name: string;
  /** Whether it is of the same type as the whole, so that `@` may stand on it. */
  readonly isRecursive: boolean;
}

const rest: Field = { name: "rest", isRecursive: true };

const builtIn = new Map<GlobalId, readonly Variant[]>([
  [builtin("bool"), [bare("true"), bare("false")]],
  [builtin("nat"), [bare("Zero"), { name: "Succ", fields: [rest] }]],
  [builtin("List"), [bare("[]"), { name: "::", fields: [{ name: "item", isRecursive: false }, rest] }]],
]);

function bare(name: string): Variant {
  return { name, fields: [] };
}

/** None for a type that has no constructors. */
export function variantsOf(analysis: ModuleAnalysis, id: GlobalId): readonly Variant[] {
  const known = builtIn.get(id);
  if (known !== undefined) return known;
  const declaration = typeDeclaration(analysis, id);
  if (declaration?.kind !== "data") return [];
  return declaration.constructors.map(({ name, fields }) => ({
    name,
    fields: fields.map((type) => ({ name: nameForType(type), isRecursive: isWhole(type, id) })),
  }));
}

function isWhole(field: Type, id: GlobalId): boolean {
  const type = unalias(field);
  if (type.kind !== "named" || type.id !== id) return false;
  return type.arguments.every((argument, index) => argument.kind === "variable" && argument.index === index);
}

export function applied(name: string, parts: readonly string[]): string {
  if (name === "::") return parts.join(" :: ");
  return parts.length === 0 ? name : `${name}(${parts.join(", ")})`;
}

/** The pattern that binds each field to the name at its index, with `@` where a fold can go on. */
export function patternOf({ name, fields }: Variant, names: readonly string[], isFold: boolean): string {
  return applied(
    name,
    fields.map(({ isRecursive }, index) => (isFold && isRecursive ? `@${names[index]}` : names[index])),
  );
}
