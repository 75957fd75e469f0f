/** The types that a module's definitions leave to be inferred, each at the place where it would be written. */
import { showScheme } from "../check/terms/print.ts";
import { freshVariables, thaw } from "../check/terms/convert.ts";
import { hasInvalidPart, TOP_LEVEL } from "../check/terms/term.ts";
import type { Scheme } from "../check/types.ts";
import type { Part } from "../resolve/parts.ts";
import { globalId } from "../resolve/symbols.ts";
import type * as ast from "../syntax/ast.ts";
import { isCloser, isMissing, isOpener } from "../syntax/tokens.ts";
import { splitFunction } from "./calls.ts";
import { declarationOf } from "./declarations.ts";
import type { ModuleAnalysis } from "./module-analysis.ts";
import { typeOfLocal, typeOfPart } from "./types.ts";

export interface InferredAnnotation {
  readonly offset: number;
  /** What would follow the colon. */
  readonly type: string;
}

/** A definition, with what it says of its type and what is inferred. */
export interface Unannotated {
  readonly name: ast.Name;
  readonly parameters: readonly ast.Pattern[];
  readonly hasResultType: boolean;
  readonly scheme: Scheme | null | undefined;
}

/** Those of a top-level definition, or of the names that a `let` or a `do` binds. */
export function inferredAnnotations(analysis: ModuleAnalysis, part: Part): InferredAnnotation[] {
  return unannotatedIn(analysis, part).flatMap((each) => annotate(analysis, each));
}

export function unannotatedIn(analysis: ModuleAnalysis, part: Part): Unannotated[] {
  if (part.sort === "expression")
    return bindingsIn(part.node).flatMap((binding) => ofBinding(analysis, part, binding));
  if (part.sort !== "definition" || part.parent !== null || !("annotation" in part.node)) return [];
  const { name, annotation, constraints } = part.node;
  const id = globalId(analysis.id, name.text);
  const declared = declarationOf(analysis, { kind: "value", name: name.text, id })?.scheme;
  // Constraints that are written need no hint, and after an error the body tells more than the declaration.
  const isBest = constraints.length === 0 && declared !== undefined && isKnown(declared);
  return [
    {
      name,
      parameters: "parameters" in part.node ? part.node.parameters : [],
      hasResultType: annotation !== null,
      scheme: isBest ? declared : typeOfPart(analysis, part),
    },
  ];
}

export const isKnown = ({ type, variables }: Scheme): boolean =>
  !hasInvalidPart(thaw(type, freshVariables(variables, TOP_LEVEL)));

function bindingsIn(node: ast.Expression): readonly ast.Binding[] {
  if (node.kind === "let") return node.bindings;
  return node.kind === "do"
    ? node.statements.flatMap((each) => (each.kind === "let" ? each.binding : []))
    : [];
}

function ofBinding(
  analysis: ModuleAnalysis,
  part: Part,
  { pattern, value, span }: ast.Binding,
): Unannotated[] {
  if (pattern.kind !== "variable") return [];
  const local = analysis.recording.meanings.get(pattern.name);
  const written = value.kind === "lambda" && value.span.start === span.start ? value : null;
  return [
    {
      name: pattern.name,
      parameters: written?.parameters ?? [],
      hasResultType: (written?.body ?? value).kind === "annotated",
      scheme: local?.kind === "local" ? typeOfLocal(analysis, local, part) : null,
    },
  ];
}

function annotate(
  analysis: ModuleAnalysis,
  { name, parameters, hasResultType, scheme }: Unannotated,
): InferredAnnotation[] {
  if (!scheme || isMissing(name)) return [];
  const split = splitFunction(scheme, parameters.length);
  if (split.parameters.length < parameters.length) return [];
  const places = parameters.flatMap((pattern, index) =>
    pattern.kind === "variable" && !isMissing(pattern.name)
      ? { offset: pattern.span.end, scheme: { ...scheme, constraints: [], type: split.parameters[index] } }
      : [],
  );
  const result = { offset: endOfParameters(analysis, name), scheme: { ...scheme, type: split.result } };
  return (hasResultType ? places : [...places, result])
    .filter((place) => isKnown(place.scheme))
    .map((place) => ({ offset: place.offset, type: showScheme(place.scheme) }));
}

/** The end of the name itself, if no parameters follow it. */
export function endOfParameters({ syntax }: ModuleAnalysis, name: ast.Name): number {
  const { kinds, ends } = syntax.tokens;
  let index = ends.indexOf(name.span.end);
  if (kinds[index + 1] !== "(") return name.span.end;
  let depth = 0;
  do {
    index++;
    if (isOpener(kinds[index])) depth++;
    else if (isCloser(kinds[index])) depth--;
  } while (depth > 0 && index < kinds.length - 1);
  return ends[index];
}
