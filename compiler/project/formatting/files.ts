/** Formats files as they are saved, so that each keeps its encoding, its line ends and its mode. */
import fs from "node:fs";
import path from "node:path";
import type { Outcome } from "../../engine/outcome.ts";
import { readContent } from "../../engine/sources.ts";
import { decodeLoosely, encode, encodingOf } from "../../../runtime/encodings.ts";
import { attempt, shownPath } from "../files.ts";
import { onBehalfOf, removeFile, renameFile } from "../output/writing.ts";
import { loadFormatter } from "./formatter.ts";

export function formatBytes(name: string, bytes: Buffer): Outcome<Buffer> {
  const { source, diagnostics } = readContent(name, bytes);
  if (diagnostics.length > 0) return { value: null, diagnostics };
  const encoding = encodingOf(bytes);
  const saved = decodeLoosely(bytes, encoding);
  const { text, problems } = loadFormatter().formatSource({ path: name, text: saved });
  return {
    value: text === null ? null : encode(text, encoding),
    diagnostics: problems.map((problem) => ({ ...problem, source })),
  };
}

/** The value says whether the file was not in the style. */
export function formatFile(file: string, mayWrite: boolean): Outcome<boolean> {
  const bytes = fs.readFileSync(file);
  const { value: formatted, diagnostics } = formatBytes(shownPath(file), bytes);
  if (formatted === null) return { value: null, diagnostics };
  const differs = !formatted.equals(bytes);
  if (differs && mayWrite) replaceContent(file, formatted);
  return { value: differs, diagnostics };
}

/** Writes aside and renames, so that the file is never half written. A link stays a link. */
function replaceContent(file: string, content: Buffer): void {
  const target = fs.realpathSync(file);
  fs.accessSync(target, fs.constants.W_OK);
  const { mode, uid, gid } = fs.statSync(target);
  const draft = path.join(path.dirname(target), `.coalc-${process.pid}.tmp`);
  try {
    onBehalfOf(file, () => fs.writeFileSync(draft, content, { mode, flush: true }));
    attempt(() => fs.chownSync(draft, uid, gid));
    fs.chmodSync(draft, mode);
    renameFile(draft, target);
  } finally {
    removeFile(draft);
  }
}
