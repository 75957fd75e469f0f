import path from "node:path";
import { runNode } from "../support/node.js";
import { checkout } from "../support/places.js";
import { bundle } from "./support.js";

const example = (name) => bundle(path.join(checkout, "examples", name));
const wordFrequencies = example("word-frequencies");

test("word-frequencies counts 10 MB", () => {
  const input = "The cat, the “hat” — don't stop!\r\nÉcole école the\n".repeat(180000);
  expect(Buffer.byteLength(input)).toBeGreaterThan(1e7);
  expect(runNode([wordFrequencies, "4"], { input }).stdout).toBe(
    "  540000 the\n  360000 école\n  180000 cat\n  180000 don't\n",
  );
});

test("word-frequencies takes two ways to save a word for one", () => {
  const input = Buffer.from("\ufeffcafé’s cafe\u0301's", "utf16le");
  expect(runNode([wordFrequencies], { input }).stdout).toBe("       2 café's\n");
});

describe("json-pretty", () => {
  const program = example("json-pretty");

  test("indents 10 MB as JSON.stringify does", () => {
    const value = Array.from({ length: 120000 }, (_, id) => ({
      id,
      name: `né "${id}"\n`,
      tags: [id / 7, null, {}],
      isActive: id % 2 === 0,
    }));
    const input = JSON.stringify(value);
    expect(Buffer.byteLength(input)).toBeGreaterThan(1e7);
    expect(runNode([program], { input }).stdout === `${JSON.stringify(value, null, 2)}\n`).toBe(true);
  });

  test("says what is wrong with bad input", () => {
    expect(runNode([program], { input: "[1,]" })).toEqual({
      status: 1,
      stdout: "",
      stderr: "standard input: line 1, column 4: expected a value, found ']'\n",
    });
  });
});
