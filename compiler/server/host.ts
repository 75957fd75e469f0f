/** What the server needs of the place where it runs: Node with a disk, or a browser with a few texts. */
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Span } from "../diagnostics/source.ts";
import type { Compilation } from "../engine/compilation.ts";
import type { Hash } from "../engine/host.ts";
import type { ModuleFile, Sources } from "../engine/sources.ts";
import type { StandardLibrary } from "../engine/standard-library.ts";
import type { ModuleId } from "../resolve/symbols.ts";

/** Any text that tells one project from another. Only the host looks inside it. */
export type ProjectKey = string;

export interface Placement {
  /** That of its `ModuleFile`. */
  readonly path: string;
  readonly project: ProjectKey;
  /** If the document is the source of a standard module. */
  readonly standard?: ModuleId;
}

export interface PlacedDiagnostic extends Diagnostic {
  readonly path: string;
}

/** A project as it is at one moment. */
export interface ProjectLayout {
  readonly sources: Sources;
  /** Changes whenever any of the project's files does. */
  readonly stamp: string;
  /** False for files that have no manifest, whose neighbours may have nothing to do with them. */
  readonly isWhole: boolean;
  /** Its name, if it is a package that a tool has installed, and so is not the user's to change. */
  readonly installedAs?: string;
  /** The name of the function that is used though nothing names it. */
  readonly entryPoint: string;
  /** The module that must define it, if the manifest names both. */
  readonly entryModule?: string;
  /** The projects that share its manifest, itself among them: the sources, and each folder of tests. */
  readonly relatives?: readonly ProjectKey[];
  /** What is wrong with the manifest or the packages. */
  readonly problems: readonly PlacedDiagnostic[];
  /** The module that a file at this path would be, whether or not there is one. */
  fileAt(path: string): ModuleFile | null;
}

export interface ServerHost {
  readonly version: string;
  readonly library: StandardLibrary;
  readonly hash: Hash;
  /** The same for every spelling of one document's URI. */
  identify(uri: string): string;
  uriOf(path: string): string;
  /** The text is null for a document that is not open. */
  place(uri: string, text: string | null): Placement;
  /** The project that a folder of the editor is, if it is one. */
  projectOfFolder(uri: string): ProjectKey | null;
  layoutOf(project: ProjectKey): ProjectLayout;
  standardPath(id: ModuleId): string;
  /** These two are for a host that has JavaScript files. */
  checkForeign?(compilation: Compilation): Promise<readonly PlacedDiagnostic[]>;
  findForeign?(
    file: ModuleFile,
    name: string,
  ): Promise<{ readonly path: string; readonly text: string; readonly span: Span } | null>;
}
