import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { checkout } from "../support/places.js";
import { scratchFolder } from "../support/scratch.js";
import { compileFolders, fixtures } from "./support.js";

const output = scratchFolder();
const declarationsOf = (files) => files.filter((file) => file.endsWith(".d.mts"));
const declarations = declarationsOf(compileFolders([[fixtures, output]]));
const read = (name) => fs.readFileSync(path.join(output, name), "utf8");

function typeCheck(files) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2022",
    lib: ["es2022"],
    types: [],
  };
  fs.writeFileSync(path.join(output, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const tsc = path.join(checkout, "node_modules/typescript/bin/tsc");
  const { status, stdout } = spawnSync(process.execPath, [tsc], { cwd: output, encoding: "utf8" });
  return { status, stdout };
}

test("tsc accepts a consumer, and rejects each of its wrong calls", () => {
  fs.copyFileSync(path.join(fixtures, "consumer.mts"), path.join(output, "consumer.mts"));
  expect(typeCheck([...declarations, "consumer.mts"])).toEqual({ status: 0, stdout: "" });
});

test("tsc accepts the declarations of every fixture program", () => {
  const programs = path.join(checkout, "fixtures/programs");
  const pairs = fs
    .readdirSync(programs, { recursive: true })
    .filter((name) => path.basename(name) === "stdout")
    .map(path.dirname)
    .map((name) => [path.join(programs, name), path.join(output, "programs", name)]);
  const files = declarationsOf(compileFolders(pairs));
  expect(files.length).toBeGreaterThan(0);
  expect(typeCheck(files)).toEqual({ status: 0, stdout: "" });
});

test("tsc accepts the standard library, passed on by project modules, and each of them loads", async () => {
  const library = path.join(checkout, "stdlib-coal");
  const sources = path.join(output, "standard-sources");
  fs.mkdirSync(sources);
  for (const file of fs.readdirSync(library, { recursive: true })) {
    if (!file.endsWith(".coal") || /Internal|Builtin|Prelude|TestRunner/.test(file)) continue;
    const header = /^module ([\w.]+)\s*\(([^{]*)\)\s*\{/m.exec(
      fs.readFileSync(path.join(library, file), "utf8"),
    );
    if (!header) continue;
    const [, module, list] = header;
    const name = `Every${module.replaceAll(".", "")}`;
    const text = `module ${name}(${list}) { import ${module}(${list.replaceAll("()", "")}) }`;
    fs.writeFileSync(path.join(sources, `${name}.coal`), text);
  }
  const files = declarationsOf(compileFolders([[sources, path.join(output, "standard")]]));
  expect(files.length).toBeGreaterThan(10);
  expect(typeCheck(files)).toEqual({ status: 0, stdout: "" });
  for (const file of files) {
    const declared = [
      ...fs.readFileSync(file, "utf8").matchAll(/^export declare (?:function|const) (\w+)/gm),
    ];
    const module = await import(pathToFileURL(file.replace(".d.mts", ".mjs")).href);
    expect(declared.map(([, name]) => name).filter((name) => !(name in module))).toEqual([]);
  }
});

test("declarations have no any", () => {
  for (const file of declarations)
    expect(fs.readFileSync(file, "utf8").replace(/\/\*[^]*?\*\//g, "")).not.toMatch(/\bany\b/);
});

test("declarations have doc comments and parameter names, and say what is left out", () => {
  expect(read("Values.d.mts")).toContain(
    "/** The area of a figure. */\nexport declare function area(shape: Shape): number;",
  );
  expect(read("Generics.d.mts")).toMatch(/\/\/ greet is left out.*concrete type/);
});

test("importing one export does not bring its neighbours", () => {
  const stdin = { contents: 'export { area } from "./Values.mjs";', resolveDir: output };
  const [{ text }] = buildSync({ stdin, bundle: true, write: false, format: "esm" }).outputFiles;
  expect(text).toContain("Circle");
  expect(text).not.toMatch(/volume|vowels|Token|origin|listShape|runAction/);
});

test("an export on strings ships under 2 kB, without the walk of compound values", () => {
  const stdin = { contents: 'export { same_string } from "./Values.mjs";', resolveDir: output };
  const [{ text }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    write: false,
    format: "esm",
  }).outputFiles;
  expect(text).not.toContain("cyclic");
  expect(gzipSync(text).length).toBeLessThan(2000);
});

test("only a type's own module describes it", () => {
  const describes = (file) => read(file).includes('dataShape("Shape"');
  expect(["Values.mjs", "Generics.mjs"].map(describes)).toEqual([true, false]);
});
