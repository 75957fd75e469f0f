/**
 * Renaming has no rules of scope of its own. It makes the change on a copy, analyses that, and requires that
 * every name still means what it did and that there is no new error.
 */
import type { ModuleInterface } from "../check/interface.ts";
import * as messages from "../diagnostics/catalogue/editor.ts";
import { type Problem, severityOf } from "../diagnostics/diagnostic.ts";
import { createLocator, type Span } from "../diagnostics/source.ts";
import { homeOf, isConfined, keyOf, type NameSymbol } from "../resolve/name-symbols.ts";
import { isStandard, type ModuleId, moduleName } from "../resolve/symbols.ts";
import { tokenize } from "../syntax/lexer.ts";
import { textAt } from "../syntax/tokens.ts";
import { applyEdits, type Edit } from "./edits.ts";
import { ModuleAnalysis } from "./module-analysis.ts";
import { findMentions, type Mention } from "./navigation.ts";
import type { ProjectAnalysis } from "./project-analysis.ts";
import { isOperatorName } from "./signatures.ts";
import { readSyntax, type Syntax } from "./syntax.ts";

export type Renaming =
  { readonly edits: ReadonlyMap<ModuleId, readonly Edit[]> } | { readonly refusal: string };

/** Why the symbol cannot have any other name, or null if it can. */
export function whyNotRenamed(
  project: ProjectAnalysis,
  analysis: ModuleAnalysis,
  symbol: NameSymbol,
): string | null {
  const { kind, name } = symbol;
  const home = homeOf(symbol) ?? analysis.id;
  if (kind === "label") return messages.renameLabel(name);
  if (kind === "foreign") return messages.renameForeign(name);
  if (isStandard(home)) return messages.renameStandard(name);
  const owner = project.fileOf(home)?.package;
  if (owner) return messages.renameInPackage(name, owner.name);
  if (kind === "module") return messages.renameModule(name);
  if (isOperatorName(name) || name === "_") return messages.renameNoName(name);
  return null;
}

/** For a symbol that `whyNotRenamed` lets through, in the project that it belongs to. */
export function renameSymbol(
  project: ProjectAnalysis,
  analysis: ModuleAnalysis,
  symbol: NameSymbol,
  name: string,
): Renaming {
  const obstacle = whyNotSpelt(symbol.name, name);
  if (obstacle !== null) return { refusal: obstacle };
  const edits = new Map<ModuleId, Edit[]>();
  if (name === symbol.name) return { edits };
  for (const mention of findMentions(project, analysis, symbol)) {
    const text = isShorthand(mention) ? `${symbol.name} = ${name}` : name;
    if (!edits.has(mention.module)) edits.set(mention.module, []);
    edits.get(mention.module)?.push({ span: mention.span, text });
  }
  const refusal = tryOut(project, edits, symbol, name);
  return refusal === null ? { edits } : { refusal };
}

function whyNotSpelt(oldName: string, name: string): string | null {
  const [wanted] = tokenize(oldName).tokens.kinds;
  const { tokens } = tokenize(name);
  const isOneName = tokens.kinds[0] === wanted && textAt(tokens, 0) === name && name !== "_";
  return isOneName ? null : messages.renameBadName(name, wanted === "<Name>");
}

/** The `n` of `{ n }` or `{ n : type }`, which is the label as well. */
function isShorthand({ span, part, symbol }: Mention): boolean {
  if (symbol.kind !== "local") return false;
  return [part?.parent, part?.parent?.parent].some(
    (outer) =>
      outer?.sort === "pattern" &&
      outer.node.kind === "record" &&
      outer.node.fields.some(({ label }) => label.span.start === span.start),
  );
}

