/** `Comparable`, `Ordered` and `Show` for the tuples, records and data types that have no instance. */
import { rigidVariables, thaw } from "../../../compiler/check/terms/convert.ts";
import { builtin, type GlobalId, moduleOf } from "../../../compiler/resolve/symbols.ts";
import type { Oracle } from "./oracle.ts";
import { type KnownType, typeScope } from "./types.ts";
import { apply, curry, type Data, data, type Fields } from "./values.ts";

/** How one value is made up. */
interface Layout {
  /** Its constructor's place in the declaration. */
  readonly rank: number;
  readonly fields: readonly { readonly key: string; readonly type: KnownType }[];
  readonly write: (shown: readonly string[]) => string;
}

function layoutOf(oracle: Oracle, type: KnownType, value: unknown): Layout {
  const { name, parts, labels } = type;
  if (name === "tuple") {
    const fields = parts.map((part, index) => ({ key: String(index), type: part }));
    return { rank: 0, fields, write: (shown) => `(${shown.join(", ")})` };
  }
  if (name === "record") {
    const fields = parts.map((part, index) => ({ key: labels[index], type: part }));
    const write = (shown: readonly string[]): string =>
      shown.length === 0
        ? "{}"
        : `{ ${shown.map((text, index) => `${labels[index]} = ${text}`).join(", ")} }`;
    return { rank: 0, fields, write };
  }
  const declaration = oracle.declarationOf(name);
  if (declaration?.kind !== "data") throw new Error(`nothing can be derived for ${name}`);
  const { tag } = value as Data;
  const rank = declaration.constructors.findIndex((constructor) => constructor.name === tag);
  if (rank < 0) throw new Error(`a value of ${name} was made by none of its constructors`);
  // Only its own module can derive for a type with hidden constructors. Others get that instance as a parent.
  const view =
    oracle.exportedConstructors(name) < declaration.constructors.length
      ? oracle.viewOf(moduleOf(name))
      : type.view;
  const parameters = rigidVariables(declaration.parameters, 0);
  const variables = new Map(parameters.map((parameter, index) => [parameter, parts[index]]));
  const fields = declaration.constructors[rank].fields.map((field, index) => ({
    key: `_${index}`,
    type: oracle.types.of(thaw(field, parameters), typeScope(view, variables)),
  }));
  return { rank, fields, write: (shown) => (shown.length === 0 ? tag : `${tag}(${shown.join(", ")})`) };
}

/** Each of the three traits has one method. */
export function derivedMethod(oracle: Oracle, trait: GlobalId, type: KnownType): unknown {
  const layout = (value: unknown): Layout => layoutOf(oracle, type, value);
  const onField = (name: string, field: Layout["fields"][number], ...wholes: unknown[]): unknown => {
    oracle.meter.spend(1);
    const parts = wholes.map((whole) => (whole as Fields)[field.key]);
    return apply(oracle.instances.method(trait, field.type, name), ...parts);
  };
  switch (trait) {
    case builtin("Comparable"):
      return curry(2, ([left, right]) => {
        const { rank, fields } = layout(left);
        return rank === layout(right).rank && fields.every((field) => onField("==", field, left, right));
      });
    case builtin("Ordered"):
      return curry(2, ([left, right]) => {
        const { rank, fields } = layout(left);
        const otherRank = layout(right).rank;
        if (rank !== otherRank) return data(rank < otherRank ? "LessThan" : "GreaterThan");
        for (const field of fields) {
          const order = onField("compare", field, left, right) as Data;
          if (order.tag !== "EqualTo") return order;
        }
        return data("EqualTo");
      });
    case builtin("Show"):
      return (value: unknown) => {
        const { fields, write } = layout(value);
        return oracle.weighed(write(fields.map((field) => onField("show", field, value) as string)));
      };
    default:
      throw new Error(`${type.name} has no instance of ${trait}`);
  }
}
