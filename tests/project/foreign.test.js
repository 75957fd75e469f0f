import fs from "node:fs";
import { Folder, printed } from "./support.js";

const caller = (name) =>
  `module ${name} {\n  fun word() : string = #{word : unit -> string}(())\n  fun main() = trace_string(word())\n}\n`;

const npmPackage = (folder, code, dependencies = {}) => ({
  [`${folder}/package.json`]: { dependencies },
  [`${folder}/index.js`]: code,
});

const project = {
  "package.json": { type: "module", imports: { "#mark": "./shared/mark.js" } },
  "src/Main.coal": caller("Main"),
  "src/Main.ffi.mjs": 'export * from "./js/word.js";',
  "src/js/word.js": `import shout from "shout";
    import old from "./old.cjs";
    import { mark } from "#mark";
    export const word = () => shout(old) + mark;`,
  "src/js/old.cjs": 'module.exports = require("path").basename(require("./data.json").file);',
  "src/js/data.json": { file: "a/word" },
  "shared/mark.js": 'export const mark = import.meta.url.startsWith("file:") ? "!" : "?";',
  ...npmPackage("node_modules/shout", "module.exports = (text) => text.toUpperCase();"),
};

const callWord = (folder, file) => folder.evaluate(`console.log((await import("${file}")).word())`);

test("a foreign file keeps its neighbours and npm packages in every kind of output", () => {
  const folder = new Folder(project);
  expect(folder.coalc("run")).toEqual(printed("WORD!\n"));
  folder
    .build()
    .build("--out-dir", "../far")
    .build("--bundle", "-o", "../app.mjs")
    .build("--bundle", "-o", "../app.cjs");
  folder.write({ src: null, shared: null, "package.json": null });
  expect(callWord(folder, "./dist/Main.mjs")).toBe("WORD!");
  expect(folder.list("dist").join()).not.toContain("shout");
  expect(JSON.stringify(folder.snapshot("dist"))).not.toContain(folder.root);
  folder.write({ node_modules: null });
  expect(callWord(folder, "../far/Main.mjs")).toBe("WORD!");
  for (const bundle of ["../app.mjs", "../app.cjs"]) expect(folder.node(bundle)).toEqual(printed("WORD!\n"));
});

test("a file named by import.meta.url is copied too", () => {
  const folder = new Folder({
    "src/Main.coal": caller("Main"),
    "src/Main.ffi.mjs":
      'import fs from "fs"; export const word = () => fs.readFileSync(new URL("../word.txt", import.meta.url), "utf8");',
    "word.txt": "one",
  }).build();
  expect(
    callWord(folder.write({ "word.txt": "two" }).build().write({ "word.txt": null }), "./dist/Main.mjs"),
  ).toBe("two");
});

test("a linked library's foreign file gets its own versions of npm packages", () => {
  const folder = new Folder({
    "coal.json": { dependencies: { words: "*" } },
    "src/Main.coal":
      "module Main { import namespace Words fun word() = Words.word() fun main() = trace_string(word()) }",
    ...npmPackage("node_modules/outer", 'module.exports = "wrong";'),
    "../words/coal.json": {},
    "../words/src/Words.coal": caller("Words"),
    "../words/src/Words.ffi.mjs": 'import outer from "outer"; export const word = () => outer;',
    ...npmPackage("../words/node_modules/outer", 'module.exports = require("inner");', { inner: "*" }),
    ...npmPackage("../words/node_modules/inner", 'module.exports = "right";', { outer: "*" }),
  });
  fs.symlinkSync(folder.path("../words"), folder.path("node_modules/words"));
  expect(folder.coalc("run")).toEqual(printed("right\n"));
  expect(callWord(folder.build().write({ "../words": null }), "./dist/Main.mjs")).toBe("right");
});

test.each([
  [null, { file: "Main.coal", line: 2, message: expect.stringContaining("no such file") }],
  ["export const wrod = 1;", { file: "Main.coal", line: 2, hint: expect.stringContaining("wrod") }],
  ['\nconst s = "é"; export = 1;', { file: "Main.ffi.mjs", line: 2, column: 23 }],
  [
    '\nexport { word } from "./gone.mjs";',
    { file: "Main.ffi.mjs", line: 2, message: expect.stringContaining("gone.mjs") },
  ],
])("the foreign file %j is an error, though the module has not changed", (text, expected) => {
  const folder = new Folder({ "Main.coal": caller("Main"), "Main.ffi.mjs": "export const word = () => '';" });
  expect(folder.diagnostics()).toEqual([]);
  expect(folder.write({ "Main.ffi.mjs": text }).diagnostics()).toMatchObject([
    { code: "foreign", ...expected },
  ]);
});

test("exports passed on from a package are trusted", () => {
  const folder = new Folder({
    "Main.coal": 'module Main { fun main() = trace_string(#{basename : string -> string}("a/b")) }',
    "Main.ffi.mjs": 'export * from "node:path";',
  });
  expect(folder.coalc("run")).toEqual(printed("b\n"));
});
