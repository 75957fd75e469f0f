/** What foreign files reach. Each build follows the references afresh, so none can be out of date. */
import path from "node:path";
import type { Diagnostic, Message } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Compilation, CompiledModule } from "../../engine/compilation.ts";
import { EXTENSION } from "../../engine/sources.ts";
import type { Table } from "../cache/table.ts";
import { aboutPath, diagnosticsOf } from "../failure.ts";
import { isInside, realPath, relativePath, shownPath } from "../files.ts";
import type { Lookups } from "./lookups.ts";
import type { Reference } from "./references.ts";
import { type FileTarget, type Resolution, resolve, resolveAsBundler, type Target } from "./resolve.ts";
import { isRunBy, isScript, readScript, type Script } from "./script.ts";

export type Edge = Reference & Resolution;

export interface ForeignFile {
  /** A real path, which is how Node knows a module. */
  readonly path: string;
  readonly content: Buffer;
  readonly script: Script | null;
  /** Why it could not be read or parsed, if so. */
  readonly failure: readonly Diagnostic[];
  readonly edges: readonly Edge[];
}

export const targetsOf = ({ target, alternatives }: Edge): readonly Target[] =>
  target ? [target, ...alternatives] : alternatives;

export class ForeignGraph {
  readonly disk: Lookups;
  /** Each module's own foreign file. */
  readonly roots = new Map<CompiledModule, ForeignFile>();
  private readonly files = new Map<string, ForeignFile>();
  private readonly compilation: Compilation;
  private readonly scripts: Table<Script>;
  private readonly outDir: string | null;

  /** `outDir` is where the compilation is to be written, if anywhere. */
  constructor(compilation: Compilation, disk: Lookups, scripts: Table<Script>, outDir: string | null) {
    this.compilation = compilation;
    this.disk = disk;
    this.scripts = scripts;
    this.outDir = outDir && realPath(outDir);
  }

  addRoot(module: CompiledModule, file: string): ForeignFile {
    const root = this.disk.real(file);
    const wanted = new Set([root]);
    const run = new Set([root]);
    for (const next of wanted) {
      if (this.files.has(next)) continue;
      const found = this.read(next, run.has(next));
      this.files.set(next, found);
      for (const edge of found.edges) {
        if (edge.target?.kind === "file" && isRunBy(edge.kind, edge.target.real)) run.add(edge.target.real);
        for (const target of targetsOf(edge)) {
          if (target.kind === "file" && !this.moduleAt(target, edge)) wanted.add(target.real);
        }
      }
    }
    this.roots.set(module, this.files.get(root)!);
    return this.files.get(root)!;
  }

  fileAt(target: Target | null): ForeignFile | undefined {
    return target?.kind === "file" ? this.files.get(target.real) : undefined;
  }

  /** The Coal module that a reference means, by its source or by its place in the output, which may still be empty. */
  moduleAt({ real }: FileTarget, { kind }: Reference): CompiledModule | undefined {
    const { modules } = this.compilation;
    if (real.endsWith(EXTENSION) && kind !== "url") {
      return [...modules.values()].find(({ file }) => realPath(file.path) === real);
    }
    if (this.outDir === null || !isInside(this.outDir, real) || path.extname(real) !== ".mjs")
      return undefined;
    return modules.get(relativePath(this.outDir, real).slice(0, -".mjs".length).replaceAll("/", "."));
  }

  leadsNowhere(edge: Edge): boolean {
    const { target } = edge;
    if (target?.kind === "missing" || target?.kind === "folder") return !this.moduleAt(target, edge);
    return target?.kind === "undefined";
  }

  /** The files themselves, and all that they reach by the targets that `follow` gives. */
  reach(starts: readonly ForeignFile[], follow: (edge: Edge) => readonly (Target | null)[]): ForeignFile[] {
    const reached = new Set(starts);
    for (const { edges } of reached) {
      for (const target of edges.flatMap(follow)) {
        const file = this.fileAt(target);
        if (file) reached.add(file);
      }
    }
    return [...reached];
  }

  private read(file: string, isRun: boolean): ForeignFile {
    let plain: ForeignFile = { path: file, content: Buffer.alloc(0), script: null, failure: [], edges: [] };
    try {
      const content = this.disk.read(file);
      plain = { ...plain, content };
      const isRunText = isRun && !content.includes(0);
      if (!isRunText && !isScript(file, content)) return plain;
      const script = readScript(file, content, this.scripts);
      return { ...plain, script, edges: script.references.map((one) => this.edgeFrom(file, one)) };
    } catch (error) {
      return { ...plain, failure: diagnosticsOf(error) };
    }
  }

  private edgeFrom(file: string, reference: Reference): Edge {
    const edge = { ...reference, ...resolve(this.disk, file, reference, this.outDir) };
    if (!edge.isNeeded || !this.leadsNowhere(edge)) return edge;
    return { ...edge, ...resolveAsBundler(this.disk, file, reference) };
  }
}

export function aboutPart(file: ForeignFile, span: Span, message: Message): Diagnostic {
  if (file.script?.translation) return aboutPath(file.path, message);
  // A space for each character that is not to be shown keeps the offsets.
  const text = file.content.toString().replace(/\r|^\ufeff/g, " ");
  return { ...message, source: { path: shownPath(file.path), text }, span };
}
