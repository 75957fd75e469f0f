/** What there is to say about the thing at a position: its type there, its general type and its doc comment. */
import { showScheme } from "../check/terms/print.ts";
import type { Scheme } from "../check/types.ts";
import type { Span } from "../diagnostics/source.ts";
import { homeOf } from "../resolve/name-symbols.ts";
import type { Occurrence } from "../resolve/occurrences.ts";
import type { Part } from "../resolve/parts.ts";
import type { ModuleId } from "../resolve/symbols.ts";
import { declarationOf } from "./declarations.ts";
import type { ModuleAnalysis } from "./module-analysis.ts";
import { operatorNotes, operatorTerm } from "./operators.ts";
import { valueSignature, writtenName } from "./signatures.ts";
import { schemeIn, typeOfLocal, typeOfOccurrence, typeOfPart } from "./types.ts";

export interface Description {
  readonly span: Span;
  /** As Coal, at this use. */
  readonly signature: string;
  /** Only if it says more than the signature does. */
  readonly general?: string;
  readonly doc?: string | null;
  /** The module that defines it, if that is another. */
  readonly home?: ModuleId;
}

export function describeAt(analysis: ModuleAnalysis, offset: number): Description | null {
  const part = analysis.partAt(offset);
  const operator = part && describeOperator(analysis, part, offset);
  if (operator) return operator;
  const occurrence = analysis.occurrenceAt(offset);

  if (occurrence && !isOperatorUse(occurrence)) return describeOccurrence(analysis, occurrence);
  if (part?.sort !== "expression" && part?.sort !== "pattern") return null;
  const scheme = isOnToken(analysis, offset) ? typeOfPart(analysis, part) : null;
  return scheme && { span: part.node.span, signature: showScheme(scheme) };
}

const isOperatorUse = ({ part }: Occurrence): boolean =>
  part?.sort === "expression" && part.node.kind === "operators";

function isOnToken({ syntax: { tokens } }: ModuleAnalysis, offset: number): boolean {
  return tokens.starts.some((start, index) => start <= offset && offset < tokens.ends[index]);
}

function signatures(
  name: string,
  here: Scheme | null,
  general: string,
): Pick<Description, "signature" | "general"> {
  const narrow = here && valueSignature(name, here);
  const addsNothing = narrow === null || general === narrow || general.startsWith(`${narrow} with `);
  return addsNothing ? { signature: general } : { signature: narrow, general };
}

function describeOperator(analysis: ModuleAnalysis, part: Part, offset: number): Description | null {
  if (part.sort !== "expression" || part.node.kind !== "operators") return null;
  const index = part.node.operators.findIndex(({ span }) => span.start <= offset && offset < span.end);
  if (index === -1) return null;
  const { name, span } = part.node.operators[index];
  const { type, doc } = operatorNotes[name];
  const here = schemeIn(analysis, part, operatorTerm(analysis, part.node, index));
  const general = type === null ? writtenName(name) : `${writtenName(name)} : ${type}`;
  return { span, ...signatures(name, here, general), doc };
}

function describeOccurrence(analysis: ModuleAnalysis, occurrence: Occurrence): Description | null {
  const { span, symbol, role, part } = occurrence;
  const here = typeOfOccurrence(analysis, occurrence);
  const declared = declarationOf(analysis, symbol);
  if (declared !== null) {
    const { signature, doc, scheme } = declared;
    const home = homeOf(symbol);
    const isFromElsewhere = home !== null && home !== analysis.id && symbol.kind !== "module";
    const origin = isFromElsewhere ? { home } : {};
    // After an error the declared type has gaps, which the body may have filled.
    if (role === "definition" && here !== null && scheme?.constraints.length === 0)
      return { span, signature: valueSignature(symbol.name, here), doc };
    return { span, ...signatures(symbol.name, here, signature), doc, ...origin };
  }
  if (part === null) return null;
  if (symbol.kind === "type-variable") return { span, signature: symbol.name, doc: "A type variable." };
  const written = writtenType(part, symbol.name);
  if (written !== null) return { span, signature: `${symbol.name} : ${analysis.textOf(written)}` };
  const general = (symbol.kind === "local" ? typeOfLocal(analysis, symbol, part) : null) ?? here;
  return general && { span, ...signatures(symbol.name, here, valueSignature(symbol.name, general)) };
}

/** A foreign name and a record type's label have their type written beside them. */
function writtenType({ sort, node }: Part, name: string): Span | null {
  if (sort === "expression" && node.kind === "foreign") return node.type.span;
  if (sort !== "type" || node.kind !== "record") return null;
  return node.fields.find(({ label }) => label.text === name)?.value.span ?? null;
}
