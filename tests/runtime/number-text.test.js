import { readFileSync } from "node:fs";
import fc from "fast-check";
import { bignumToFloat } from "../../runtime/conversions.ts";
import {
  doubleBetween,
  formatFixed,
  formatGeneral,
  showDouble,
  showFloat,
  textToFloat,
} from "../../runtime/number-text.ts";

const seeded = { seed: 7, numRuns: 2000 };

test("the decimal formats agree with C's printf", () => {
  const rows = readFileSync(new URL("../../fixtures/printf/table.tsv", import.meta.url), "utf8")
    .split("\n")
    .filter((line) => /^[0-9a-f]/.test(line))
    .map((line) => line.split("\t"));
  expect(rows.length).toBeGreaterThan(300);
  const withPoint = (text) => (/^-?\d+$/.test(text) ? `${text}.0` : text);
  for (const [bits, f15, g15, f0, f2, f6, g6] of rows) {
    const x = Buffer.from(bits, "hex").readDoubleBE();
    const narrow = Math.fround(x);
    const written = [formatFixed(x, 15), formatGeneral(x, 15), formatFixed(x, 0), formatFixed(x, 2)];
    expect([bits, ...written, formatFixed(narrow, 6), formatGeneral(narrow, 6)]).toEqual([
      bits,
      f15,
      withPoint(g15),
      f0,
      f2,
      f6,
      withPoint(g6),
    ]);
  }
});

test("a fixed format may have more places than the engine offers", () => {
  expect(formatFixed(0.5, 2000)).toBe(`0.5${"0".repeat(1999)}`);
  expect(formatFixed(5e-324, 1074)).toBe(`0.${(5n ** 1074n).toString().padStart(1074, "0")}`);
});

test("show gives a decimal that reads back", () => {
  const finite = { noNaN: true, noDefaultInfinity: true };
  fc.assert(
    fc.property(fc.double(finite), (x) => Object.is(Number(showDouble(x)), x)),
    seeded,
  );
  fc.assert(
    fc.property(fc.float(finite), (x) => Object.is(textToFloat(showFloat(x)), x)),
    seeded,
  );
});

test("show gives the shortest such decimal", () => {
  expect([1, -0, 1e21, NaN, -Infinity].map(showDouble)).toEqual(["1.0", "-0.0", "1e+21", "nan", "-inf"]);
  const floats = [0.1, -1.5, 16777216, 3.4028235e38, 1e-45, 2 ** 90].map(Math.fround);
  expect(floats.map(showFloat)).toEqual([
    "0.1",
    "-1.5",
    "16777216.0",
    "3.4028235e+38",
    "1e-45",
    "1.2379401e+27",
  ]);
});

test("a float is rounded once, not by way of a double", () => {
  const midpoint = "1.000000059604644775390625";
  expect(textToFloat(midpoint)).toBe(1);
  expect(textToFloat(`${midpoint}0000001`)).toBe(1 + 2 ** -23);
  expect(textToFloat(`-${midpoint}0000001`)).toBe(-1 - 2 ** -23);
  expect(textToFloat("1.00000017881393432617187499")).toBe(1 + 2 ** -23);
  expect(bignumToFloat(2n ** 60n + 2n ** 36n)).toBe(2 ** 60);
  expect(bignumToFloat(2n ** 60n + 2n ** 36n + 1n)).toBe(2 ** 60 + 2 ** 37);
  expect(bignumToFloat(2n ** 128n - 2n ** 103n - 1n)).toBe(2 ** 128 - 2 ** 104);
  expect(bignumToFloat(-(10n ** 400n))).toBe(-Infinity);
});

test("a decimal reads as the engine reads it", () => {
  const decimals = fc.stringMatching(/^[+-]?(\d{1,12}(\.\d{0,12})?|\.\d{1,17}|\d{14,18}|0(\.0)?)(e-?\d)?$/);
  fc.assert(
    fc.property(decimals, (text) => {
      expect(doubleBetween(`7${text}7`, 1, text.length + 1)).toBe(Number(text));
    }),
    seeded,
  );
  expect(doubleBetween("-0", 0, 2)).toBe(-0);
});
