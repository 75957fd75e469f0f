import type { OutputFile } from "../../engine/output/module-files.ts";
import { hashOf } from "../hash.ts";

export interface DiskFile extends OutputFile {
  readonly isExecutable?: boolean;
}

/** An output file whose content is already at hand. */
export function fixedFile(file: string, content: string | Uint8Array, isExecutable = false): DiskFile {
  return {
    path: file,
    key: hashOf(content) + (isExecutable ? "+x" : ""),
    content: () => content,
    isExecutable,
  };
}
