/** The REPL on standard input and output. This is the entry of a bundle of its own. */
import path from "node:path";
import { createInterface, type Interface } from "node:readline";
import type { BuildOptions } from "../../api.ts";
import * as messages from "../../diagnostics/catalogue/repl.ts";
import type { Outcome } from "../../engine/outcome.ts";
import type { Sources } from "../../engine/sources.ts";
import { Gatherer } from "../../repl/gatherer.ts";
import { Repl, type ReplHost } from "../../repl/repl.ts";
import { cacheFolderFor, writeDisposable } from "../cache/folder.ts";
import { describeBug, explain, outcomeOf } from "../failure.ts";
import { readIfPresent } from "../files.ts";
import { hashOf } from "../hash.ts";
import { installedLibrary, packageVersion } from "../installation.ts";
import { loadProject } from "../sources/project.ts";
import { Evaluator } from "./evaluator.ts";

export type Voice = Pick<ReplHost, "answer" | "complain" | "report">;

const isWatched = (): boolean => process.stdin.isTTY === true && process.stdout.isTTY === true;

/** Gives the exit code. */
export async function converse(options: BuildOptions, voice: Voice): Promise<number> {
  const loadSources = (): Outcome<Sources> =>
    outcomeOf(() => ({ value: loadProject(options).sources, diagnostics: [] }));
  const { value: sources, diagnostics } = loadSources();
  voice.report(diagnostics);
  if (sources === null) return 1;

  const evaluator = new Evaluator(isWatched());
  process.on("exit", () => evaluator.close());
  for (const signal of ["SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
  const host: ReplHost = {
    ...voice,
    library: installedLibrary,
    hash: hashOf,
    loadSources,
    remark: (text) => (isWatched() ? voice.answer(text) : undefined),
    async run(compilation, added, program) {
      const reply = await lendingTerminal(() => evaluator.run(compilation, added, program));
      if ("shown" in reply) return reply.shown;
      voice.complain(reply.error);
      return null;
    },
  };
  host.remark(messages.greeting(packageVersion()));
  await readInputs(new Repl(host, sources), voice);
  evaluator.close();
  return 0;
}

/** While a program runs, the terminal edits its own lines, and Ctrl-C is a signal. */
async function lendingTerminal<T>(work: () => Promise<T>): Promise<T> {
  if (!isWatched()) return work();
  process.stdin.pause().setRawMode(false);
  try {
    return await work();
  } finally {
    process.stdin.setRawMode(true).resume();
  }
}

function openTerminal(complete: (line: string) => [string[], string]): Interface {
  const historyFile = path.join(cacheFolderFor("repl"), "history");
  const history = readIfPresent(historyFile)?.toString().split("\n");
  const streams = { input: process.stdin, output: process.stdout };
  const terminal = createInterface({ ...streams, completer: complete, history, historySize: 1000 });
  return terminal.on("history", (lines: string[]) => writeDisposable(historyFile, lines.join("\n")));
}

async function readInputs(repl: Repl, voice: Voice): Promise<void> {
  const gatherer = new Gatherer();
  const enterOrExplain = async (input: string): Promise<boolean> =>
    repl.enter(input).catch((error: unknown) => {
      const diagnostics = explain(error);
      if (diagnostics) voice.report(diagnostics);
      else voice.complain(describeBug(error));
      return true;
    });
  const complete = (line: string): [string[], string] => {
    const { choices, typed } = repl.complete(gatherer.before + line);
    return [[...choices], typed];
  };
  const lines = isWatched()
    ? openTerminal(complete)
    : createInterface({ input: process.stdin, crlfDelay: Infinity });
  let isOpen = true;
  // Pasted lines are all on the screen before the first is read, so a prompt would stand before an answer.
  let unread = 0;
  const prompt = (): void => {
    if (!isWatched() || !isOpen || unread > 0) return;
    lines.setPrompt(gatherer.before === "" ? "coal> " : "  ... ");
    lines.prompt();
  };
  lines.on("line", () => unread++);
  lines.on("close", () => (isOpen = false));
  lines.on("SIGINT", () => {
    gatherer.finish();
    lines.write(null, { ctrl: true, name: "e" });
    lines.write(null, { ctrl: true, name: "u" });
    process.stdout.write("^C\n");
    prompt();
  });

  prompt();
  for await (const line of lines) {
    unread--;
    for (const input of gatherer.add(line.replace(/^\ufeff/, ""))) {
      const goesOn = await enterOrExplain(input);
      if (goesOn) continue;
      process.stdin.destroy();
      return;
    }
    prompt();
  }
  for (const input of gatherer.finish()) await enterOrExplain(input);
  if (isWatched()) process.stdout.write("\n");
}
