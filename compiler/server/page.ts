import type { Location, Position, Range, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Edit } from "../analysis/edits.ts";
import type { Span } from "../diagnostics/source.ts";

/**
 * Between offsets in the compiler's text and the protocol's positions. The editor's text may have other line ends,
 * which moves offsets but neither lines nor columns.
 */
export class Page {
  readonly uri: string;
  readonly text: string;
  private readonly lines: TextDocument;
  private readonly lineEnd: string;

  constructor(uri: string, text: string, lineEnd = "\n") {
    this.uri = uri;
    this.text = text;
    this.lines = TextDocument.create(uri, "coal", 0, text);
    this.lineEnd = lineEnd;
  }

  offsetOf(position: Position): number {
    return this.lines.offsetAt(position);
  }

  positionOf(offset: number): Position {
    return this.lines.positionAt(offset);
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionOf(start), end: this.positionOf(end) };
  }

  locationOf(span: Span): Location {
    return { uri: this.uri, range: this.rangeOf(span) };
  }

  editOf({ span, text }: Edit): TextEdit {
    return { range: this.rangeOf(span), newText: text.replaceAll("\n", this.lineEnd) };
  }
}
