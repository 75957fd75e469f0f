/** The formatter as the API and the command use it. This is the entry of a bundle that is loaded only then. */
import type { FormatResult } from "../api.ts";
import { toJson } from "../diagnostics/render.ts";
import { normalizeText } from "../syntax/decode.ts";
import { formatSource } from "./format.ts";

export { formatSource };

export function format(given: string): FormatResult {
  if (typeof given !== "string") throw new TypeError("format takes a module's text");
  const path = "<text>";
  const { text, problems } = formatSource({ path, text: given });
  const source = { path, text: normalizeText(given) };
  const diagnostics = problems.map((problem) => toJson({ ...problem, source }));
  return { ok: text !== null, diagnostics, text: text ?? given };
}
