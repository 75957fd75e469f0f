/** The imports and names that a module could do without. */
import type { Span } from "../diagnostics/source.ts";
import { keyOf, type NameSymbol } from "../resolve/name-symbols.ts";
import type { Occurrence } from "../resolve/occurrences.ts";
import { holderOf } from "../resolve/parts.ts";
import { nameOf } from "../resolve/symbols.ts";
import type * as ast from "../syntax/ast.ts";
import { type ModuleAnalysis, touches } from "./module-analysis.ts";

export interface Unused {
  /** An `import` is a whole line, an `item` one entry of its list, and a `member` one in an item's brackets. */
  readonly kind: "import" | "item" | "member" | "local" | "definition";
  readonly name: string;
  readonly span: Span;
}

/** Finds none where there is a syntax error, since the use may be in the part that could not be read. */
export function findUnused(analysis: ModuleAnalysis, entryPoint = "main"): Unused[] {
  if (analysis.syntax.isMended) return [];
  const used = usedKeys(analysis);
  return [
    ...analysis.syntax.module.imports.flatMap((line) => unusedIn(analysis, line, used)),
    ...analysis.occurrences.flatMap((occurrence): Unused[] => {
      const { symbol, role, span } = occurrence;
      if (role !== "definition" || symbol.name.startsWith("_")) return [];
      if (symbol.kind === "local") return symbol.isUsed ? [] : [{ kind: "local", name: symbol.name, span }];
      // With no export list, everything is exported.
      const isPrivate = analysis.syntax.module.exports !== null && symbol.name !== entryPoint;
      const isTopLevel = symbol.kind === "value" || symbol.kind === "type" || symbol.kind === "trait";
      return isPrivate && isTopLevel && !used.has(keyOf(symbol))
        ? [{ kind: "definition", name: symbol.name, span }]
        : [];
    }),
  ];
}

function ownerOf(symbol: NameSymbol): NameSymbol | null {
  if (symbol.kind === "method") return { kind: "trait", name: nameOf(symbol.trait), id: symbol.trait };
  if (symbol.kind !== "constructor" && symbol.kind !== "observation") return null;
  const id = symbol.kind === "constructor" ? symbol.type : symbol.cotype;
  return { kind: "type", name: nameOf(id), id };
}

/** A use of a member is one of its type or trait too. `A.f` uses the namespace, and no import of `f`. */
function usedKeys(analysis: ModuleAnalysis): Set<string> {
  const { scope } = analysis.checked;
  const used = new Set<string>();
  for (const [index, occurrence] of analysis.occurrences.entries()) {
    const { symbol, role, span } = occurrence;
    const before = analysis.occurrences[index - 1];
    const isQualified =
      before?.symbol.kind === "module" && before.role === "use" && before.span.end === span.start - 1;
    if (role === "definition" || role === "import" || isQualified || isInOwnDefinition(occurrence)) continue;
    // Exporting a type passes on the constructors that were imported with it.
    const members = role === "export" && symbol.kind === "type" ? scope.names.membersOf(symbol) : [];
    for (const each of [symbol, ownerOf(symbol), ...members])
      if (each && each.kind !== "invalid") used.add(keyOf(each));
  }
  return used;
}

function isInOwnDefinition({ symbol, part }: Occurrence): boolean {
  const holder = part && holderOf(part);
  if (holder?.sort !== "definition" || holder.parent !== null || !("name" in holder.node)) return false;
  return (symbol.kind === "value" || symbol.kind === "type") && holder.node.name.text === symbol.name;
}

function unusedIn(analysis: ModuleAnalysis, line: ast.Import, used: ReadonlySet<string>): Unused[] {
  const written = analysis.occurrences.filter(({ span }) => touches(line.span, span.start));
  const symbolOf = (name: ast.Name): NameSymbol | undefined =>
    written.find(({ span }) => span === name.span)?.symbol;
  const isUnused = (name: ast.Name): boolean => {
    const symbol = symbolOf(name);
    return symbol !== undefined && !used.has(keyOf(symbol));
  };
  const module = symbolOf(line.module);
  if (module?.kind !== "module") return [];
  const isNeedless =
    line.items === null ? isUnused(line.module) : line.items.every(({ name }) => isUnused(name));
  // Instances come with any import, and no name shows whether one is used.
  if (isNeedless && analysis.interfaceOf(module.id).orphanModules.length > 0) return [];
  if (isNeedless) return [{ kind: "import", name: line.module.text, span: line.span }];
  return (line.items ?? []).flatMap(({ name, members }): Unused[] => {
    if (isUnused(name)) return [{ kind: "item", name: name.text, span: name.span }];
    return (members ?? []).filter(isUnused).map(({ text, span }) => ({ kind: "member", name: text, span }));
  });
}
