/** What the page and its two workers say to each other. The language server has a port of its own. */

export interface Program {
  /** The text of each module, by its path in an output folder. */
  readonly modules: Readonly<Record<string, string>>;
  readonly start: { readonly path: string; readonly exportName: string };
}

export interface Build {
  /** The errors and warnings, as the command prints them. */
  readonly report: string;
  readonly hasSyntaxError: boolean;
  /** These two are null after an error. */
  readonly code: string | null;
  readonly declarations: string | null;
  /** Null too if there is no `main`. */
  readonly program: Program | null;
}

export type ToCompiler =
  | { readonly kind: "serve"; readonly port: MessagePort }
  | { readonly kind: "build"; readonly id: number; readonly source: string };

export interface FromCompiler {
  readonly id: number;
  readonly build: Build;
}

export type FromProgram =
  | { readonly kind: "output"; readonly text: string; readonly isError: boolean }
  | { readonly kind: "exit"; readonly code: number }
  /** It has printed as much as the page will show. */
  | { readonly kind: "flood" };
