/** What can stand in a hole: a name that fits, or the outline of a value, with smaller holes. */
import type { ModuleAnalysis } from "../analysis/module-analysis.ts";
import { flatten, shapeOf, sortedFields } from "../check/terms/term.ts";
import * as titles from "../diagnostics/catalogue/fixes.ts";
import type { Span } from "../diagnostics/source.ts";
import { ownerOf } from "../resolve/name-table.ts";
import type { Fix, Subject } from "./fix.ts";
import { applied, variantsOf } from "./variants.ts";

export function holeFixes({ analysis }: Subject, span: Span, names: readonly string[]): Fix[] {
  return [...new Set([...names, ...outlinesAt(analysis, span)])].map((text) => ({
    title: titles.fillHole(text),
    edits: [{ span, text }],
  }));
}

const holes = (parts: readonly unknown[]): string[] => parts.map(() => "_");

function outlinesAt(analysis: ModuleAnalysis, span: Span): string[] {
  const part = analysis.partAt(span.start);
  const term = part && analysis.termOf(part.node);
  const shape = term && shapeOf(term);
  switch (shape?.kind) {
    case "tuple":
      return [`(${holes(shape.items).join(", ")})`];
    case "record": {
      const fields = sortedFields(flatten(shape).fields).map(([label]) => `${label} = _`);
      return fields.length === 0 ? [] : [`{ ${fields.join(", ")} }`];
    }
    case "named": {
      const isWritable = (name: string): boolean => {
        const entry = analysis.checked.scope.locate("constructors", name)?.entry;
        return entry === undefined ? ["[]", "true", "false"].includes(name) : ownerOf(entry) === shape.id;
      };
      return variantsOf(analysis, shape.id)
        .filter(({ name }) => isWritable(name))
        .map(({ name, fields }) => applied(name, holes(fields)));
    }
    default:
      return [];
  }
}
