/** One module, checked with everything recorded, and indexed by position. It may have errors of any kind. */
import { type CheckedModule, checkModule } from "../check/check-module.ts";
import type { Imports } from "../check/environment.ts";
import { operatorMethods } from "../check/infer/operators.ts";
import type { ModuleInterface } from "../check/interface.ts";
import { TypeRecording } from "../check/recording.ts";
import { shapeOf, type Term } from "../check/terms/term.ts";
import type { Span } from "../diagnostics/source.ts";
import type { Local } from "../resolve/meanings.ts";
import { keyOf, type NameSymbol } from "../resolve/name-symbols.ts";
import { findOccurrences, type Occurrence, type Role } from "../resolve/occurrences.ts";
import { type Part, partsOfModule } from "../resolve/parts.ts";
import type { ModuleId } from "../resolve/symbols.ts";
import type * as ast from "../syntax/ast.ts";
import type { Syntax } from "./syntax.ts";

/** A cursor at either end of a span is on it. */
export const touches = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

export class ModuleAnalysis {
  readonly id: ModuleId;
  readonly syntax: Syntax;
  readonly checked: CheckedModule;
  readonly recording = new TypeRecording();
  readonly parts: readonly Part[];
  /** In source order. The `n` of the pattern `{ n }` is two: the label, then the local. */
  readonly occurrences: readonly Occurrence[];

  constructor(id: ModuleId, syntax: Syntax, imports: Imports) {
    this.id = id;
    this.syntax = syntax;
    this.checked = checkModule(id, syntax.module, imports, this.recording);
    this.parts = partsOfModule(syntax.module);
    this.occurrences = [
      ...findOccurrences(syntax.module, this.parts, this.checked.scope, this.recording.meanings),
      ...this.parts.flatMap((part) => [...this.observationsIn(part), ...operatorsIn(part)]),
    ].sort((left, right) => left.span.start - right.span.start);
  }

  /** This module's is the one found here, which knows more of a half-typed definition than a build does. */
  interfaceOf(module: ModuleId): ModuleInterface {
    return module === this.id ? this.checked.interface : this.checked.environment.imports.interfaceOf(module);
  }

  textOf({ start, end }: Span): string {
    return this.syntax.tokens.text.slice(start, end);
  }

  /** Between a name and an operator, the cursor is on the name. */
  occurrenceAt(offset: number): Occurrence | null {
    const touched = this.occurrences.filter(({ span }) => touches(span, offset));
    return touched.findLast(({ span }) => /\w/.test(this.textOf(span))) ?? touched.at(-1) ?? null;
  }

  occurrencesOf(symbol: NameSymbol): Occurrence[] {
    const key = keyOf(symbol);
    return this.occurrences.filter(
      (other) => other.symbol.kind === symbol.kind && keyOf(other.symbol) === key,
    );
  }

  /** The smallest part that holds the character at the offset. */
  partAt(offset: number): Part | null {
    let smallest: Part | null = null;
    let length = Infinity;
    for (const part of this.parts) {
      const { start, end } = part.node.span;
      if (offset < start || offset >= end || end - start > length) continue;
      smallest = part;
      length = end - start;
    }
    return smallest;
  }

  /** The innermost first. */
  localsAt(offset: number): Local[] {
    const visible = new Set<Local>();
    for (const meaning of this.recording.meanings.values()) {
      if (meaning.kind !== "local" || meaning.name === "" || meaning.region === undefined) continue;
      if (meaning.region.start < offset && offset <= meaning.region.end) visible.add(meaning);
    }
    return [...visible].sort((left, right) => right.span.start - left.span.start);
  }

  /** The type of an expression, a pattern or a value's definition. Null if checking did not get that far. */
  termOf(node: ast.Node | ast.Expression): Term | null {
    const { types } = this.recording;
    return ("name" in node ? types.get(node.name) : undefined) ?? types.get(node) ?? null;
  }

  /** The cotype of which the part observes a field, or gives the fields. */
  codataOf(part: Part): Term | null {
    if (part.sort === "expression" && part.node.kind === "observe") return this.termOf(part.node.codata);
    let term = part.sort === "definition" && part.node.kind === "unfold" ? this.termOf(part.node) : null;
    for (let shape = term && shapeOf(term); shape?.kind === "function"; shape = shapeOf(term))
      term = shape.result;
    return term;
  }

  private observationsIn(part: Part): Occurrence[] {
    const codata = this.codataOf(part);
    const shape = codata && shapeOf(codata);
    if (shape?.kind !== "named") return [];
    const declared = this.checked.scope.library.labelsOf(shape.id);
    const role: Role = part.sort === "definition" ? "implementation" : "use";
    return observedLabels(part)
      .filter(({ text }) => declared.includes(text))
      .map(({ text, span }) => ({
        span,
        symbol: { kind: "observation", name: text, cotype: shape.id },
        role,
        part,
      }));
  }
}

export function observedLabels({ sort, node }: Part): ast.Name[] {
  if (sort === "expression" && node.kind === "observe") return [node.label];
  return sort === "definition" && node.kind === "unfold" ? node.fields.map(({ label }) => label) : [];
}

/** An operator is a use of the method behind it, if there is one. */
function operatorsIn(part: Part): Occurrence[] {
  if (part.sort !== "expression" || part.node.kind !== "operators") return [];
  return part.node.operators.flatMap(({ name, span }) => {
    const method = operatorMethods.get(name);
    if (method === undefined) return [];
    return { span, symbol: { kind: "method", trait: method[0], name: method[1] }, role: "use", part };
  });
}
