import fs from "node:fs";
import { BUILTIN, moduleName } from "../../compiler/resolve/symbols.ts";
import { docsFile, renderDocs } from "../../scripts/stdlib-docs.ts";
import { documentedModules, entriesOf } from "../../scripts/stdlib-reference.ts";
import { scratchFolder } from "../support/scratch.js";
import { runCoalc } from "./support.js";

const modules = documentedModules();
const SEPARATOR = "-- next example --";

/** An example sees its own module's exports, and every standard module by its full name. */
function programOf(module, examples) {
  const names = entriesOf(module).map(({ name }) => name);
  const imports = modules
    .filter(({ id }) => id !== BUILTIN)
    .map(({ id }) => `import namespace ${moduleName(id)}`);
  if (module.id !== BUILTIN) imports.push(`import ${moduleName(module.id)}(${names.join(", ")})`);
  const statements = examples.map(
    ({ source, isAction }) =>
      `${isAction ? source : `IO.println(${source})`}; IO.println_string("${SEPARATOR}");`,
  );
  return ["module Main {", ...imports, "fun main() = do {", ...statements, "} }"].join("\n");
}

test("docs/stdlib.md is up to date (npm run docs)", () => {
  expect(fs.readFileSync(docsFile, "utf8")).toBe(renderDocs());
});

describe.each(modules.map((module) => [moduleName(module.id), module]))("%s", (_, module) => {
  const entries = entriesOf(module);

  test("has an example for each function and trait", () => {
    const lacking = entries.filter(({ kind, examples }) => kind !== "type" && examples.length === 0);
    expect(lacking.map(({ name }) => name)).toEqual([]);
  });

  test("its examples give what they say", () => {
    const examples = entries.flatMap((entry) => entry.examples);
    const { status, stdout, stderr } = runCoalc(
      ["run", "Main.coal"],
      scratchFolder({ "Main.coal": programOf(module, examples) }),
    );
    if (status !== 0) throw new Error(stderr);
    const printed = stdout.split(`${SEPARATOR}\n`);
    expect(examples.map(({ source }, index) => [source, printed[index]])).toEqual(
      examples.map(({ source, output }) => [source, output.map((line) => `${line}\n`).join("")]),
    );
  });
});
