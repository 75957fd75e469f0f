/** Writes types so that they mean the same when the module reads them. */
import { showScheme } from "../check/terms/print.ts";
import { type Constraint, OPEN_ARGUMENT, type Type, type TypeVariable } from "../check/types.ts";
import { type GlobalId, globalId, moduleOf, nameOf } from "../resolve/symbols.ts";
import type { Importer } from "./importer.ts";

export class TypeWriter {
  /** False once a type or trait has been met that the module cannot name. */
  isComplete = true;
  private readonly importer: Importer;
  private readonly variables: readonly TypeVariable[];

  constructor(importer: Importer, variables: readonly TypeVariable[]) {
    this.importer = importer;
    this.variables = variables;
  }

  type(type: Type): string {
    return showScheme({ variables: this.variables, constraints: [], type: this.respelt(type) });
  }

  /** With the space before it, or empty. */
  withClause(constraints: readonly Constraint[]): string {
    const written = constraints.map(({ trait, type }) => {
      const id = this.spell("trait", trait) ?? this.giveUp(trait);
      return `${nameOf(id)}<${this.type(type)}>`;
    });
    if (written.length === 0) return "";
    return written.length === 1 ? ` with ${written[0]}` : ` with (${written.join(", ")})`;
  }

  /** Each id gets the name by which the module knows it, which is all that the printer shows of an id. */
  private respelt(type: Type): Type {
    const all = (types: readonly Type[]): Type[] => types.map((each) => this.respelt(each));
    switch (type.kind) {
      case "named": {
        const id = this.spell("type", type.id) ?? this.giveUp(type.id);
        return { kind: "named", id, arguments: all(type.arguments) };
      }
      case "alias": {
        const id = this.spell("type", type.id);
        return id === null ? this.respelt(type.type) : { kind: "named", id, arguments: all(type.arguments) };
      }
      case "variable":
        return { ...type, arguments: all(type.arguments) };
      case "function":
        return { ...type, parameter: this.respelt(type.parameter), result: this.respelt(type.result) };
      case "tuple":
        return { ...type, items: all(type.items) };
      case "record":
        return {
          ...type,
          fields: type.fields.map((field) => ({ ...field, type: this.respelt(field.type) })),
        };
    }
  }

  private spell(kind: "type" | "trait", id: GlobalId): GlobalId | null {
    if (id === OPEN_ARGUMENT) return id;
    const name = this.importer.nameOf({ kind, name: nameOf(id), id });
    return name === null ? null : globalId(moduleOf(id), name);
  }

  private giveUp(id: GlobalId): GlobalId {
    this.isComplete = false;
    return id;
  }
}
