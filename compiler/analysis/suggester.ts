/** The names that fit a gap. */
import { isUnknown } from "../check/infer/inference.ts";
import { showScheme } from "../check/terms/print.ts";
import { flatten, type Shape, shapeOf, type Term } from "../check/terms/term.ts";
import { type Scheme, unalias } from "../check/types.ts";
import type { Entry, Export } from "../resolve/library.ts";
import type { NameSymbol } from "../resolve/name-symbols.ts";
import { namespaceOf, ownerOf } from "../resolve/name-table.ts";
import { holderOf, type Part } from "../resolve/parts.ts";
import { isCapitalised } from "../resolve/scope.ts";
import type { ModuleId } from "../resolve/symbols.ts";
import { visibleNames } from "../resolve/visible-names.ts";
import type * as ast from "../syntax/ast.ts";
import { splitFunction } from "./calls.ts";
import { declarationOf, isOpen, traitDeclaration, typeDeclaration } from "./declarations.ts";
import type { Edit } from "./edits.ts";
import type { Gap } from "./gap.ts";
import { importExport, importNamespace } from "./import-edits.ts";
import type { ModuleAnalysis } from "./module-analysis.ts";
import type { ProjectAnalysis } from "./project-analysis.ts";
import { isOperatorName, writtenName } from "./signatures.ts";
import type { Word } from "./syntax.ts";
import { fieldsOf, schemeIn, typeOfLocal } from "./types.ts";

/** From the likeliest to the least likely. */
export const nearnesses = ["local", "module", "prelude", "keyword", "unimported"] as const;

export interface Suggestion {
  readonly text: string;
  /** The part of the text that is being typed, if that is not its start. */
  readonly spelling?: string;
  readonly kind: NameSymbol["kind"] | "keyword";
  readonly nearness: (typeof nearnesses)[number];
  /** Whether it is of the type that is wanted here, or is a function that gives it. */
  readonly fits?: boolean;
  readonly scheme?: Scheme | null;
  readonly detail?: string;
  readonly doc?: string | null;
  readonly import?: { readonly module: string; readonly edit: Edit };
}

const MOST_UNIMPORTED = 60;

const kindsWanted = {
  value: ["value", "method", "constructor"],
  constructor: ["constructor"],
  type: ["type"],
  trait: ["trait"],
} as const satisfies Record<string, readonly Export["kind"][]>;

type NameGap = Gap & { wants: keyof typeof kindsWanted };

export const wantsImportable = (gap: Gap): boolean => gap.wants in kindsWanted;

export function suggestModule(project: ProjectAnalysis, text: string, id: ModuleId): Suggestion {
  return { text, kind: "module", nearness: "module", doc: project.interfaceOf(id).doc };
}

function gives(scheme: Scheme | null | undefined, wanted: Term | null): boolean {
  const shape = wanted && shapeOf(wanted);
  if (!scheme || shape?.kind !== "named") return false;
  const result = unalias(splitFunction(scheme).result);
  return result.kind === "named" && result.id === shape.id;
}

/** Inference has yet to settle all the fields, as for a parameter with no annotation. */
function mayGainFields(shape: Shape): boolean {
  const rest = shape.kind === "record" ? flatten(shape).rest : shape;
  return rest !== null && isUnknown(rest);
}

export class Suggester {
  private readonly project: ProjectAnalysis;
  private readonly analysis: ModuleAnalysis;
  private readonly word: Word;

  constructor(project: ProjectAnalysis, analysis: ModuleAnalysis, word: Word) {
    this.project = project;
    this.analysis = analysis;
    this.word = word;
  }

  forGap(gap: Gap): Suggestion[] {
    const { qualifier, prefix } = this.word;
    if (gap.wants === "field") return this.ranked(gap, without(gap.written, this.fields(gap.part, gap.of)));
    if (gap.wants === "item") return without(gap.written, this.items(gap));
    if (gap.wants === "method") return this.methods(gap.instance);
    // A small letter in a pattern starts a new name, or that of a fold.
    if (gap.wants === "constructor" && qualifier === null && prefix !== "" && !isCapitalised(prefix))
      return this.folds(gap.part);
    return this.ranked(gap, qualifier === null ? this.unqualified(gap) : this.qualified(gap, qualifier));
  }

  private ranked({ part }: { part: Part }, suggestions: Suggestion[]): Suggestion[] {
    const wanted = this.analysis.termOf(part.node);
    return suggestions.map((each) => ({ ...each, fits: gives(each.scheme, wanted) }));
  }

