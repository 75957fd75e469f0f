import fc from "fast-check";
import { plain } from "../support/values.js";
import { importFixture, seeded } from "./support.js";

const Strings = await importFixture("Strings");
const check = (...parts) => fc.assert(fc.property(...parts), seeded);

// A small alphabet makes matches likely. U+FF5E is above every surrogate, but below the fox.
const alphabet = fc.constantFrom(..."aab ,\n\r\té\u00a0\u2003～🦊🦋");
const texts = fc.oneof(fc.string({ unit: alphabet }), fc.string({ unit: "binary" }));
const parts = fc.string({ unit: alphabet, maxLength: 2 });

test("positions count code points", () => {
  check(texts, fc.nat(12), fc.nat(12), (text, from, to) => {
    const chars = [...text];
    const padding = "🦊".repeat(Math.max(0, to - chars.length));
    expect(plain(Strings.positions(from, to, text))).toEqual({
      length: chars.length,
      chars,
      rebuilt: text,
      tail: chars.slice(1).join(""),
      reverse: chars.toReversed().join(""),
      take: chars.slice(0, from).join(""),
      drop: chars.slice(from).join(""),
      slice: chars.slice(from, to).join(""),
      backwards: chars.toReversed(),
      span: /^([^\0-a]*)(.*)/su.exec(text).slice(1),
      padded: [padding + text, text + padding],
    });
  });
});

test("searching agrees with JavaScript", () => {
  check(parts, texts, (part, text) => {
    expect(plain(Strings.searches(part, text))).toEqual({
      found: [text.startsWith(part), text.includes(part), text.endsWith(part)],
      split: part === "" ? [...text] : text.split(part),
      replaced: text.replace(new RegExp(part, "gu"), "<>"),
      index: text.includes(part)
        ? { tag: "Some", _0: [...text.slice(0, text.indexOf(part))].length }
        : { tag: "None" },
    });
  });
});

test("white space and lines agree with JavaScript", () => {
  check(texts, (text) => {
    const lines = text.split(/\r?\n/);
    expect(plain(Strings.spacing(text))).toEqual({
      lines: lines.at(-1) === "" ? lines.slice(0, -1) : lines,
      words: text.match(/\S+/g) ?? [],
      trimmed: text.trim(),
      squeezed: text.replace(/\s/g, ""),
    });
  });
});

test("is_whitespace is \\s for every character", () => {
  const codes = Array.from({ length: 0x10000 }, (_, code) => code);
  expect([...Strings.whitespace()]).toEqual(codes.filter((code) => /\s/.test(String.fromCharCode(code))));
});

test("order is by code point, which is UTF-8's order", () => {
  check(texts, texts, (a, b) => {
    const order = Buffer.compare(Buffer.from(a), Buffer.from(b));
    expect(plain(Strings.order(a, b))).toEqual([
      { tag: ["LessThan", "EqualTo", "GreaterThan"][order + 1] },
      order < 0,
    ]);
  });
});

test("show writes a Coal literal", () => {
  expect(Strings.literals("\"'\\\n\t\x07\x001é🦊", "'")).toEqual(['"\\"\'\\\\\\n\\t\\a\\u{0}1é🦊"', "'\\''"]);
});
