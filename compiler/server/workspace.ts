/** The documents that the editor has open, and the projects that they belong to. */
import type {
  TextDocumentContentChangeEvent,
  TextDocumentItem,
  TextDocumentPositionParams,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { ModuleAnalysis } from "../analysis/module-analysis.ts";
import type { ProjectAnalysis } from "../analysis/project-analysis.ts";
import { homeOf, isConfined } from "../resolve/name-symbols.ts";
import type { Occurrence } from "../resolve/occurrences.ts";
import type { ModuleId } from "../resolve/symbols.ts";
import { lineEndOf, normalizeText } from "../syntax/decode.ts";
import type { Placement, ProjectKey, ProjectLayout, ServerHost } from "./host.ts";
import { Page } from "./page.ts";
import { ServedProject } from "./project.ts";

export interface OpenDocument extends Placement {
  /** Just as the editor has it. */
  readonly content: TextDocument;
  /** In the compiler's text. */
  readonly page: Page;
}

/** A document's module, checked up to date. */
export interface Focus {
  readonly project: ProjectAnalysis;
  readonly layout: ProjectLayout;
  readonly id: ModuleId;
  readonly page: Page;
}

export interface Analysed extends Focus {
  readonly analysis: ModuleAnalysis;
}

export interface NameAtCursor extends Analysed {
  readonly occurrence: Occurrence;
}

export class Workspace {
  readonly host: ServerHost;
  readonly projects = new Map<ProjectKey, ServedProject>();
  /** The one that was edited last comes last. */
  private readonly opened = new Map<string, OpenDocument>();
  /** Relatives of those projects that have no document open. Each is brought up to date when it is searched. */
  private readonly searched = new Map<ProjectKey, ServedProject>();
  private readonly folders = new Set<string>();

  constructor(host: ServerHost) {
    this.host = host;
  }

  /** The one that was edited last comes first. */
  get documents(): OpenDocument[] {
    return [...this.opened.values()].reverse();
  }

  documentAt(uri: string): OpenDocument | null {
    return this.opened.get(this.host.identify(uri)) ?? null;
  }

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    this.store(TextDocument.create(uri, languageId, version, text));
    this.refresh();
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const document = this.documentAt(uri);
    if (document === null) return;
    this.store(TextDocument.update(document.content, changes, version));
    this.settle();
  }

  close(uri: string): void {
    this.opened.delete(this.host.identify(uri));
    this.refresh();
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    for (const uri of removed) this.folders.delete(uri);
    for (const uri of added) this.folders.add(uri);
    this.settle();
  }

  /** Looks at the host's files again. Gives whether any has changed. */
  refresh(): boolean {
    const before = JSON.stringify([...this.projects.keys()]);
    for (const [key, document] of this.opened)
      this.opened.set(key, { ...document, ...this.host.place(document.content.uri, document.page.text) });
    const changes = [...this.projects].map(([key, project]) => project.setLayout(this.host.layoutOf(key)));
    this.settle();
    return changes.includes(true) || before !== JSON.stringify([...this.projects.keys()]);
  }

  /** Null if the document is no module of its project, as when its name does not fit its path. */
  focus(uri: string): Focus | null {
    const document = this.documentAt(uri);
    const { path, project: key, standard } = document ?? this.host.place(uri, null);
    if (standard !== undefined) {
      // Its uses are looked for in the project from which it was reached.
      const { analysis: project, layout } = this.projectFor(
        this.documents.find((other) => !other.standard)?.project ?? key,
      );
      const page = this.pageOf(project, standard);
      return page.text === project.textOf(standard) ? { project, layout, id: standard, page } : null;
    }
    const { analysis: project, layout } = this.projectFor(key);
    const file = layout.fileAt(path);
    if (file === null || !project.check([file]).modules.has(file.name)) return null;
    return { project, layout, id: file.name, page: this.pageOf(project, file.name) };
  }

  /** Null too if the text does not say which module it is. */
  analyse(uri: string): Analysed | null {
    const focus = this.focus(uri);
    const analysis = focus && focus.project.analysisOf(focus.id);
    return focus && analysis && { ...focus, analysis };
  }

  nameAt({ textDocument, position }: TextDocumentPositionParams): NameAtCursor | null {
    const focus = this.analyse(textDocument.uri);
    const occurrence = focus && focus.analysis.occurrenceAt(focus.page.offsetOf(position));
    return focus && occurrence && { ...focus, occurrence };
  }

  /** The name's own project, and each relative or open one that takes in the module that defines it. */
  projectsThatSee({
    project,
    layout: own,
    analysis,
    occurrence,
  }: NameAtCursor): Pick<NameAtCursor, "project" | "analysis">[] {
    const home = homeOf(occurrence.symbol);
    const path = home && project.fileOf(home)?.path;
    if (!path || isConfined(occurrence.symbol)) return [{ project, analysis }];
    const closed = (own.relatives ?? []).filter((key) => !this.projects.has(key));
    const candidates = [...this.projects.values(), ...closed.map((key) => this.projectToSearch(key))];
    const others = candidates.flatMap(({ analysis: other, layout }) => {
      const file = other !== project ? layout.fileAt(path) : null;
      const isThere = file?.name === home && file !== null && other.check([file]).modules.has(file.name);
      const seen = isThere ? other.analysisOf(file.name) : null;
      return seen === null ? [] : { project: other, analysis: seen };
    });
    return [{ project, analysis }, ...others];
  }

  pageOf(project: ProjectAnalysis, id: ModuleId): Page {
    return this.pageAt(project.fileOf(id)?.path ?? this.host.standardPath(id), project.textOf(id));
  }

  /** An open document keeps the editor's spelling of its URI. `text` is for one that is not open. */
  pageAt(path: string, text: string): Page {
    return (
      this.documents.find((document) => document.path === path)?.page ?? new Page(this.host.uriOf(path), text)
    );
  }

  private store(content: TextDocument): void {
    const { uri } = content;
    const written = content.getText();
    // A byte-order mark that the editor has takes up a column.
    const text = normalizeText(written.replace(/^\ufeff/, " "));
    const page = new Page(uri, text, lineEndOf(written));
    const key = this.host.identify(uri);
    this.opened.delete(key);
    this.opened.set(key, { ...this.host.place(uri, text), content, page });
  }

  /** Keeps just the projects that are in use, each with the unsaved text. */
  private settle(): void {
    const { documents } = this;
    const wanted = new Set([
      ...documents.map(({ project }) => project),
      ...[...this.folders].flatMap((uri) => this.host.projectOfFolder(uri) ?? []),
    ]);
    for (const key of this.projects.keys()) if (!wanted.has(key)) this.projects.delete(key);
    for (const key of wanted) this.projectFor(key).setDocuments(documents);
    const related = new Set([...this.projects.values()].flatMap(({ layout }) => layout.relatives ?? []));
    for (const key of this.searched.keys()) if (!related.has(key)) this.searched.delete(key);
  }

  private projectToSearch(key: ProjectKey): ServedProject {
    const layout = this.host.layoutOf(key);
    const project = this.searched.get(key) ?? new ServedProject(this.host, layout);
    this.searched.set(key, project);
    project.setLayout(layout);
    project.setDocuments(this.documents);
    return project;
  }

  private projectFor(key: ProjectKey): ServedProject {
    let project = this.projects.get(key);
    if (project === undefined) {
      project = new ServedProject(this.host, this.host.layoutOf(key));
      project.setDocuments(this.documents);
      this.projects.set(key, project);
    }
    return project;
  }
}
