/** Parses and checks modules held in memory, against the standard library's sources. */
import { readdirSync, readFileSync } from "node:fs";
import { checkModule } from "../../compiler/check/check-module.ts";
import { showScheme } from "../../compiler/check/terms/print.ts";
import { renderDiagnostic } from "../../compiler/diagnostics/render.ts";
import { isStandard, moduleName, nameOf, standardModule } from "../../compiler/resolve/symbols.ts";
import { parseModule } from "../../compiler/syntax/parse.ts";

const libraryFolder = new URL("../../stdlib-coal/", import.meta.url);

export const standardNames = readdirSync(libraryFolder, { recursive: true })
  .filter((path) => path.endsWith(".coal"))
  .map((path) => path.slice(0, -".coal".length).replaceAll(/[\\/]/g, "."))
  .sort();

const pathOf = (name) => `${name.replaceAll(".", "/")}.coal`;

function checkSource(id, source, resolveImport, resultOf) {
  const parsed = parseModule(source);
  const checked =
    parsed.module &&
    checkModule(id, parsed.module, {
      resolveImport,
      interfaceOf: (other) => resultOf(other).interface,
      standardExports: isStandard(id) ? () => new Map() : standardExports,
    });
  const problems = [...parsed.problems, ...(checked?.problems ?? [])];
  return { ...checked, diagnostics: problems.map((problem) => ({ ...problem, source })) };
}

const standardResults = new Map();

const resolveStandard = (name) => (standardNames.includes(name) ? standardModule(name) : null);

export function checkStandard(id) {
  if (!standardResults.has(id)) {
    const path = pathOf(moduleName(id));
    const source = { path, text: readFileSync(new URL(path, libraryFolder), "utf8") };
    const result = checkSource(id, source, resolveStandard, checkStandard);
    standardResults.set(id, { ...result, interface: JSON.parse(JSON.stringify(result.interface)) });
  }
  return standardResults.get(id);
}

let exportedNames;

function standardExports() {
  const namesIn = (name) => checkStandard(standardModule(name)).interface.exports.map((entry) => entry.name);
  return (exportedNames ??= new Map(standardNames.map((name) => [name, namesIn(name)])));
}

/** `texts` has each module's source under its name. Gives each one's result, and all the diagnostics. */
export function checkModules(texts) {
  const results = new Map();
  const resolveImport = (name) => (Object.hasOwn(texts, name) ? name : resolveStandard(name));
  const resultOf = (id) => {
    if (isStandard(id)) return checkStandard(id);
    if (!results.has(id))
      results.set(id, checkSource(id, { path: pathOf(id), text: texts[id] }, resolveImport, resultOf));
    return results.get(id);
  };
  const diagnostics = Object.keys(texts).flatMap((name) => resultOf(name).diagnostics);
  return { results, diagnostics };
}

export const render = (diagnostics) =>
  diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, { color: false })).join("\n\n");

/** Checks the definitions of `Main`, and of other modules by name. Gives the types of `Main`'s values. */
export function check(body, others = {}) {
  const modules = Object.entries({ ...others, Main: body });
  const wrap = (name, text) =>
    text.trimStart().startsWith("module ") ? text : `module ${name} {\n${text}\n}\n`;
  const { results, diagnostics } = checkModules(
    Object.fromEntries(modules.map(([name, text]) => [name, wrap(name, text)])),
  );
  const main = results.get("Main");
  const types = Object.fromEntries(
    main.interface.values.map(({ id, scheme }) => [nameOf(id), showScheme(scheme)]),
  );
  return { ...main, types, diagnostics, codes: diagnostics.map(({ code }) => code) };
}
