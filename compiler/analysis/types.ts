/** The type of something at one place in a module. */
import { withinLimits } from "../check/declare/guard.ts";
import { Freezer, type Predicate } from "../check/terms/convert.ts";
import { arrows, flatten, invalid, shapeOf, type Term } from "../check/terms/term.ts";
import type { Scheme } from "../check/types.ts";
import type { Local } from "../resolve/meanings.ts";
import type { Occurrence } from "../resolve/occurrences.ts";
import { holderOf, type Part } from "../resolve/parts.ts";
import type { ModuleAnalysis } from "./module-analysis.ts";

/**
 * Type variables are named as in the type of the definition that holds the part, so that an `a` is the same `a`
 * all through it. Null if nothing is known of the type, or it is too large to write.
 */
export function schemeIn(
  analysis: ModuleAnalysis,
  part: Part,
  term: Term | null | undefined,
  predicates: readonly Predicate[] = [],
): Scheme | null {
  if (!term || shapeOf(term).kind === "invalid") return null;
  const freeze = (): Scheme => {
    const freezer = new Freezer();
    freezer.freeze(analysis.termOf(holderOf(part).node) ?? invalid);
    const type = freezer.freeze(term);
    const constraints = freezer.constraints(predicates);
    return { variables: freezer.variables(), constraints, type };
  };
  return withinLimits(part.node.span, () => {}, freeze);
}

export function typeOfPart(analysis: ModuleAnalysis, part: Part): Scheme | null {
  return schemeIn(analysis, part, analysis.termOf(part.node));
}

/** Its general type, if a `let` gave it one. The part is any in the same definition. */
export function typeOfLocal(analysis: ModuleAnalysis, local: Local, part: Part): Scheme | null {
  const scheme = analysis.recording.locals.get(local);
  return schemeIn(analysis, part, scheme?.type, scheme?.predicates);
}

/** The record whose labels the part writes. */
export function recordOf(analysis: ModuleAnalysis, { sort, node }: Part): Term | null {
  if (sort === "expression" && (node.kind === "field" || node.kind === "update"))
    return analysis.termOf(node.record);
  return analysis.termOf(node);
}

export function fieldsOf(record: Term | null): ReadonlyMap<string, Term> {
  const shape = record && shapeOf(record);
  return shape?.kind === "record" ? flatten(shape).fields : new Map();
}

/** The type that the name has where it stands, which may be narrower than its symbol's. */
export function typeOfOccurrence(
  analysis: ModuleAnalysis,
  { symbol, role, part }: Occurrence,
): Scheme | null {
  if (part === null) return null;
  switch (symbol.kind) {
    case "label":
      return schemeIn(analysis, part, fieldsOf(recordOf(analysis, part)).get(symbol.name));
    case "local":
      return role === "definition" ? typeOfLocal(analysis, symbol, part) : typeOfPart(analysis, part);
    case "value":
    case "method":
      return part.sort === "pattern" ? null : typeOfPart(analysis, part);
    case "observation":
      return role === "use" ? typeOfPart(analysis, part) : null;
    case "constructor":
      return schemeIn(analysis, part, constructorTerm(analysis, part));
    default:
      return null;
  }
}

function constructorTerm(analysis: ModuleAnalysis, { sort, node }: Part): Term | null {
  const term = analysis.termOf(node);
  if (term === null || sort !== "pattern" || node.kind !== "constructor") return term;
  return arrows(
    node.arguments.map((field) => analysis.termOf(field) ?? invalid),
    term,
  );
}
