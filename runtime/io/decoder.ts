// Turns the bytes of a file or of standard input into text.
import { decodeLoosely, decodeStrictly, encodingOf, wellFormedStart, type Encoding } from "../encodings.ts";

/** UTF-32's mark starts as UTF-16's does. Such text is left to be malformed UTF-8, and so is not misread. */
const UTF32_MARK = [0xff, 0xfe, 0, 0];

const detectEncoding = (bytes: Uint8Array): Encoding =>
  UTF32_MARK.every((byte, index) => byte === bytes[index]) ? "utf-8" : encodingOf(bytes);

/** Whether only more bytes can tell the encoding. */
const isUndecided = (bytes: Uint8Array): boolean =>
  (bytes.length === 1 && bytes[0] === 0xfe) ||
  (bytes.length < UTF32_MARK.length && bytes.every((byte, index) => byte === UTF32_MARK[index]));

/** The mark is dropped as bytes, since the engine stores a string that has it at twice the size. */
function withoutMark(bytes: Uint8Array, encoding: Encoding): Uint8Array {
  if (encoding !== "utf-8") return bytes.subarray(2);
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** The text of a whole file, or null if it is malformed. */
export function decodeFile(bytes: Uint8Array): string | null {
  const encoding = detectEncoding(bytes);
  return decodeStrictly(withoutMark(bytes, encoding), encoding);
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

/** Decodes a stream, whose chunks may end anywhere. */
export class Decoder {
  /** Null once it has been called. */
  private onMalformed: OnMalformed | null;
  /** Null until the first character is whole. */
  private encoding: Encoding | null = null;
  private held: Uint8Array = new Uint8Array();
  private line = 1;

  /** `onMalformed` is told of the first malformed character. Each becomes U+FFFD. */
  constructor(onMalformed: OnMalformed) {
    this.onMalformed = onMalformed;
  }

  /** The text so far, without a byte-order mark. The caller may reuse `chunk`. */
  decode(chunk: Uint8Array, isLast: boolean): string {
    const bytes = this.held.length === 0 ? chunk : Buffer.concat([this.held, chunk]);
    const encoding = this.encoding ?? detectEncoding(bytes);
    const isAtStart = this.encoding === null;
    let end = bytes.length;
    if (!isLast) end = isAtStart && isUndecided(bytes) ? 0 : endOfWholeCharacters(bytes, encoding);
    this.held = Uint8Array.from(bytes.subarray(end));
    if (end === 0) return "";

    this.encoding = encoding;
    const whole = bytes.subarray(0, end);
    const text = this.decodeWhole(isAtStart ? withoutMark(whole, encoding) : whole, encoding);
    this.line += countLineEnds(text);
    return text;
  }

  private decodeWhole(bytes: Uint8Array, encoding: Encoding): string {
    const text = decodeStrictly(bytes, encoding);
    if (text !== null) return text;
    this.onMalformed?.(this.line + countLineEnds(wellFormedStart(bytes, encoding)), encoding);
    this.onMalformed = null;
    return decodeLoosely(bytes, encoding);
  }
}
