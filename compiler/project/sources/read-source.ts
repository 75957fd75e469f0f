import fs from "node:fs";
import { readContent, type ReadResult } from "../../engine/sources.ts";
import { diagnosticsOf } from "../failure.ts";
import { shownPath } from "../files.ts";

export function readSource(file: string): ReadResult {
  const shown = shownPath(file);
  try {
    return readContent(shown, fs.readFileSync(file));
  } catch (error) {
    return { source: { path: shown, text: "" }, diagnostics: diagnosticsOf(error) };
  }
}
