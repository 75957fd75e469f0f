/** Writes out the inferred type of a definition, or of a name that a `let` or a `do` binds. */
import { endOfParameters, isKnown, type Unannotated, unannotatedIn } from "../analysis/annotations.ts";
import { splitFunction } from "../analysis/calls.ts";
import { type Edit, insertion } from "../analysis/edits.ts";
import { type ModuleAnalysis, touches } from "../analysis/module-analysis.ts";
import { NameSupply, type Role } from "../check/terms/convert.ts";
import { variablesOf } from "../check/terms/term.ts";
import type { Scheme, TypeVariable } from "../check/types.ts";
import * as titles from "../diagnostics/catalogue/fixes.ts";
import { holderOf, type Part } from "../resolve/parts.ts";
import type * as ast from "../syntax/ast.ts";
import type { Fix, Subject } from "./fix.ts";
import { Importer } from "./importer.ts";
import { tidy } from "./layout.ts";
import { tryEdits } from "./trial.ts";
import { TypeWriter } from "./type-writer.ts";

/** For the name, or the parameters after it, at the offset. */
export function annotationFixes(subject: Subject, offset: number): Fix[] {
  const { analysis } = subject;
  for (const part of analysis.parts.filter(({ node }) => touches(node.span, offset))) {
    const target = unannotatedIn(analysis, part).find(({ name }) => {
      const start = part.sort === "definition" ? part.node.span.start : name.span.start;
      return touches({ start, end: endOfParameters(analysis, name) }, offset);
    });
    const edits = target && annotate(subject, part, target);
    if (edits) return [{ title: titles.annotate(target.name.text), edits: tidy(analysis, edits) }];
  }
  return [];
}

function annotate(subject: Subject, part: Part, target: Unannotated): Edit[] | null {
  const { analysis } = subject;
  const { name, parameters, hasResultType, scheme } = target;
  if (!scheme || !isKnown(scheme)) return null;
  const split = splitFunction(scheme, parameters.length);
  if (split.parameters.length < parameters.length) return null;

  const importer = new Importer(subject);
  const writer = new TypeWriter(analysis, importer, withoutCapture(analysis, holderOf(part), scheme));
  const edits = parameters.flatMap((pattern, index) =>
    needsType(pattern) ? insertion(pattern.span.end, ` : ${writer.type(split.parameters[index])}`) : [],
  );
  // A local definition has no `with`.
  const definition = part.sort === "definition" && "annotation" in part.node ? part.node : null;
  const ending =
    (hasResultType ? "" : ` : ${writer.type(split.result)}`) +
    (definition?.constraints.length === 0 ? writer.withClause(scheme.constraints) : "");
  if (ending !== "")
    edits.push(insertion(definition?.annotation?.span.end ?? endOfParameters(analysis, name), ending));
  if (edits.length === 0 || !writer.isComplete) return null;
  edits.push(...importer.edits());
  return isHarmless(analysis, tryEdits(subject, edits)) ? edits : null;
}

const needsType = (pattern: ast.Pattern): boolean =>
  pattern.kind !== "annotated" && !(pattern.kind === "literal" && pattern.literal.kind === "unit");

/** A type variable's name holds for the whole definition, so a new one may not take a name that is written there. */
function withoutCapture(analysis: ModuleAnalysis, holder: Part, { variables }: Scheme): TypeVariable[] {
  const outermost = holder.parent ?? holder;
  const written = analysis.occurrences.flatMap(({ symbol, span }) =>
    symbol.kind === "type-variable" && touches(outermost.node.span, span.start) ? symbol.name : [],
  );
  const term = analysis.termOf(holder.node);
  const own = term === null ? [] : [...variablesOf(term)].map(({ name }) => name);
  const supply = new NameSupply([...written, ...variables.map(({ name }) => name)]);
  return variables.map((variable) =>
    written.includes(variable.name) && !own.includes(variable.name)
      ? { ...variable, name: supply.next(roleOf(variable)) }
      : variable,
  );
}

function roleOf({ kind }: TypeVariable): Role {
  if (kind === "row") return "row";
  return typeof kind === "object" ? "constructor" : "type";
}

/** Some inferred types cannot be written, such as the general one of a local function. */
function isHarmless(before: ModuleAnalysis, after: ModuleAnalysis): boolean {
  if (after.syntax.isMended && !before.syntax.isMended) return false;
  return after.checked.problems.length <= before.checked.problems.length;
}
