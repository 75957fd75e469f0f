export interface EntryPoint {
  readonly module: string;
  /** Null if only the module was named. */
  readonly name: string | null;
}

/** Reads `Module.function` or `Module`. */
export function parseEntryPoint(text: string): EntryPoint | null {
  const match = /^(\p{Lu}[\p{L}\p{N}_]*(?:\.\p{Lu}[\p{L}\p{N}_]*)*)(?:\.([\p{Ll}_][\p{L}\p{N}_]*))?$/u.exec(
    text,
  );
  return match && { module: match[1], name: match[2] ?? null };
}
