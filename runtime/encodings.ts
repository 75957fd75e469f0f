// The encodings that editors and spreadsheets save text in. Programs read their input, and the compiler its
// sources, by these rules.

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** UTF-16 is known by its byte-order mark. */
export function encodingOf(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  return bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-8";
}

/**
 * The text of the bytes, with any byte-order mark, or null if they are malformed. If `partial`, they may stop
 * inside a character.
 */
export function decodeStrictly(bytes: Uint8Array, encoding: Encoding, partial = false): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes, { stream: partial });
  } catch (error) {
    // Text too long for a string is another kind of error.
    if ((error as Error).name === "TypeError") return null;
    throw error;
  }
}

/** As `decodeStrictly`, with U+FFFD for what is malformed. */
export const decodeLoosely = (bytes: Uint8Array, encoding: Encoding): string =>
  new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);

/** The text before the first malformed character. */
export function wellFormedStart(bytes: Uint8Array, encoding: Encoding): string {
  const prefix = (length: number): string | null => decodeStrictly(bytes.subarray(0, length), encoding, true);
  let low = 0;
  for (let high = bytes.length; low < high;) {
    const middle = Math.ceil((low + high) / 2);
    if (prefix(middle) === null) high = middle - 1;
    else low = middle;
  }
  return prefix(low) ?? "";
}

/** For writing a file, and so only under Node. */
export function encode(text: string, encoding: Encoding): Buffer {
  const bytes = Buffer.from(text, encoding === "utf-8" ? "utf8" : "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}
