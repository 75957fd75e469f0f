import { formatDocument } from "@codemirror/lsp-client";
import tourText from "../tour.md";
import { fromFragment, toFragment } from "./address.ts";
import { Compiler } from "./compiler.ts";
import { byId } from "./dom.ts";
import { createEditor } from "./editor.ts";
import { parseLessons } from "./lessons.ts";
import { Results } from "./results.ts";
import { Runs } from "./runs.ts";
import { Tour } from "./tour.ts";

/** Browsers refuse to change the address many times a second. */
const PAUSE_IN_TYPING_MS = 200;

const lessons = parseLessons(tourText);
const results = new Results();
const compiler = new Compiler(() =>
  notify("The compiler could not be loaded. Reload the page to try again."),
);
const runs = new Runs(compiler, results);
const tour = new Tour(lessons, goToLesson);
const editor = createEditor(byId("editor"), compiler.startLanguageServer(), onEdit);
let pause: ReturnType<typeof setTimeout> | undefined;

const source = (): string => editor.state.doc.toString();

function notify(text: string): void {
  Object.assign(byId("notice"), { textContent: text, hidden: text === "" });
}

function onEdit(): void {
  clearTimeout(pause);
  pause = setTimeout(() => {
    saveToAddress();
    void rebuild();
  }, PAUSE_IN_TYPING_MS);
}

function saveToAddress(): void {
  const lesson = tour.current;
  const isEdited = source() !== lessons[lesson - 1].source;
  history.replaceState(null, "", toFragment({ lesson, source: isEdited ? source() : null }));
}

async function rebuild(): Promise<void> {
  results.showBuild(await compiler.build(source()));
}

/** A new entry in the history, so that Back returns to what was typed. */
function goToLesson(lesson: number): void {
  saveToAddress();
  history.pushState(null, "", toFragment({ lesson, source: null }));
  void showAddress();
}

async function showAddress(): Promise<void> {
  const state = fromFragment(location.hash, lessons.length);
  const { lesson, source: typed } = state ?? { lesson: 1, source: null };
  notify(state === null ? "This link is damaged, perhaps cut short, so here is the first lesson." : "");
  tour.show(lesson);
  editor.dispatch({
    changes: { from: 0, to: editor.state.doc.length, insert: typed ?? lessons[lesson - 1].source },
  });
  // That was no edit, and a damaged address is left for its owner to mend.
  clearTimeout(pause);
  runs.end("Loading…");
  results.clearOutput();
  await rebuild();
  if (byId("status").textContent === "Loading…") results.setStatus("Ready");
}

function run(): void {
  saveToAddress();
  void runs.start(source());
}

byId("run").addEventListener("click", run);
byId("format").addEventListener("click", () => formatDocument(editor));
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && run());
addEventListener("popstate", showAddress);
void showAddress();
