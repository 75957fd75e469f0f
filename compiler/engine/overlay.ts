/** Unsaved text, laid over other sources. Each of those is read once, until it is said to have changed. */
import { type ModuleFile, readContent, type ReadResult, type Sources } from "./sources.ts";

export class OverlaidSources implements Sources {
  private below: Sources;
  private readonly saved = new Map<string, ReadResult>();
  private readonly unsaved = new Map<string, { readonly file: ModuleFile; readonly content: ReadResult }>();

  constructor(below: Sources) {
    this.below = below;
  }

  replaceBelow(below: Sources): void {
    this.below = below;
    this.saved.clear();
  }

  forgetSaved(path: string): void {
    this.saved.delete(path);
  }

  lay(file: ModuleFile, text: string): void {
    this.unsaved.set(file.path, { file, content: readContent(this.show(file.path), text) });
  }

  lift(path: string): void {
    this.unsaved.delete(path);
    // The editor may have saved the text in the meantime.
    this.forgetSaved(path);
  }

  find(name: string): readonly ModuleFile[] {
    const found = this.below.find(name);
    const isNew = (file: ModuleFile): boolean =>
      file.name === name && !found.some(({ path }) => path === file.path);
    return [...found, ...this.unsavedFiles().filter(isNew)];
  }

  names(): readonly string[] {
    return [...new Set([...this.below.names(), ...this.unsavedFiles().map(({ name }) => name)])];
  }

  read(file: ModuleFile): ReadResult {
    const unsaved = this.unsaved.get(file.path);
    if (unsaved) return unsaved.content;
    if (!this.saved.has(file.path)) this.saved.set(file.path, this.below.read(file));
    return this.saved.get(file.path)!;
  }

  show(path: string): string {
    return this.below.show(path);
  }

  private unsavedFiles(): ModuleFile[] {
    return Array.from(this.unsaved.values(), ({ file }) => file);
  }
}
