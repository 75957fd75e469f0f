/** The patched matcher against Ohm as it is published, driven only through its public interface. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import * as ohm from "ohm-js";
import recipe from "../../compiler/syntax/generated/recipe.ts";
import { insertClauseBars } from "../../compiler/syntax/layout.ts";
import { tokenize } from "../../compiler/syntax/lexer.ts";
import { encodeTokens, expectedAt, matchRule } from "../../compiler/syntax/ohm/matcher.ts";
import { isDefinitionKeyword, kindsBetween, linesUpWith } from "../../compiler/syntax/tokens.ts";
import { listFixtures, readModules } from "../../scripts/testing/fixtures.ts";
import { mutants } from "../../scripts/testing/mutants.ts";
import { checkout } from "../support/places.js";
import { mistakes } from "./mistakes.js";

// No token is a space, so `stopped` fails exactly where the definition could go no further.
const stock = ohm.grammar(`Stock <: Coal { prefix = definition any*  stopped = definition " " }`, {
  Coal: ohm.makeRecipe(recipe),
});

const trees = stock.createSemantics().addOperation("trees", {
  _terminal: () => [],
  _iter: (...children) => children.flatMap((child) => child.trees()),
  _nonterminal(...parts) {
    const children = parts.flatMap((part) => part.trees()).sort((a, b) => a.start - b.start);
    return [{ rule: this.ctorName, start: this.source.startIdx, end: this.source.endIdx, children }];
  },
});

function kindsIn(failure) {
  if (failure.isStringTerminal()) return kindsBetween(failure.getText()[0], failure.getText()[0]);
  const range = /^(".+")\.\.(".+")$/.exec(failure.getText());
  return range === null ? [] : kindsBetween(JSON.parse(range[1]), JSON.parse(range[2]));
}

function byStock(encoded) {
  const match = stock.match(encoded, "prefix");
  const stopped = stock.match(encoded, "stopped");
  const failures = stopped.getRightmostFailures().filter((failure) => failure.getText() !== " ");
  return {
    tree: match.succeeded() ? trees(match).trees()[0].children[0] : null,
    furthest: stopped.getRightmostFailurePosition(),
    expected: new Set(failures.flatMap(kindsIn)),
  };
}

function byPatched(encoded) {
  const { tree, furthest } = matchRule(encoded, "definition", 0);
  return { tree, furthest, expected: expectedAt(encoded, "definition", 0, furthest) };
}

/** The tokens of each definition, as far as indentation shows them, with the one that follows. */
function definitionsIn(text) {
  const tokens = insertClauseBars(tokenize(text).tokens);
  const starts = [];
  for (const index of tokens.kinds.keys()) {
    if (isDefinitionKeyword(tokens, index) && linesUpWith(tokens, index, starts.at(-1) ?? index))
      starts.push(index);
  }
  return starts.map((start, index) =>
    encodeTokens(tokens.kinds.slice(start, (starts[index + 1] ?? tokens.kinds.length) + 1)),
  );
}

/** Gives how many of the definitions were well formed. */
function compare(definitions) {
  let matched = 0;
  for (const encoded of definitions) {
    const [found, wanted] = [byPatched(encoded), byStock(encoded)];
    expect({ encoded, ...found }).toEqual({ encoded, ...wanted });
    if (found.tree?.end === found.furthest) matched++;
  }
  return matched;
}

const textsOf = (group) =>
  listFixtures(group).flatMap((fixture) => Object.values(readModules(fixture)).map(String));

test("Ohm is pinned to the version that is installed", () => {
  const { dependencies } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  expect(dependencies["ohm-js"]).toBe(ohm.version);
});

test.each(["programs/syntax", "programs/patterns", "programs/records", "errors/syntax"])(
  "the fixtures in %s",
  (group) => {
    expect(compare(new Set(textsOf(group).flatMap(definitionsIn)))).toBeGreaterThan(20);
  },
);

test("common mistakes", () => {
  const definitions = mistakes.flatMap(([marked]) => definitionsIn(marked.replace(/[«»]/g, "")));
  expect(compare(definitions)).toBeLessThan(definitions.length);
});

test("the damaged definitions of mutants", () => {
  const whole = new Set([...textsOf("programs"), ...textsOf("errors")].flatMap(definitionsIn));
  const damaged = fc
    .sample(mutants(), { seed: 5, numRuns: 200 })
    .flatMap(({ files, path }) => definitionsIn(String(files[path])))
    .filter((encoded) => !whole.has(encoded));
  expect(damaged.length - compare(damaged)).toBeGreaterThan(20);
});

test.each([
  ["deep enough to be postponed", (inner) => `${"f([".repeat(40)}${inner}${"])".repeat(40)}`],
  ["long enough to be forgotten", (inner) => `do { ${"f(x, -1); ".repeat(260)}(a, b) <- ${inner} }`],
])("a definition %s", (_, around) => {
  const definitions = ["x", "x{ a = }"].flatMap((inner) => definitionsIn(`let a = ${around(inner)}`));
  expect(compare(definitions)).toBe(1);
});
