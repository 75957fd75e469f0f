/** Says how a module can write the names that a fix needs, and adds the imports that this takes. */
import type { Edit } from "../analysis/edits.ts";
import { importExport, importNamespace } from "../analysis/import-edits.ts";
import type { ModuleAnalysis } from "../analysis/module-analysis.ts";
import type { Entry, Export } from "../resolve/library.ts";
import { namespaceOf, ownerOf } from "../resolve/name-table.ts";
import { type GlobalId, type ModuleId, moduleOf } from "../resolve/symbols.ts";
import { visibleNames } from "../resolve/visible-names.ts";
import type { Subject } from "./fix.ts";
import { tryEdits } from "./trial.ts";

export class Importer {
  private readonly subject: Subject;
  /** With the imports so far, since each decides where the next goes and whether it clashes. */
  private current: ModuleAnalysis;
  /** How much of the text, at its start and at its end, no import has touched. */
  private keptBefore = Infinity;
  private keptAfter = Infinity;

  constructor(subject: Subject) {
    this.subject = subject;
    this.current = subject.analysis;
  }

  /** Null if no module that this one may import exports it. */
  nameOf(wanted: Export): string | null {
    const { scope } = this.current.checked;
    const namespace = namespaceOf(wanted);
    const isIt = (entry: Entry | undefined): boolean =>
      entry !== undefined && ownerOf(entry) === ownerOf(wanted);
    if (isIt(scope.locate(namespace, wanted.name)?.entry)) return wanted.name;
    const synonym = namespace === "types" ? visibleNames(scope, namespace).find(isIt) : undefined;
    if (synonym !== undefined) return synonym.name;

    const exportsIt = (id: ModuleId | null): boolean =>
      id !== null && isIt(scope.exportsOf(id)[namespace].get(wanted.name));
    for (const [qualifier, id] of scope.namespaces) if (exportsIt(id)) return `${qualifier}.${wanted.name}`;

    const home = moduleOf(ownerOf(wanted) as GlobalId);
    const importable = [...this.subject.project.importableFrom(this.current.id)];
    const source =
      importable.find(([, id]) => id === home && exportsIt(id)) ?? importable.find(([, id]) => exportsIt(id));
    if (source === undefined) return null;
    const [module, id] = source;
    const plain = importExport(this.current, module, id, wanted);
    this.add(plain ?? importNamespace(this.current, module));
    return plain === null ? `${module}.${wanted.name}` : wanted.name;
  }

  /** For the module's own text. */
  edits(): Edit[] {
    if (this.current === this.subject.analysis) return [];
    const [before, after] = [this.subject.analysis.syntax.tokens.text, this.current.syntax.tokens.text];
    const span = { start: this.keptBefore, end: before.length - this.keptAfter };
    return [{ span, text: after.slice(this.keptBefore, after.length - this.keptAfter) }];
  }

  private add(edit: Edit): void {
    this.keptBefore = Math.min(this.keptBefore, edit.span.start);
    this.keptAfter = Math.min(this.keptAfter, this.current.syntax.tokens.text.length - edit.span.end);
    this.current = tryEdits({ project: this.subject.project, analysis: this.current }, [edit]);
  }
}
