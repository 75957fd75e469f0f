// Turns the bytes of a file or of standard input into text, in chunks that may end anywhere.
import { decodeLoosely, decodeStrictly, encodingOf, wellFormedStart, type Encoding } from "../encodings.ts";

/** UTF-32's mark starts as UTF-16's does. Such text is left to be malformed UTF-8, and so is not misread. */
const UTF32_MARK = [0xff, 0xfe, 0, 0];

/** Null if only more bytes can tell. */
function detectEncoding(bytes: Uint8Array, isLast: boolean): Encoding | null {
  const start = bytes.subarray(0, UTF32_MARK.length);
  const mayBeUtf32 = start.every((byte, index) => byte === UTF32_MARK[index]);
  if (mayBeUtf32 && start.length === UTF32_MARK.length) return "utf-8";
  const mayBeUtf16 = start.length === 1 && start[0] === 0xfe;
  return (mayBeUtf32 || mayBeUtf16) && !isLast ? null : encodingOf(bytes);
}

/** Where the last character starts if it is cut short, and otherwise the end. */
function endOfWholeCharacters(bytes: Uint8Array, encoding: Encoding): number {
  const { length } = bytes;
  if (encoding !== "utf-8") {
    const end = length - (length % 2);
    const highByte = bytes[encoding === "utf-16le" ? end - 1 : end - 2];
    return highByte >= 0xd8 && highByte <= 0xdb ? end - 2 : end;
  }
  let start = length - 1;
  while (start > 0 && start > length - 4 && (bytes[start] & 0xc0) === 0x80) start--;
  // The first byte of a longer character starts with as many ones as the character has bytes.
  const width = Math.clz32(~bytes[start] << 24);
  return start + width > length ? start : length;
}

function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

type OnMalformed = (line: number, encoding: Encoding) => void;

export class Decoder {
  /** Null once it has been called. */
  private onMalformed: OnMalformed | null;
  private encoding: Encoding | null = null;
  private held: Uint8Array = new Uint8Array();
  private line = 1;
  private isAtStart = true;

  /** `onMalformed` is told of the first malformed character. If it returns, each becomes U+FFFD. */
  constructor(onMalformed: OnMalformed) {
    this.onMalformed = onMalformed;
  }

  /** The text so far, without a byte-order mark. The caller may reuse `chunk`. */
  decode(chunk: Uint8Array, isLast: boolean): string {
    const bytes = this.held.length === 0 ? chunk : Buffer.concat([this.held, chunk]);
    const encoding = (this.encoding ??= detectEncoding(bytes, isLast));
    let end = 0;
    if (encoding) end = isLast ? bytes.length : endOfWholeCharacters(bytes, encoding);
    this.held = Uint8Array.from(bytes.subarray(end));
    if (!encoding || end === 0) return "";

    const text = this.decodeWhole(bytes.subarray(0, end), encoding);
    if (!isLast) this.line += countLineEnds(text);
    const hasMark = this.isAtStart && text.startsWith("\ufeff");
    this.isAtStart = false;
    return hasMark ? text.slice(1) : text;
  }

  private decodeWhole(bytes: Uint8Array, encoding: Encoding): string {
    const text = decodeStrictly(bytes, encoding);
    if (text !== null) return text;
    this.onMalformed?.(this.line + countLineEnds(wellFormedStart(bytes, encoding)), encoding);
    this.onMalformed = null;
    return decodeLoosely(bytes, encoding);
  }
}
