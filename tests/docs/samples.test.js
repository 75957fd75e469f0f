// Each ```coal block is a module, which may import those above it on its page. It must compile with no
// warning, and if the next block is an ```output block, its `main` must print that.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { launch } from "../../scripts/testing/launch.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));
const testedElsewhere = ["errors.md", "stdlib.md"];
const docs = fs.readdirSync(path.join(root, "docs")).filter((file) => !testedElsewhere.includes(file));
const pages = [...fs.readdirSync(root), ...docs.map((file) => `docs/${file}`)].filter((file) =>
  file.endsWith(".md"),
);

function blocksOf(page) {
  const text = fs.readFileSync(path.join(root, page), "utf8").replaceAll("\r\n", "\n");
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
  const { status, stdout, stderr } = await launch(root, "run-samples", [], {
    input: JSON.stringify(samples),
  });
  if (status !== 0) throw new Error(stderr);
  reports = JSON.parse(stdout);
}, 300_000);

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
