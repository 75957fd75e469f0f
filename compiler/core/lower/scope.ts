import type * as typed from "../../check/typed.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { GlobalId, LocalSymbol, ModuleId } from "../../resolve/symbols.ts";
import type { Atom, Binding, Dictionary, Expression, Foreign, Local, ThrowPlace } from "../ir.ts";

type Variable =
  | { readonly kind: "value"; readonly atom: Atom }
  | { readonly kind: "lazy"; readonly cell: Atom }
  /** A constrained `let`, which has one copy for each set of dictionaries that it is used with. */
  | { readonly kind: "constrained"; readonly copyFor: (dictionaries: readonly Dictionary[]) => Local };

/**
 * The state of lowering one definition. Symbols are unique, so the maps need no nesting; where a part of
 * the tree is lowered again, its entries are overwritten.
 */
export interface DefinitionScope {
  readonly module: ModuleId;
  readonly definition: GlobalId;
  readonly name: string;
  readonly ownDictionaries: readonly Dictionary[];
  readonly variables: Map<LocalSymbol, Variable>;
  readonly dictionaries: Map<typed.DictionaryParameter, Dictionary>;
  readonly foreigns: Foreign[];
  /** How many extra copies of constrained `let`s have been made. */
  copies: number;
  placeOf(span: Span): ThrowPlace | null;
  /** `lowerExpression`, passed here so that the files that it uses need not import it. */
  lower(expression: typed.Expression, out: Binding[]): Expression;
}

export function dictionaryOf(
  { evidence }: typed.Wanted,
  scope: Pick<DefinitionScope, "dictionaries">,
): Dictionary {
  if (evidence?.kind === "parent") {
    return { kind: "parent", child: dictionaryOf(evidence.child, scope), trait: evidence.trait };
  }
  if (evidence?.kind === "instance") {
    const args = evidence.arguments.map((argument) => dictionaryOf(argument, scope));
    return { kind: "instance", id: evidence.id, arguments: args };
  }
  const dictionary = evidence && scope.dictionaries.get(evidence.parameter);
  if (!dictionary) throw new Error("a constraint has no evidence");
  return dictionary;
}

export function define(symbol: LocalSymbol, atom: Atom, scope: DefinitionScope): void {
  if (atom.kind === "local") {
    atom.name ||= symbol.name;
    atom.labels ??= symbol.labels ?? null;
  }
  scope.variables.set(symbol, { kind: "value", atom });
}
