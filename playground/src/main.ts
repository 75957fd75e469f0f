import { formatDocument } from "@codemirror/lsp-client";
import tourText from "../tour.md";
import { fromFragment, toFragment } from "./address.ts";
import { Compiler } from "./compiler.ts";
import { byId } from "./dom.ts";
import { createEditor, openInEditor } from "./editor.ts";
import { parseLessons } from "./lessons.ts";
import { Results } from "./results.ts";
import { Runs } from "./runs.ts";
import { Tour } from "./tour.ts";

/** Browsers refuse to change the address many times a second. */
const PAUSE_IN_TYPING_MS = 200;

const lessons = parseLessons(tourText);
const results = new Results();
const compiler = new Compiler(() => byId("no-compiler").removeAttribute("hidden"));
const runs = new Runs(compiler, results);
const tour = new Tour(lessons, goToLesson);
const editor = createEditor(byId("editor"), compiler.startLanguageServer(), onEdit);
let pause: ReturnType<typeof setTimeout> | undefined;

const source = (): string => editor.state.doc.toString();

function notify(text: string): void {
  const notice = byId("notice");
  notice.textContent = text;
  notice.hidden = text === "";
}

function onEdit(): void {
  notify("");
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
  tour.show(lesson);
  openInEditor(editor, typed ?? lessons[lesson - 1].source);
  notify(state === null ? "This link is damaged, perhaps cut short, so here is the first lesson." : "");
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

async function format(): Promise<void> {
  formatDocument(editor);
  const { hasSyntaxError } = await compiler.build(source());
  if (hasSyntaxError) notify("A program with a syntax error cannot be formatted.");
}

byId("run").addEventListener("click", run);
byId("format").addEventListener("click", format);
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) run();
});
addEventListener("popstate", showAddress);
void showAddress();
