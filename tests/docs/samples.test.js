// Each ```coal block is a module, which may import those above it on its page. It must compile with no
// warning, and if the next block is an ```output block, its `main` must print that.
import fs from "node:fs";
import path from "node:path";
import { outputOfScript } from "../support/launch.js";
import { checkout } from "../support/places.js";

const testedElsewhere = ["errors.md", "stdlib.md"];
const docs = fs.readdirSync(path.join(checkout, "docs")).filter((file) => !testedElsewhere.includes(file));
const pages = [...fs.readdirSync(checkout), ...docs.map((file) => `docs/${file}`)].filter((file) =>
  file.endsWith(".md"),
);

function blocksOf(page) {
  const text = fs.readFileSync(path.join(checkout, page), "utf8").replaceAll("\r\n", "\n");
  return [...text.matchAll(/^( *)```(\w*).*\n([^]*?)^\1```$/gm)].map((match) => ({
    place: `${page}:${text.slice(0, match.index).split("\n").length}`,
    language: match[2],
    code: match[3].replaceAll(new RegExp(`^${match[1]}`, "gm"), ""),
  }));
}

function samplesOf(blocks) {
  const modules = [];
  return blocks.flatMap(({ place, language, code }, index) => {
    if (language !== "coal") return [];
    const next = blocks[index + 1];
    const sample = {
      place,
      modules: [...modules, code],
      output: next?.language === "output" ? next.code : null,
    };
    if (!/^module Main\b/m.test(code)) modules.push(code);
    return [sample];
  });
}

const blocks = pages.map(blocksOf);
const samples = blocks.flatMap(samplesOf);
let reports;

beforeAll(async () => {
  const stdout = await outputOfScript("run-samples", [], {
    input: JSON.stringify(samples),
  });
  reports = JSON.parse(stdout);
});

test.each(samples.map((sample, index) => ({ ...sample, index })))("$place", ({ output, index }) => {
  const run = output === null ? null : { stdout: output, error: null };
  expect(reports[index]).toEqual({ diagnostics: "", run });
});

test("every output block follows a sample", () => {
  const strays = blocks.flatMap((page) =>
    page.filter(({ language }, index) => language === "output" && page[index - 1]?.language !== "coal"),
  );
  expect(strays).toEqual([]);
});
