/** Writes types so that they mean the same when the module reads them. */
import { typeDeclaration } from "../analysis/declarations.ts";
import type { ModuleAnalysis } from "../analysis/module-analysis.ts";
import { showScheme } from "../check/terms/print.ts";
import { type Constraint, OPEN_ARGUMENT, type Type, type TypeVariable, unalias } from "../check/types.ts";
import { type GlobalId, globalId, moduleOf, nameOf } from "../resolve/symbols.ts";
import { visibleNames } from "../resolve/visible-names.ts";
import type { Importer } from "./importer.ts";

/** The same for equal types, whatever aliases they are written with. */
const keyOf = (type: Type): string =>
  JSON.stringify(type, (_, part: Type | null) => (part?.kind === "alias" ? unalias(part) : part));

function recordAliases(analysis: ModuleAnalysis): Map<string, Type> {
  const aliases = new Map<string, Type>();
  for (const entry of visibleNames(analysis.checked.scope, "types")) {
    const declared = entry.kind === "type" ? typeDeclaration(analysis, entry.id) : null;
    if (declared?.kind === "alias" && declared.parameters.length === 0 && declared.type.kind === "record")
      aliases.set(keyOf(declared.type), { kind: "named", id: declared.id, arguments: [] });
  }
  return aliases;
}

export class TypeWriter {
  /** False once a type or trait has been met that the module cannot name. */
  isComplete = true;
  private readonly importer: Importer;
  private readonly variables: readonly TypeVariable[];

  /** By the record that each stands for. Inference often loses the name that the author gave one. */
  private readonly aliases: ReadonlyMap<string, Type>;

  constructor(analysis: ModuleAnalysis, importer: Importer, variables: readonly TypeVariable[]) {
    this.aliases = recordAliases(analysis);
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
      case "record": {
        const alias = this.aliases.get(keyOf(type));
        if (alias !== undefined) return this.respelt(alias);
        return {
          ...type,
          fields: type.fields.map((field) => ({ ...field, type: this.respelt(field.type) })),
        };
      }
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