  private declared(symbol: NameSymbol, nearness: Suggestion["nearness"] = "module"): Suggestion {
    const { scheme, doc, signature } = declarationOf(this.analysis, symbol) ?? {};
    const detail = scheme ? showScheme(scheme) : signature?.split(/ \{|\n/)[0];
    return { text: writtenName(symbol.name), kind: symbol.kind, nearness, scheme, detail, doc };
  }

  private typed(text: string, kind: NameSymbol["kind"], scheme: Scheme | null): Suggestion {
    return { text, kind, nearness: "local", scheme, detail: scheme ? showScheme(scheme) : undefined };
  }

  private fields(part: Part, subject: Term | null): Suggestion[] {
    const { analysis } = this;
    const shape = subject && shapeOf(subject);
    const type = shape?.kind === "named" ? typeDeclaration(analysis, shape.id) : null;
    if (type?.kind === "cotype" && isOpen(analysis, type))
      return type.fields.map(({ label }) =>
        this.declared({ kind: "observation", name: label, cotype: type.id }),
      );
    const known = fieldsOf(subject);
    const fields = [...known].map(([label, field]) =>
      this.typed(label, "label", schemeIn(analysis, part, field)),
    );
    const guesses =
      shape !== null && mayGainFields(shape) ? this.labelsInUse().filter((label) => !known.has(label)) : [];
    return [...fields, ...guesses.map((text): Suggestion => ({ text, kind: "label", nearness: "module" }))];
  }

  /** Those that the module writes, and those of the record types that it imports. */
  private labelsInUse(): string[] {
    const labels = this.analysis.occurrences.flatMap(({ symbol }) => {
      if (symbol.kind === "label") return symbol.name;
      const declared = symbol.kind === "type" ? typeDeclaration(this.analysis, symbol.id) : null;
      return declared?.kind === "alias" && declared.type.kind === "record"
        ? declared.type.fields.map(({ label }) => label)
        : [];
    });
    return [...new Set(labels)];
  }

  /** Only the pattern of a top-level fold can name one. */
  private folds(part: Part): Suggestion[] {
    const { sort, node } = holderOf(part);
    if (sort !== "definition" || node.kind !== "fold") return [];
    return visibleNames(this.analysis.checked.scope, "values")
      .filter((entry) => declarationOf(this.analysis, entry)?.isFold)
      .map((entry) => this.declared(entry));
  }

  private items({ line, owner }: Gap & { wants: "item" }): Suggestion[] {
    const { scope } = this.analysis.checked;
    const source = line && scope.library.resolveImport(line.module.text);
    if (line !== null && source === null) return [];
    const table = source === null ? scope.names : scope.exportsOf(source);
    const ownerEntry = owner && table.types.get(owner.name.text);
    if (ownerEntry === undefined) return [];
    const entries = ownerEntry
      ? table.membersOf(ownerEntry)
      : [...table.types.values(), ...table.values.values()];
    return entries.flatMap((entry) => (entry.kind === "invalid" ? [] : this.declared(entry)));
  }

  private methods({ head, methods }: ast.InstanceDefinition): Suggestion[] {
    const entry = this.analysis.checked.scope.find("types", head.trait);
    const trait = entry?.kind === "trait" ? traitDeclaration(this.analysis, entry.id) : null;
    const all =
      trait?.methods.map(({ name }) => this.declared({ kind: "method", name, trait: trait.id })) ?? [];
    return without(
      methods.map(({ name }) => name),
      all,
    );
  }

  private unqualified(gap: NameGap): Suggestion[] {
    const { scope } = this.analysis.checked;
    const near = gap.wants === "type" ? this.typeVariables(gap.part) : this.locals(gap);
    const hidden = new Set(near.map(({ text }) => text));
    const visible = (["values", "constructors", "types"] as const).flatMap((namespace) =>
      suiting(gap, visibleNames(scope, namespace))
        .filter(({ name }) => !hidden.has(name) && !this.isBeingDefined(gap, name))
        .map((entry) => this.declared(entry, scope.names[namespace].has(entry.name) ? "module" : "prelude")),
    );
    return [...near, ...visible, ...this.namespaces(""), ...this.unimported(gap, hidden)];
  }

  /** A value cannot use itself. */
  private isBeingDefined({ wants, part }: NameGap, name: string): boolean {
    const { node, parent } = holderOf(part);
    return wants === "value" && parent === null && "name" in node && node.name.text === name;
  }

  private locals({ wants, part }: NameGap): Suggestion[] {
    const locals = wants === "value" ? this.analysis.localsAt(this.word.span.start) : [];
    return locals.map((local) => this.typed(local.name, "local", typeOfLocal(this.analysis, local, part)));
  }

  private typeVariables(part: Part): Suggestion[] {
    const holder = holderOf(part);
    const names = this.analysis.occurrences.flatMap(({ symbol, part: other }) =>
      symbol.kind === "type-variable" && other && [holder, holder.parent].includes(holderOf(other))
        ? symbol.name
        : [],
    );
    return [...new Set(names)].map((name) => this.typed(name, "type-variable", null));
  }

  /** The imported namespaces whose names go on from `start`. */
  private namespaces(start: string): Suggestion[] {
    return [...this.analysis.checked.scope.namespaces].flatMap(([name, id]) =>
      id !== null && name.startsWith(start) ? suggestModule(this.project, name.slice(start.length), id) : [],
    );
  }

  private qualified(gap: NameGap, qualifier: string): Suggestion[] {
    const { analysis, project } = this;
    const { scope } = analysis.checked;
    const imported = scope.namespaces.get(qualifier);
    const importable = project.importableFrom(analysis.id);
    const source = imported ?? importable.get(qualifier);
    const start = `${qualifier}.`;
    const deeper = [...importable].flatMap(([name, id]) =>
      name.startsWith(start) ? suggestModule(project, name.slice(start.length), id) : [],
    );
    const needs = imported ? undefined : { module: qualifier, edit: importNamespace(analysis, qualifier) };
    const members = source === undefined ? [] : suiting(gap, scope.exportsOf(source).entries());
    return [...members.map((entry) => ({ ...this.declared(entry), import: needs })), ...deeper];
  }

  /** Only those that start with what has been typed, and the shortest of them: a project has thousands. */
  private unimported(gap: NameGap, hidden: ReadonlySet<string>): Suggestion[] {
    const { analysis, project } = this;
    const prefix = this.word.prefix.toLowerCase();
    if (prefix === "") return [];
    const matches = (name: string): boolean => name.toLowerCase().startsWith(prefix);
    const importable = [...project.importableFrom(analysis.id)];
    const entries = importable.flatMap(([name, id]) =>
      suiting(gap, project.interfaceOf(id).exports)
        .filter((entry) => matches(entry.name) && !this.isInScope(entry))
        .map((entry) => ({ name, id, entry })),
    );
    const nearest = entries
      .sort((a, b) => a.entry.name.length - b.entry.name.length)
      .slice(0, MOST_UNIMPORTED);
    const modules = importable
      .filter(([name]) => matches(name) && !analysis.checked.scope.namespaces.has(name))
      .map(([name, id]): Suggestion => ({ ...suggestModule(project, name, id), nearness: "unimported" }));
    return [...nearest.map(({ name, id, entry }) => this.withImport(name, id, entry, hidden)), ...modules];
  }

  private isInScope(entry: Export): boolean {
    const visible = this.analysis.checked.scope.locate(namespaceOf(entry), entry.name)?.entry;
    return visible !== undefined && ownerOf(visible) === ownerOf(entry);
  }

  /** By its qualified name if the module is imported that way, or if the plain name is taken. */
  private withImport(module: string, id: ModuleId, entry: Export, hidden: ReadonlySet<string>): Suggestion {
    const { analysis } = this;
    const plain = this.declared(entry, "unimported");
    const qualified = { ...plain, text: `${module}.${entry.name}`, spelling: entry.name };
    if (analysis.checked.scope.namespaces.has(module)) return qualified;
    const edit = hidden.has(entry.name) ? null : importExport(analysis, module, id, entry);
    if (edit !== null) return { ...plain, import: { module, edit } };
    return { ...qualified, import: { module, edit: importNamespace(analysis, module) } };
  }
}

function suiting({ wants }: NameGap, entries: readonly Entry[]): Export[] {
  const kinds: readonly string[] = kindsWanted[wants];
  return entries.filter(
    (entry): entry is Export =>
      kinds.includes(entry.kind) && entry.name !== "" && !isOperatorName(entry.name),
  );
}

function without(written: readonly ast.Name[], suggestions: Suggestion[]): Suggestion[] {
  const taken = new Set(["", ...written.map(({ text }) => writtenName(text))]);
  return suggestions.filter(({ text }) => !taken.has(text));
}
