/** A fault in coalc itself, as opposed to one in the program that it was given. */
export class CompilerBug extends Error {
  readonly phase: string;
  readonly path: string;

  constructor(phase: string, path: string, cause: unknown) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
    this.phase = phase;
    this.path = path;
  }
}
