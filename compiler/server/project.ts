/** One project's engine, kept in step with the host's files and the editor's unsaved text. */
import { ProjectAnalysis } from "../analysis/project-analysis.ts";
import { MemoryCache } from "../engine/cache.ts";
import { Engine } from "../engine/engine.ts";
import { compileModule } from "../pipeline/compile-module.ts";
import type { ProjectLayout, ServerHost } from "./host.ts";
import type { Page } from "./page.ts";

export class ServedProject {
  readonly analysis: ProjectAnalysis;
  private current: ProjectLayout;
  /** The unsaved text that the engine has, by path. */
  private readonly overlaid = new Map<string, string>();

  constructor({ library, hash }: ServerHost, layout: ProjectLayout) {
    this.current = layout;
    const { sources } = layout;
    this.analysis = new ProjectAnalysis(
      new Engine({ sources, library, hash, cache: new MemoryCache(), compileModule }),
    );
  }

  get layout(): ProjectLayout {
    return this.current;
  }

  /** Gives whether anything has changed. The documents must then be laid over it again. */
  setLayout(layout: ProjectLayout): boolean {
    if (layout.stamp === this.current.stamp) return false;
    this.current = layout;
    this.analysis.setSources(layout.sources);
    this.setDocuments([]);
    return true;
  }

  /** Those of other projects too, which this one may use as a package. */
  setDocuments(documents: readonly { readonly path: string; readonly page: Page }[]): void {
    const closed = new Set(this.overlaid.keys());
    for (const { path, page } of documents) {
      closed.delete(path);
      const file = this.overlaid.get(path) === page.text ? null : this.current.fileAt(path);
      if (file === null) continue;
      this.analysis.engine.overlay(file, page.text);
      this.overlaid.set(path, page.text);
    }
    for (const path of closed) {
      this.analysis.dropOverlay(path);
      this.overlaid.delete(path);
    }
  }
}
