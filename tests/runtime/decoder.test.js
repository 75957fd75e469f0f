import fc from "fast-check";
import { decodeFile, Decoder } from "../../runtime/io/decoder.ts";

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 2024, numRuns: 500 });

const SAVERS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};

const unit = fc.constantFrom("a", "\n", "é", "€", "🦊", "\ufffd", "\ufeff", "\u010a", "\0");
const texts = fc.string({ unit, maxLength: 12 }).filter((text) => !/^[\ufeff\0]/.test(text));
const chunkSizes = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1 });

/** Feeds the bytes through one buffer, as standard input does. */
function decode(bytes, sizes) {
  const faults = [];
  const decoder = new Decoder((line) => faults.push(line));
  const buffer = Buffer.alloc(Math.max(...sizes));
  let text = "";
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const count = bytes.copy(buffer, 0, at, Math.min(bytes.length, at + sizes[turn % sizes.length]));
    text += decoder.decode(buffer.subarray(0, count), false);
    buffer.fill(0xff);
    at += count;
  }
  return { text: text + decoder.decode(buffer.subarray(0, 0), true), faults };
}

test.each(Object.entries(SAVERS))("%s is read wherever the chunks end", (_, save) => {
  check(texts, chunkSizes, (text, sizes) => {
    expect(decode(save(text), sizes)).toEqual({ text, faults: [] });
    expect(decodeFile(save(text))).toBe(text);
  });
});

test("malformed UTF-8 is replaced as the standard says, and its first line is reported once", () => {
  const malformed = fc.constantFrom([0xe9], [0x80], [0xf0, 0x9f], [0xed, 0xa0, 0x80], [0xff], [0xfe]);
  check(texts, malformed, texts, malformed, chunkSizes, (before, first, after, second, sizes) => {
    const bytes = Buffer.concat([before, first, ` ${after}`, second].map((part) => Buffer.from(part)));
    expect(decode(bytes, sizes)).toEqual({ text: bytes.toString(), faults: [before.split("\n").length] });
  });
});

test("malformed UTF-16 is reported too", () => {
  expect(decode(SAVERS["UTF-16"]("a\n\ud83e!"), [3])).toEqual({ text: "a\n\ufffd!", faults: [2] });
  expect(decode(SAVERS["UTF-16"]("ab").subarray(0, -1), [9])).toEqual({ text: "a\ufffd", faults: [1] });
});

test("UTF-32 is not taken for UTF-16", () => {
  const bytes = Buffer.of(0xff, 0xfe, 0, 0, 97, 0, 0, 0);
  expect([decode(bytes, [1]).faults, decodeFile(bytes)]).toEqual([[1], null]);
});

test("a whole line is given at once, with no wait for more", () => {
  for (const save of Object.values(SAVERS)) expect(new Decoder(null).decode(save("\n"), false)).toBe("\n");
});