/** Gives what would go wrong. An importer can be harmed though it is not edited: `import A(T)` brings constructors. */
function tryOut(
  project: ProjectAnalysis,
  edits: ReadonlyMap<ModuleId, readonly Edit[]>,
  symbol: NameSymbol,
  name: string,
): string | null {
  const affected = project.withImporters(edits.keys());
  const modules = isConfined(symbol)
    ? edits.keys()
    : new Set([...project.checkAll().filter((id) => affected.has(id)), ...edits.keys()]);
  const homePackage = project.fileOf(homeOf(symbol) ?? "")?.package;
  const changed = new Map<ModuleId, ModuleInterface>();
  for (const id of modules) {
    const before = project.analysisOf(id);
    if (before === null) continue;
    const own = edits.get(id) ?? [];
    const owner = project.fileOf(id)?.package;
    if (owner && owner.root !== homePackage?.root && own.length > 0)
      return messages.renameInPackage(symbol.name, owner.name);
    const unread = unexplainedSpelling(before, symbol);
    if (unread !== null) return messages.renameInBrokenCode(symbol.name, placeOf(before, unread));
    const syntax =
      own.length === 0 ? before.syntax : (readSyntax(applyEdits(project.textOf(id), own)) as Syntax);
    if (syntax.isMended && !before.syntax.isMended) return messages.renameBreaksSyntax(name, moduleName(id));
    const after = new ModuleAnalysis(id, syntax, {
      ...project.importsOf(id),
      interfaceOf: (other) => changed.get(other) ?? project.interfaceOf(other),
    });
    const error = newError(before.checked.problems, after.checked.problems);
    if (error?.code === "duplicate" || error?.code === "shadowing")
      return messages.renameGivesError(placeOf(after, error.span.start), error.message);
    const captured = changedMeaning(before, after);
    if (captured !== null) return messages.renameCaptures(name, placeOf(before, captured));
    if (error !== null) return messages.renameGivesError(placeOf(after, error.span.start), error.message);
    changed.set(id, after.checked.interface);
  }
  return null;
}

function placeOf({ id, syntax }: ModuleAnalysis, offset: number): string {
  return messages.lineOf(createLocator(syntax.tokens.text)(offset).line, moduleName(id));
}

/** Where there are errors, a name that has no symbol may be a mention all the same. Gives the offset of one. */
function unexplainedSpelling(analysis: ModuleAnalysis, symbol: NameSymbol): number | null {
  if (!analysis.syntax.isMended && analysis.checked.interface.isComplete) return null;
  const within =
    "span" in symbol ? definitionAround(analysis, symbol.span.start) : { start: 0, end: Infinity };
  const explained = new Set(analysis.occurrences.map(({ span }) => span.end));
  const { tokens } = tokenize(analysis.syntax.tokens.text);
  const index = tokens.ends.findIndex(
    (end, each) =>
      end > within.start &&
      end <= within.end &&
      !explained.has(end) &&
      textAt(tokens, each).split(".").at(-1) === symbol.name,
  );
  return index === -1 ? null : tokens.starts[index];
}

/** Up to the next definition, since mending may have left out the end of this one. */
function definitionAround({ syntax }: ModuleAnalysis, offset: number): Span {
  const starts = syntax.module.definitions.map(({ span }) => span.start);
  return {
    start: starts.findLast((at) => at <= offset) ?? 0,
    end: starts.find((at) => at > offset) ?? Infinity,
  };
}

function newError(before: readonly Problem[], after: readonly Problem[]): Problem | null {
  const codes = before.map(({ code }) => code);
  for (const problem of after) {
    const index = codes.indexOf(problem.code);
    if (index !== -1) codes.splice(index, 1);
    else if (severityOf(problem) === "error") return problem;
  }
  return null;
}

/** Gives the offset, before the change, of the first name that would mean something else. */
function changedMeaning(before: ModuleAnalysis, after: ModuleAnalysis): number | null {
  const [old, renamed] = [meaningsOf(before), meaningsOf(after)];
  const index = old.findIndex((meaning, each) => meaning !== renamed[each]);
  if (index === -1 && old.length === renamed.length) return null;
  return before.occurrences.at(index)?.span.start ?? 0;
}

/** What each name means, in terms that neither its spelling nor its offset changes. */
function meaningsOf({ occurrences }: ModuleAnalysis): string[] {
  const firsts = new Map<string, number>();
  return occurrences.map(({ symbol }, index) => {
    if (!isConfined(symbol)) return `${symbol.kind} of ${homeOf(symbol)}`;
    if (!firsts.has(keyOf(symbol))) firsts.set(keyOf(symbol), index);
    return `${symbol.kind} first at ${firsts.get(keyOf(symbol))}`;
  });
}
