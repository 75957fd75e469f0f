import type { OutputFile } from "../../engine/output/module-files.ts";
import { hashOf } from "../hash.ts";

/** An output file whose content is already at hand. */
export function fixedFile(file: string, content: string | Uint8Array): OutputFile {
  return { path: file, key: hashOf(content), content: () => content };
}
