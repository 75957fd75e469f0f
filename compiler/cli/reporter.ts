/** All that coalc itself prints on stderr. The stream is not touched until there is something to say. */
import { type Diagnostic, hasErrors, severityOf } from "../diagnostics/diagnostic.ts";
import { renderDiagnostic } from "../diagnostics/render.ts";
import type { Outcome } from "../engine/outcome.ts";

const PROGRESS_AFTER_MS = 400;
const PROGRESS_EVERY_MS = 80;
const CLEAR_LINE = "\r\x1b[K";

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

const isTerminal = (): boolean => process.stderr.isTTY === true && process.env.TERM !== "dumb";

/** A reader that has gone, as with `| head`, is not an error. */
export function writeTo(stream: NodeJS.WriteStream, text: string | Uint8Array): void {
  if (stream.listenerCount("error") === 0) stream.on("error", () => {});
  stream.write(text);
}

export class Reporter {
  private readonly isSilent: boolean;
  private nextProgress = 0;
  private showsProgress = false;

  constructor(isSilent: boolean) {
    this.isSilent = isSilent;
  }

  progress(done: number, total: number, module: string): void {
    if (done === 0) this.nextProgress = Date.now() + PROGRESS_AFTER_MS;
    if (Date.now() < this.nextProgress) return;
    this.nextProgress = Date.now() + PROGRESS_EVERY_MS;
    this.status(`Compiling ${done + 1}/${total} ${module}`);
  }

  /** One line on a terminal, which the next replaces. */
  status(line: string): void {
    if (this.isSilent || !isTerminal()) return;
    this.showsProgress = true;
    writeTo(process.stderr, CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }

  diagnostics(diagnostics: readonly Diagnostic[]): void {
    this.endProgress();
    const shown = diagnostics.filter((diagnostic) => !this.isSilent || severityOf(diagnostic) === "error");
    if (shown.length === 0) return;
    const color = isTerminal() && !process.env.NO_COLOR;
    this.line(shown.map((diagnostic) => renderDiagnostic(diagnostic, { color }).trimEnd()).join("\n\n"));
  }

  /** Prints the diagnostics, and gives the exit code. */
  finish({ diagnostics }: Outcome<unknown>): number {
    this.diagnostics(diagnostics);
    return hasErrors(diagnostics) ? 1 : 0;
  }

  /** For a person who is watching; scripts get nothing. */
  summary(text: string): void {
    if (isTerminal()) this.note(text);
  }

  note(text: string): void {
    if (!this.isSilent) this.line(text);
  }

  line(text: string): void {
    this.endProgress();
    writeTo(process.stderr, `${text}\n`);
  }

  endProgress(): void {
    if (this.showsProgress) writeTo(process.stderr, CLEAR_LINE);
    this.showsProgress = false;
  }
}
