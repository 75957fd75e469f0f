/** The clauses that a `match`, a `fold` or a function lacks, each with a hole for its result. */
import { type Edit, insertion } from "../analysis/edits.ts";
import type { ModuleAnalysis } from "../analysis/module-analysis.ts";
import { shapeOf } from "../check/terms/term.ts";
import * as titles from "../diagnostics/catalogue/fixes.ts";
import type { MissingClauses } from "../diagnostics/remedy.ts";
import type { Span } from "../diagnostics/source.ts";
import { isCapitalised } from "../resolve/scope.ts";
import type * as ast from "../syntax/ast.ts";
import type { Fix, Subject } from "./fix.ts";
import { Importer } from "./importer.ts";
import { afterComment, appendToBlock, lineStartAt } from "./layout.ts";
import { distinctNames } from "./naming.ts";
import { tryEdits } from "./trial.ts";
import { patternOf, variantsOf } from "./variants.ts";

type WithClauses = Extract<ast.Expression | ast.Definition, { clauses: unknown }>;

/** A null is a pattern that cannot be written here, and leaves its values to a last clause for all the rest. */
type Patterns = (string | null)[];

/** Coverage names the plainest missing cases first, and others only once those have a clause. */
const MOST_ROUNDS = 8;

export function clauseFixes(subject: Subject, span: Span, missing: MissingClauses): Fix[] {
  const { analysis } = subject;
  const index = indexOfBlock(analysis, span);
  if (index === -1) return [];
  const node = blocksOf(analysis)[index];
  const importer = new Importer(subject);
  let patterns =
    node.clauses.length === 0 ? everyVariant(analysis, importer, node) : spelt(importer, missing);
  for (let round = 1; ; round++) {
    const clauses = clausesFor(node, patterns);
    const edit = addClauses(analysis, node, clauses);
    if (edit === null) return [];
    const edits = [...importer.edits(), edit];
    const more = patterns.includes(null) ? null : stillMissing(tryEdits(subject, edits), index);
    if (more === null) return [{ title: titles.addClauses(clauses.length), edits }];
    patterns = [...patterns, ...(round < MOST_ROUNDS ? spelt(importer, more) : [null])];
  }
}

const blocksOf = ({ parts }: ModuleAnalysis): WithClauses[] =>
  parts.map(({ node }) => node).filter((node): node is WithClauses => "clauses" in node);

/** Of the innermost around the span. A new clause moves no block to another index. */
const indexOfBlock = (analysis: ModuleAnalysis, { start, end }: Span): number =>
  blocksOf(analysis).findLastIndex(({ span }) => span.start <= start && end <= span.end);

function stillMissing(analysis: ModuleAnalysis, index: number): MissingClauses | null {
  for (const { span, remedies } of analysis.checked.problems) {
    const remedy = remedies?.find((each) => each.kind === "clauses");
    if (remedy !== undefined && indexOfBlock(analysis, span) === index) return remedy;
  }
  return null;
}

function clausesFor({ clauses }: WithClauses, patterns: Patterns): string[] {
  const written = patterns.filter((pattern) => pattern !== null);
  const parameterCount = clauses.at(0)?.patterns.length ?? 1;
  if (patterns.includes(null)) written.push(Array(parameterCount).fill("_").join(", "));
  return written.map((pattern) => `${pattern} => _`);
}

function addClauses(analysis: ModuleAnalysis, node: WithClauses, clauses: readonly string[]): Edit | null {
  const last = node.clauses.at(-1);
  if (last !== undefined) return appendAfter(analysis, last, clauses);
  const lines = clauses.map((clause) => `| ${clause}`);
  return appendToBlock(analysis, node.span, lines);
}

function spelt(importer: Importer, { patterns, constructors, isPartial }: MissingClauses): Patterns {
  const names = constructors.map((each) => importer.nameOf({ kind: "constructor", ...each }));
  const written = patterns.map((pattern) => {
    const withNames = pattern.replace(/#(\d+)/g, (mark, index: string) => names[Number(index)] ?? mark);
    return withNames.includes("#") ? null : withNames;
  });
  return isPartial ? [...written, null] : written;
}

/** For a block with no clause yet, where the subject's type says more than coverage can. */
function everyVariant(analysis: ModuleAnalysis, importer: Importer, node: WithClauses): Patterns {
  const subject = subjectOf(node);
  const term = subject && analysis.termOf(subject);
  const shape = term && shapeOf(term);
  if (shape?.kind !== "named") return [null];
  const locals = analysis.localsAt(node.span.end).map(({ name }) => name);
  const patterns = variantsOf(analysis, shape.id).map((variant) => {
    const name = isCapitalised(variant.name)
      ? importer.nameOf({ kind: "constructor", name: variant.name, type: shape.id })
      : variant.name;
    const fields = distinctNames(
      variant.fields.map((field) => field.name),
      locals,
    );
    return name === null ? null : patternOf({ ...variant, name }, fields, node.kind === "fold");
  });
  return patterns.length > 0 ? patterns : [null];
}

function subjectOf(node: WithClauses): ast.Expression | null {
  if ("arguments" in node) return node.arguments[0];
  return "subject" in node ? node.subject : null;
}

/** Each is laid out as the last clause is: on its line or in its column, with a bar or without. */
function appendAfter({ syntax }: ModuleAnalysis, last: ast.Clause, clauses: readonly string[]): Edit {
  const { text } = syntax.tokens;
  const before = text.slice(lineStartAt(text, last.span.start), last.span.start);
  const bar = text[last.span.start] === "|" ? "| " : "";
  if (bar !== "" && before.trim() !== "")
    return insertion(last.span.end, clauses.map((clause) => ` | ${clause}`).join(""));
  const margin = before.replace(/\S/g, " ");
  const end = afterComment(text, last.span.end);
  const isEndedBySemicolon = text.slice(last.span.end, end).trimStart().startsWith(";");
  return insertion(
    isEndedBySemicolon ? last.span.end : end,
    clauses.map((clause) => `\n${margin}${bar}${clause}`).join(""),
  );
}
