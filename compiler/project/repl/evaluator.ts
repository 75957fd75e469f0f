/** Keeps a REPL's modules in a temporary folder, and a process to run them. */
import { type ChildProcess, fork } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import * as messages from "../../diagnostics/catalogue/repl.ts";
import type { Compilation, CompiledModule } from "../../engine/compilation.ts";
import { modulePath, RUNTIME } from "../../engine/layout.ts";
import type { ModuleId } from "../../resolve/symbols.ts";
import { evaluatorBundle } from "../installation.ts";
import { makeWritableFolder, onBehalfOf, renameFile } from "../output/writing.ts";
import { programFiles } from "../targets/program.ts";
import type { Reply, Request } from "./evaluate.ts";

export class Evaluator {
  private readonly sharesInput: boolean;
  private readonly home = fs.mkdtempSync(path.join(os.tmpdir(), "coalc-repl-"));
  private compilation: Compilation | null = null;
  private folder = this.home;
  private child: ChildProcess | null = null;

  /** A program may read the terminal, but not a pipe: the REPL has read ahead in that. */
  constructor(sharesInput: boolean) {
    this.sharesInput = sharesInput;
    this.start();
  }

  /** Ctrl-C ends the process, and the next one loads the same files. */
  run(compilation: Compilation, added: readonly CompiledModule[], program: ModuleId): Promise<Reply> {
    this.install(compilation, added);
    const child = this.child ?? this.start();
    const urlOf = (file: string): string => pathToFileURL(path.join(this.folder, file)).href;
    const request: Request = { runtime: urlOf(RUNTIME), program: urlOf(modulePath(program)) };
    return new Promise((resolve) => {
      const interrupt = (): void => void child.kill("SIGKILL");
      const finish = (reply: Reply): void => {
        process.off("SIGINT", interrupt);
        child.off("message", finish).off("exit", onExit);
        resolve(reply);
      };
      const onExit = (code: number | null, signal: string | null): void => {
        const isInterrupted = child.killed || signal === "SIGINT";
        // The terminal's signal may reach this process later than the child, and must still find its listener.
        const reply = {
          error: isInterrupted ? messages.stopped() : messages.exited(signal ?? `code ${code}`),
        };
        setImmediate(finish, reply);
        this.start();
      };
      process.on("SIGINT", interrupt);
      child.on("message", finish).on("exit", onExit).send(request);
    });
  }

  close(): void {
    this.child?.kill("SIGKILL");
    fs.rmSync(this.home, { recursive: true, force: true });
  }

  private start(): ChildProcess {
    const input = this.sharesInput ? "inherit" : "ignore";
    const child = fork(evaluatorBundle, { stdio: [input, "inherit", "inherit", "ipc"] });
    const forget = (): void => {
      if (this.child === child) this.child = null;
    };
    this.child = child.on("exit", forget).on("error", forget);
    return child;
  }

  /** A new compilation has other code under the same names, and a process loads each path only once. */
  private install(compilation: Compilation, added: readonly CompiledModule[]): void {
    if (compilation !== this.compilation) {
      this.folder = fs.mkdtempSync(path.join(this.home, "modules-"));
      // The foreign files may have changed too.
      if (this.compilation !== null) this.restart();
      this.compilation = compilation;
    }
    for (const file of programFiles(compilation, added)) {
      const target = path.join(this.folder, file.path);
      if (target.endsWith(".map") || fs.existsSync(target)) continue;
      makeWritableFolder(path.dirname(target));
      onBehalfOf(target, () => fs.writeFileSync(`${target}.tmp`, file.content()));
      renameFile(`${target}.tmp`, target);
    }
  }

  private restart(): void {
    this.child?.kill("SIGKILL");
    this.start();
  }
}
