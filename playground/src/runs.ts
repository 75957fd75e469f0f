/** What Run and Stop do. */
import type { Compiler } from "./compiler.ts";
import { byId } from "./dom.ts";
import type { Results } from "./results.ts";
import { Runner } from "./runner.ts";

export class Runs {
  private readonly compiler: Compiler;
  private readonly results: Results;
  private readonly runner = new Runner();
  private readonly stopButton = byId<HTMLButtonElement>("stop");
  /** Stands for the run in progress, which may still be waiting for the compiler. */
  private current: object | null = null;

  constructor(compiler: Compiler, results: Results) {
    this.compiler = compiler;
    this.results = results;
    this.stopButton.addEventListener("click", () => this.end("Stopped"));
  }

  async start(source: string): Promise<void> {
    const { results } = this;
    this.end("Running…");
    const run = (this.current = {});
    const started = performance.now();
    this.stopButton.disabled = false;
    results.clearOutput();
    results.revealOutput();

    const { report, program } = await this.compiler.build(source);
    if (this.current !== run) return;
    if (report !== "") results.print(report, true);
    if (program === null) return this.end("Not run");
    this.runner.start(program, (message) => {
      if (message.kind === "output") results.print(message.text, message.isError);
      else if (message.kind === "flood") {
        results.print("\nThe program was stopped here, as it printed too much.\n", true);
        this.end("Stopped");
      } else if (message.code !== 0) this.end(`Ended with code ${message.code}`);
      else this.end(`Done in ${Math.round(performance.now() - started)} ms`);
    });
  }

  end(status: string): void {
    this.runner.stop();
    this.current = null;
    // A button that is disabled drops the keyboard's focus.
    if (document.activeElement === this.stopButton) byId("run").focus();
    this.stopButton.disabled = true;
    this.results.setStatus(status);
  }
}
