import fc from "fast-check";
import { importFixture, seeded } from "./support.js";

const { reprint, decode_user } = await importFixture("JsonText");
const check = (...parts) => fc.assert(fc.property(...parts), seeded);
const values = fc.jsonValue({ stringUnit: "binary" });

test("parsing and printing agree with JSON.stringify", () => {
  check(values, fc.constantFrom("", "\t", " \r\n"), (value, indent) => {
    expect(reprint(JSON.stringify(value, null, indent))._0).toEqual([
      JSON.stringify(value),
      JSON.stringify(value, null, 2),
    ]);
  });
});

test("every character can be written as an escape", () => {
  check(fc.string({ unit: "binary" }), (text) => {
    const escaped = text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
    expect(reprint(`"${escaped}"`)._0[0]).toBe(JSON.stringify(text));
  });
});

test("it accepts just what JSON.parse accepts", () => {
  const tokens = fc.constantFrom(
    ...'[]{},:"\\ \n\0-+.eE019u/',
    "true",
    "nul",
    "null",
    '"a"',
    '"a":',
    "\\u00e9",
    "\u00a0",
  );
  const soup = fc.array(tokens, { maxLength: 5 }).map((parts) => parts.join(""));
  const damaged = fc
    .tuple(fc.json(), fc.nat(), tokens)
    .map(([text, at, token]) => text.slice(0, at % text.length) + token + text.slice((at % text.length) + 1));
  const accepts = (text) => {
    try {
      let isFinite = true;
      JSON.parse(text, (_, value) => ((isFinite &&= Math.abs(value) !== Infinity), 0));
      return isFinite;
    } catch {
      return false;
    }
  };
  fc.assert(
    fc.property(fc.oneof(soup, damaged), (text) => (reprint(text).tag === "Ok") === accepts(text)),
    { ...seeded, numRuns: 10000 },
  );
});

test.each([
  ["", "line 1, column 1: expected a value, found the end of the text"],
  ['{\r\n "🦊": 1,}', "line 2, column 9: expected a name in double quotes, found '}'"],
  ['"a\nb"', "line 1, column 3: expected a closing quote, found '\\n'"],
  ['"\\u12x4"', "line 1, column 6: expected a hexadecimal digit, found 'x'"],
  ["01", "line 1, column 2: expected the end of the text, found '1'"],
  ["[1e999]", "line 1, column 2: expected a number that fits a double, found '1'"],
])("the error for %j says where and why", (text, message) => {
  expect(reprint(text)._0).toBe(message);
});

test("a byte-order mark is skipped, and half a pair is replaced", () => {
  expect(reprint('\ufeff"\\ud83e\\u0041\\udd8a"')._0[0]).toBe('"\ufffdA\ufffd"');
});

test.each([
  ['{"name": "a", "name": "b", "high scores": [1]}', '{ age = None, name = "b", scores = [1] }'],
  ['{"name": "a", "age": -1}', "at $.age: expected a nat, found -1"],
  ['{"name": "a", "high scores": [1, 3e9]}', 'at $["high scores"][1]: expected an int32, found 3000000000'],
  ["[]", "at $: expected an object, found an array of length 0"],
])("decoding %s", (text, outcome) => {
  expect(decode_user(text)._0).toBe(outcome);
});
