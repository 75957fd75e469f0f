import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { essenceOf } from "../../compiler/format/essence.ts";
import { decodeSource } from "../../compiler/syntax/decode.ts";
import { parseConcrete } from "../../compiler/syntax/parse.ts";
import { textAt } from "../../compiler/syntax/tokens.ts";
import { filesOf, programs } from "../../scripts/testing/generator/program.ts";
import { arbitraryOf } from "../../scripts/testing/random.ts";
import { checkout } from "../support/places.js";
import { outline } from "../syntax/support.js";
import { format } from "./support.js";

const fixtures = fs
  .readdirSync(path.join(checkout, "fixtures"), { recursive: true })
  .filter((file) => file.endsWith(".coal"))
  .map((file) => decodeSource(fs.readFileSync(path.join(checkout, "fixtures", file))).text)
  .filter((text) => parseConcrete(text).concrete !== null);

const generated = fc.sample(programs, { seed: 1, numRuns: 6 }).flatMap((program) =>
  Object.entries(filesOf(program))
    .filter(([file]) => file.endsWith(".coal"))
    .map(([, text]) => text),
);

const fillers = [
  (name) => ` /* ${name} */ `,
  (name) => ` // ${name}\n`,
  (name) => `\n// ${name}\n`,
  (name) => `\n\n/// ${name}\n\n`,
  (name) => `\n/* ${name} */ `,
  (name) => ` /* ${name}\n  more */\n`,
  (name) => ` /** ${name}\n * more\n */ `,
];

/** The same tokens, with that percentage of the gaps between them holding one or two comments. */
function withComments(text, percent, seed) {
  const { tokens } = parseConcrete(text);
  const write = (choices) =>
    tokens.kinds.slice(0, -1).map((kind, index) => {
      const token = textAt(tokens, index) || kind;
      if (kind.endsWith("…") || kind === "#" || tokens.kinds[index - 1] === "<…") return token;
      if (!choices.chance(percent)) return token + choices.pick([" ", " ", " ", "\n"]);
      return token + choices.several(1, 2, (nth) => choices.pick(fillers)(`c${index}_${nth}`)).join("");
    });
  const arbitrary = arbitraryOf(write, () => [].values());
  return fc.sample(arbitrary, { seed, numRuns: 1 })[0].join("");
}

/** The words, literals and comments in order, found without the formatter's own check. */
function wordsOf({ tokens }) {
  const { text, kinds, starts, ends, comments } = tokens;
  const words = kinds.flatMap((kind, index) =>
    /[a-z]/.test(kind) && !["or", "<end>"].includes(kind) ? [{ start: starts[index], end: ends[index] }] : [],
  );
  const inComments = comments.map((span) => ({ ...span, isComment: true }));
  return [...words, ...inComments]
    .sort((a, b) => a.start - b.start)
    .map(({ start, end, isComment }) =>
      text
        .slice(start, end)
        .replace(isComment ? /\s+/g : /^$/, " ")
        .trim(),
    );
}

const treeOf = ({ module }) =>
  outline(JSON.parse(JSON.stringify(module, (key, value) => (key === "doc" ? null : plain(value)))));
const plain = (value) => (typeof value === "bigint" ? String(value) : value);

function expectFaithful(text) {
  const formatted = format(text);
  const [before, after] = [text, formatted].map(parseConcrete);
  expect(after.problems).toEqual([]);
  expect(treeOf(after)).toBe(treeOf(before));
  expect(wordsOf(after)).toEqual(wordsOf(before));
  expect(format(formatted)).toBe(formatted);
}

test("every fixture keeps its meaning and its comments, and a second run changes nothing", () => {
  expect(fixtures.length).toBeGreaterThan(200);
  fixtures.forEach(expectFaithful);
});

test("so do fixtures with comments in some of their gaps", () => {
  const short = fixtures.filter((text) => text.length < 700);
  short.forEach((text, seed) => expectFaithful(withComments(text, seed % 2 === 0 ? 10 : 100, seed)));
});

test("so do generated programs with comments in every gap", () => {
  generated.forEach((text, seed) => expectFaithful(withComments(text, 100, seed)));
});

test.each([
  ["an operator", "let x = a - /* c */ b"],
  ["a literal", "let x = a + /* c */ 1"],
  ["a comment's text", "let x = a + /* d */ b"],
  ["a comment's place", "let x = a + b /* c */"],
  ["a lost comment", "let x = a + b"],
])("the check before writing notices %s", (_, changed) => {
  const essence = (definition) => essenceOf(parseConcrete(`module M { ${definition} }`));
  expect(essence(changed)).not.toBe(essence("let x = a + /* c */ b"));
});
