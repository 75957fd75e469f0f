/** Fixes for a name or a namespace that is not in scope. */
import type { Edit } from "../analysis/edits.ts";
import { importExport, importNamespace } from "../analysis/import-edits.ts";
import * as titles from "../diagnostics/catalogue/fixes.ts";
import type { Noun, Remedy } from "../diagnostics/remedy.ts";
import type { Span } from "../diagnostics/source.ts";
import { closestName } from "../diagnostics/spelling.ts";
import type { Export } from "../resolve/library.ts";
import { ownerOf } from "../resolve/name-table.ts";
import { type GlobalId, isStandard, type ModuleId, moduleOf } from "../resolve/symbols.ts";
import type { Fix, Subject } from "./fix.ts";
import { tryEdits } from "./trial.ts";

const MOST_OFFERED = 8;

/** Each trial checks the module again, which is worth it only while the module is small and nearly right. */
const LONGEST_TRIED = 30_000;
const MOST_PROBLEMS_TRIED = 12;

const kindsOf: Record<Noun, readonly Export["kind"][]> = {
  name: ["value", "method"],
  constructor: ["constructor"],
  type: ["type"],
  trait: ["trait"],
};

interface Source {
  readonly module: string;
  readonly id: ModuleId;
  readonly entry: Export;
}

type Unknown = Remedy & { kind: "import" };

/** Every export of that sort that the module could import. */
function sourcesOf({ project, analysis }: Subject, noun: Noun): Source[] {
  return [...project.importableFrom(analysis.id)].flatMap(([module, id]) =>
    project
      .interfaceOf(id)
      .exports.filter((entry) => kindsOf[noun].includes(entry.kind))
      .map((entry) => ({ module, id, entry })),
  );
}

/** For a name that is both misspelt and not imported, such as `padRight`. */
export function similarImportFixes(subject: Subject, span: Span, unknown: Unknown): Fix[] {
  const names = new Set(sourcesOf(subject, unknown.noun).map(({ entry }) => entry.name));
  const name = closestName(unknown.name, names);
  return name === null ? [] : importFixes(subject, span, { ...unknown, name });
}

export function importFixes(subject: Subject, span: Span, { noun, name }: Unknown): Fix[] {
  const fixes = sourcesOf(subject, noun)
    .filter(({ entry }) => entry.name === name)
    .sort((left, right) => distanceOf(subject, left) - distanceOf(subject, right))
    .slice(0, MOST_OFFERED)
    .map((source) => importFrom(subject, span, source));
  return fewestProblemsFirst(subject, fixes);
}

/** What is imported already is likeliest, then the project's own modules, then a name's home. */
function distanceOf({ analysis }: Subject, { id, entry }: Source): number {
  if (analysis.checked.scope.imports.has(id)) return 0;
  const isHome = moduleOf(ownerOf(entry) as GlobalId) === id;
  if (isStandard(id)) return isHome ? 3 : 4;
  return isHome ? 1 : 2;
}

function importFrom({ analysis }: Subject, span: Span, { module, id, entry }: Source): Fix {
  const qualified: Edit = { span, text: `${module}.${entry.name}` };
  if (analysis.checked.scope.namespaces.has(module))
    return { title: titles.write(qualified.text), edits: [qualified] };
  const plain = importExport(analysis, module, id, entry);
  if (plain === null)
    return {
      title: titles.writeAndImport(qualified.text, module),
      edits: [importNamespace(analysis, module), qualified],
    };
  if (analysis.textOf(span) === entry.name)
    return { title: titles.importName(entry.name, module), edits: [plain] };
  return { title: titles.writeAndImport(entry.name, module), edits: [plain, { span, text: entry.name }] };
}

/** Several modules have a `size`, and the types say which is meant. */
function fewestProblemsFirst(subject: Subject, fixes: Fix[]): Fix[] {
  const { syntax, checked } = subject.analysis;
  if (fixes.length < 2 || syntax.tokens.text.length > LONGEST_TRIED) return fixes;
  if (checked.problems.length > MOST_PROBLEMS_TRIED) return fixes;
  return fixes
    .map((fix) => ({ fix, left: tryEdits(subject, fix.edits).checked.problems.length }))
    .sort((first, second) => first.left - second.left)
    .map(({ fix }) => fix);
}

export function namespaceFixes({ project, analysis }: Subject, span: Span, name: string): Fix[] {
  const importable = project.importableFrom(analysis.id);
  if (importable.has(name))
    return [{ title: titles.importNamespace(name), edits: [importNamespace(analysis, name)] }];
  const meant = closestName(name, importable.keys());
  if (meant === null || analysis.checked.scope.namespaces.has(meant)) return [];
  const text = meant + analysis.textOf(span).slice(name.length);
  return [
    { title: titles.writeAndImport(text, meant), edits: [importNamespace(analysis, meant), { span, text }] },
  ];
}
