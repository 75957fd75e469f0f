import { acceptCompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { formatKeymap, hoverTooltips, LSPClient, type Transport } from "@codemirror/lsp-client";
import { serverCompletion, serverDiagnostics } from "@codemirror/lsp-client";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import DOMPurify from "dompurify";
import { highlighting } from "./highlight.ts";
import { indentation } from "./indentation.ts";

/** A link brings someone else's doc comments, and Markdown passes their HTML on. */
const sanitizeHTML = (html: string): string =>
  DOMPurify.sanitize(html, {
    ALLOWED_TAGS: ["p", "br", "pre", "code", "em", "strong", "ul", "ol", "li"],
    ALLOWED_ATTR: [],
  });

/** Long enough for the compiler to arrive over a slow line. */
const PATIENCE_MS = 120_000;

const undoHistory = new Compartment();

/** Tab takes a completion, and is otherwise left to move the focus. Ctrl-Enter is left to the page. */
export function createEditor(parent: HTMLElement, server: Transport, onChange: () => void): EditorView {
  const extensions = [serverDiagnostics(), hoverTooltips(), serverCompletion()];
  const client = new LSPClient({ extensions, sanitizeHTML, timeout: PATIENCE_MS }).connect(server);
  const editingKeys = defaultKeymap.filter(({ key }) => key !== "Mod-Enter");
  return new EditorView({
    parent,
    extensions: [
      client.plugin("file:///Main.coal", "coal"),
      highlighting,
      indentation,
      lineNumbers(),
      highlightActiveLine(),
      bracketMatching(),
      closeBrackets(),
      undoHistory.of(history()),
      EditorView.lineWrapping,
      keymap.of([{ key: "Tab", run: acceptCompletion }]),
      keymap.of([...closeBracketsKeymap, ...editingKeys, ...historyKeymap, ...formatKeymap, ...lintKeymap]),
      EditorState.languageData.of(() => [{ commentTokens: { line: "//" } }]),
      EditorView.contentAttributes.of({ "aria-label": "Coal source" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ],
  });
}

/** Forgets the edits so far, or Undo would bring back another lesson's program. */
export function openInEditor(editor: EditorView, source: string): void {
  const changes = { from: 0, to: editor.state.doc.length, insert: source };
  editor.dispatch({ changes, effects: undoHistory.reconfigure([]) });
  editor.dispatch({ effects: undoHistory.reconfigure(history()) });
  editor.scrollDOM.scrollTop = 0;
}
