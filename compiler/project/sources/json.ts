/** Reads JSON as people save it, and finds the place that `JSON.parse` does not always give. */
import { invalidJson, notAnObject } from "../../diagnostics/catalogue/project.ts";
import type { Diagnostic, Message } from "../../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import { ProjectError } from "../failure.ts";
import { isObject } from "../files.ts";
import { readSource } from "./read-source.ts";

export interface JsonFile {
  readonly source: SourceFile;
  readonly fields: Record<string, unknown>;
}

export function readJsonObject(file: string): JsonFile {
  const { source, diagnostics } = readSource(file);
  if (diagnostics.length > 0) throw new ProjectError(diagnostics);
  const text = withPlainSpaces(source.text);
  let fields: unknown;
  try {
    fields = JSON.parse(text);
  } catch {
    const start = firstBadOffset(text);
    const before = text.slice(0, start).trimEnd();
    const span = { start, end: Math.min(start + 1, text.length) };
    failIn(source, span, invalidJson(source.text.slice(start, start + 1), before.slice(-1)));
  }
  if (!isObject(fields)) failIn(source, { start: 0, end: 1 }, notAnObject());
  return { source, fields };
}

/** JSON allows few kinds of white space. Offsets stay as they are. */
export const withPlainSpaces = (text: string): string =>
  text.replace(/"(?:[^"\\]|\\.)*"|\s/g, (part) => (part[0] === '"' ? part : " "));

/** Fails at the first place where the string is written. */
export function failAtString(source: SourceFile, value: string, message: Message): never {
  failIn(source, spanOfString(source, value), message);
}

export function warningAtString(source: SourceFile, value: string, message: Message): Diagnostic {
  return { ...message, isWarning: true, source, span: spanOfString(source, value) };
}

function spanOfString(source: SourceFile, value: string): Span {
  const written = JSON.stringify(value);
  const start = source.text.indexOf(written);
  return start < 0 ? { start: 0, end: 1 } : { start, end: start + written.length };
}

function failIn(source: SourceFile, span: Span, message: Message): never {
  throw new ProjectError([{ ...message, source, span }]);
}

function firstBadOffset(text: string): number {
  let low = 0;
  let high = text.length;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (couldGoOn(text.slice(0, middle))) low = middle;
    else high = middle - 1;
  }
  return low;
}

function couldGoOn(prefix: string): boolean {
  try {
    JSON.parse(prefix);
    return true;
  } catch (error) {
    const position = /at position (\d+)/.exec(String(error));
    return position ? Number(position[1]) >= prefix.length : String(error).includes("end of JSON input");
  }
}
