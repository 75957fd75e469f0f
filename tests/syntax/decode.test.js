import { decodeSource, normalizeText } from "../../compiler/syntax/decode.ts";

const text = 'module M {\n  let s = "é🦊"\n}\n';

test.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from("\ufeff" + text)],
  ["UTF-16 LE with CRLF", Buffer.from("\ufeff" + text.replaceAll("\n", "\r\n"), "utf16le")],
  ["UTF-16 BE", Buffer.from("\ufeff" + text, "utf16le").swap16()],
  ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
])("%s gives the clean text", (_, bytes) => {
  expect(decodeSource(bytes)).toEqual({ text, problem: null });
});

test.each([
  ["Latin-1", Buffer.from("a\r\nb\r\ncaf\xe9 x\n", "latin1"), 3, 7],
  ["a bad byte after a real U+FFFD", Buffer.concat([Buffer.from("\ufffd\n"), Buffer.from([0xff])]), 2, 2],
  ["a character cut short", Buffer.from("a\n🦊").subarray(0, 4), 2, 2],
  ["UTF-16 with no mark", Buffer.from(text, "utf16le"), 1, 1],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x6d, 0, 0, 0]), 1, 0],
])("%s is refused at its line", (_, bytes, line, start) => {
  expect(decodeSource(bytes).problem).toEqual({
    code: "encoding",
    message: expect.stringContaining(`Line ${line} `),
    hint: "Save the file as UTF-8.",
    span: { start, end: start + 1 },
  });
});

test("text given as a string is cleaned the same way", () => {
  expect(normalizeText("\ufeffa\r\nb\rc\n")).toBe("a\nb\nc\n");
});
