/** What Run and Stop do. */
import type { Compiler } from "./compiler.ts";
import { byId, setDisabled } from "./dom.ts";
import type { FromProgram } from "./protocol.ts";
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
    const run = {};
    this.current = run;
    const started = performance.now();
    this.stopButton.disabled = false;
    results.clearOutput();
    results.revealOutput();

    const { report, program } = await this.compiler.build(source);
    if (this.current !== run) return;
    if (report !== "") results.print(report, true);
    if (program === null) return this.end("Not run");
    this.runner.start(program, (message) => this.hear(message, started));
  }

  private hear(message: FromProgram, started: number): void {
    const { results } = this;
    switch (message.kind) {
      case "output":
        return results.print(message.text, message.isError);
      case "flood":
        results.print("\nThe program was stopped here, as it printed too much.\n", true);
        results.scrollToEnd();
        return this.end("Stopped");
      case "exit":
        if (message.code === 0) return this.end(`Done in ${Math.round(performance.now() - started)} ms`);
        results.scrollToEnd();
        return this.end(`Ended with code ${message.code}`);
    }
  }

  end(status: string): void {
    this.runner.stop();
    this.current = null;
    setDisabled(this.stopButton, true, byId("run"));
    this.results.setStatus(status);
  }
}
