/** Types into a module in the middle of the 100-module project, and times `coalc lsp` as an editor sees it. */
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { CodeAction, CompletionList, Hover } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { LanguageClient } from "../language-client.ts";
import { median } from "../measure.ts";
import { writeFiles } from "../places.ts";
import { EDITABLE, editedModule, generateProject } from "../project/generate.ts";
import { grouped, milliseconds, printColumns, printHeading, printRow } from "../report.ts";
import type { Settings } from "./section.ts";

/** Typed a character at a time, so that most of the texts have a syntax error. */
const TYPED = 'total_by(fn(item) => item.weight, [entry("typed", n)]) + ';

const TARGETS_MS = { "Keystroke to diagnostics": 150, Completion: 50, Hover: 50, "Code actions": null };

type Step = keyof typeof TARGETS_MS;

export async function measureEditor({ isQuick, folder }: Settings): Promise<void> {
  const [moduleCount, editCount] = isQuick ? [10, TYPED.length] : [100, 1000];
  const modules = generateProject(moduleCount);
  writeFiles(folder, [
    ["coal.json", "{}"],
    ...[...modules].map(([name, { coal }]) => [`src/${name}.coal`, coal] as const),
  ]);
  const edited = editedModule(moduleCount);
  const original = modules.get(edited)!.coal;
  const uri = pathToFileURL(path.join(folder, `src/${edited}.coal`)).href;
  const textDocument = { uri };
  const start = original.indexOf(EDITABLE);
  const lines = TextDocument.create(uri, "coal", 0, original);
  const { line, character } = lines.positionAt(start);
  const onScore = lines.positionAt(original.indexOf("score("));

  const times = new Map<Step, number[]>();
  async function timed<Result>(step: Step, action: () => Promise<Result>): Promise<Result> {
    const before = performance.now();
    const result = await action();
    times.set(step, [...(times.get(step) ?? []), performance.now() - before]);
    return result;
  }

  const client = new LanguageClient();
  const heaps: [edits: number, bytes: number][] = [];
  try {
    const launch = performance.now();
    await client.initialize(pathToFileURL(folder).href);
    await client.setText(uri, original);
    const opening = milliseconds(performance.now() - launch);
    // This waits for the whole project, as a pause after opening it would.
    await client.ask("workspace/symbol", { query: "score" });

    for (let edit = 1; edit <= editCount; edit++) {
      const typed = TYPED.slice(0, ((edit - 1) % TYPED.length) + 1);
      // The comment makes every text a new one, so that no cache can hide a leak or a cost.
      const text = `${original.slice(0, start)}${typed}${original.slice(start)}// ${edit}\n`;
      const position = { line, character: character + typed.length };
      const errors = await timed("Keystroke to diagnostics", () => client.setText(uri, text));
      const offered = await timed("Completion", () =>
        client.ask<CompletionList | null>("textDocument/completion", { textDocument, position }),
      );
      const hover = await timed("Hover", () =>
        client.ask<Hover | null>("textDocument/hover", { textDocument, position: onScore }),
      );
      const range = { start: position, end: position };
      await timed("Code actions", () =>
        client.ask<CodeAction[]>("textDocument/codeAction", {
          textDocument,
          range,
          context: { diagnostics: [] },
        }),
      );
      checkAnswers(typed, errors.length, offered, hover);
      if (edit % (editCount / 4) === 0 || edit === TYPED.length) heaps.push([edit, await client.liveHeap()]);
    }

    printHeading(
      "Editor",
      `Milliseconds from sending to answer, over ${grouped(editCount)} keystrokes in a project of ${moduleCount} modules. ` +
        `From launch to the first diagnostics: ${opening}.`,
    );
    printColumns("Step", "Median", "95th percentile", "Slowest", "Target");
    for (const [step, all] of times) {
      const sorted = all.toSorted((left, right) => left - right);
      const figures = [median(sorted), sorted[Math.floor(sorted.length * 0.95)], sorted[sorted.length - 1]];
      printRow(step, ...figures.map(milliseconds), String(TARGETS_MS[step] ?? ""));
    }
    console.log();
    printColumns("Edits", "Live heap, MB");
    for (const [edits, bytes] of heaps) printRow(grouped(edits), (bytes / 2 ** 20).toFixed(1));
  } finally {
    client.stop();
  }
}

function checkAnswers(
  typed: string,
  errors: number,
  offered: CompletionList | null,
  hover: Hover | null,
): void {
  const fail = (what: string): never => {
    throw new Error(`after typing ${typed}: ${what}`);
  };
  if (typed === TYPED && errors > 0) fail("the whole expression has errors");
  if (typed.endsWith("(") && errors === 0) fail("an open bracket gives no error");
  if (typed === "total_b" && !offered?.items.some(({ label }) => label === "total_by")) fail("no completion");
  if (!JSON.stringify(hover).includes("score : int32 -> int32")) fail("the hover lacks the type");
}
