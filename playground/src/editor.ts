import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { formatKeymap, hoverTooltips, LSPClient, type Transport } from "@codemirror/lsp-client";
import { serverCompletion, serverDiagnostics } from "@codemirror/lsp-client";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers } from "@codemirror/view";
import DOMPurify from "dompurify";
import { highlighting } from "./highlight.ts";

/** A link brings someone else's doc comments, and Markdown passes their HTML on. */
const sanitizeHTML = (html: string): string =>
  DOMPurify.sanitize(html, {
    ALLOWED_TAGS: ["p", "br", "pre", "code", "em", "strong", "ul", "ol", "li"],
    ALLOWED_ATTR: [],
  });

/** Long enough for the compiler to arrive over a slow line. */
const PATIENCE_MS = 120_000;

/** Tab is left to move the focus, and Ctrl-Enter to the page. */
export function createEditor(parent: HTMLElement, server: Transport, onChange: () => void): EditorView {
  const extensions = [serverDiagnostics(), hoverTooltips(), serverCompletion()];
  const client = new LSPClient({ extensions, sanitizeHTML, timeout: PATIENCE_MS }).connect(server);
  const editingKeys = defaultKeymap.filter(({ key }) => key !== "Mod-Enter");
  return new EditorView({
    parent,
    extensions: [
      client.plugin("file:///Main.coal", "coal"),
      highlighting,
      [
        lineNumbers(),
        highlightActiveLine(),
        bracketMatching(),
        closeBrackets(),
        history(),
        EditorView.lineWrapping,
      ],
      keymap.of([...closeBracketsKeymap, ...editingKeys, ...historyKeymap, ...formatKeymap, ...lintKeymap]),
      EditorState.languageData.of(() => [{ commentTokens: { line: "//" } }]),
      EditorView.contentAttributes.of({ "aria-label": "Coal source" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ],
  });
}
