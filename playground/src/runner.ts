/** Runs one program at a time, each in a worker of its own, which can be ended whatever it is doing. */
import type { FromProgram, Program } from "./protocol.ts";

const newWorker = (): Worker =>
  new Worker(new URL("workers/program.js", import.meta.url), { type: "module" });

export class Runner {
  /** Started ahead, so that a run does not wait for it. */
  private spare: Worker | null = newWorker();
  private running: Worker | null = null;

  /** The last message that `listen` gets is an exit or a flood, unless the program is stopped. */
  start(program: Program, listen: (message: FromProgram) => void): void {
    this.stop();
    const worker = this.spare ?? newWorker();
    this.spare = null;
    this.running = worker;
    const pass = (message: FromProgram): void => {
      if (worker !== this.running) return;
      listen(message);
      if (message.kind !== "output") this.stop();
    };
    worker.addEventListener("message", ({ data }: MessageEvent<FromProgram>) => pass(data));
    worker.addEventListener("error", () => pass({ kind: "exit", code: 1 }));
    worker.postMessage(program);
  }

  stop(): void {
    this.running?.terminate();
    this.running = null;
    this.spare ??= newWorker();
  }
}
