import fs from "node:fs";
import { command, eventually, Folder, printed } from "./support.js";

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

const withForeign = (text, files = {}) =>
  new Folder({ "src/Main.coal": caller("Main"), "src/Main.ffi.mjs": text, ...files });

test("a name that a neighbour does not export is an error", () => {
  const folder = withForeign('export { word } from "./a.mjs";', {
    "src/a.mjs": "export const { x: [wrod] } = {};",
  });
  expect(folder.diagnostics()).toMatchObject([{ code: "foreign", hint: expect.stringContaining("wrod") }]);
});

const rate = (word) => ({ "src/Rate.coal": `module Rate { let rate = "${word}" }` });

test.each([
  ["./Rate.coal", "cannot import src/Rate.coal", {}],
  ["../dist/Rate.mjs", "as old as the last build", {}],
  [
    "./rate",
    "to mean src/rate.js",
    { "src/rate.js": 'export const rate = "new";', "package.json": { type: "module" } },
  ],
])("importing %s works in the output, with a warning about coalc run", (specifier, warning, files) => {
  const text = `import { rate } from "${specifier}"; export const word = () => rate;`;
  const folder = withForeign(text, { ...rate("old"), ...files });
  const first = folder.coalc("build");
  expect(first).toMatchObject({ status: 0, stderr: expect.stringContaining("warning[foreign]") });
  expect(first.stderr).toContain(warning);
  expect(folder.write(rate("new")).coalc("build")).toEqual(first);
  expect(callWord(folder, "./dist/Main.mjs")).toBe("new");
});

test("each use of a script's own place is followed, harmless or reported", () => {
  const reported = [
    'new URL("./data/", import.meta.url)',
    'new URL("../logs/new.txt", import.meta.url)',
    "new URL(`./${process.pid}`, import.meta.url)",
    "import(process.title)",
    "[import.meta.url]",
    "[createRequire(import.meta.url)]",
    'createRequire(new URL("./data/a.txt", import.meta.url))',
    "__dirname",
    "module.path",
    "[() => { const __dirname = 1; }, __dirname]",
    'path.dirname(require.resolve("./data/a.txt"))',
    '() => { const a = new URL("./data/a.txt", import.meta.url); return new URL("b.txt", a.href); }',
    'path.join(fileURLToPath(import.meta.resolve("./data/a.txt")), "../b.txt")',
  ];
  const quiet = [
    "fileURLToPath(import.meta.url) === process.argv[1]",
    "new Worker(new URL(import.meta.url))",
    "import(`node:${process.title}`)",
    "import(`./data/${process.title}.txt`)",
    'typeof require === "function" && require.main',
    '(require) => require("./none")',
    'process.debugPort ? null : require("./none")',
    '() => { const require = createRequire(process.cwd()); return require("./none"); }',
    '({ require }) => require("./none")',
    '() => { { var require = String; } return require("./none"); }',
    'path.dirname(require.resolve("some-package"))',
    "() => { var a = b, b = a; return path.dirname(a); }",
    'new URL("./optional.txt", import.meta.url)',
    '({ __dirname: "import(x)" }).__dirname',
  ];
  const uses = [...reported, ...quiet];
  const scripts = uses.map((use, index) => [`src/use${index}.mjs`, `export default () => (${use});`]);
  const imports = uses.map((_, index) => `import "./use${index}.mjs";`).join("");
  const files = { ...Object.fromEntries(scripts), "src/data/a.txt": "", "logs/old.txt": "" };
  const { stderr } = withForeign(`${imports} export const word = 1;`, files).coalc("build");
  const warned = [...stderr.matchAll(/use(\d+)\.mjs:.*warning\[foreign\]/g)].map(([, index]) => uses[index]);
  expect(warned).toEqual(reported);
});

test("the output has the files that Node finds by a computed path, by module.require, or under any name", () => {
  const folder = withForeign(
    `import old from "./old.cjs";
    import tool from "./tool";
    const nested = "a/b";
    const fresh = await import(\`./fresh.mjs?at=\${Date.now()}\`);
    const deep = await import(\`./deep-\${nested}.mjs\`);
    export const word = () => [...old("en"), tool, fresh.default, deep.default].join("");`,
    {
      "package.json": { type: "module" },
      "src/old.cjs": `require.resolve("./notes.txt");
        module.exports = (name) =>
          [module.require("./1.json"), require(\`./texts/\${name}.messages\`), require("./old/settings.conf")];`,
      "src/notes.txt": "not a script",
      "src/1.json": "1",
      "src/texts/en.messages.json": "2",
      "src/old/package.json": {},
      "src/old/settings.conf": 'module.exports = require("./3.json");',
      "src/old/3.json": "3",
      "src/tool": 'export { default } from "./4.js";',
      "src/4.js": "export default 4;",
      "src/fresh.mjs": "export default 5;",
      "src/deep-a/b.mjs": "export default 6;",
    },
  );
  expect(folder.coalc("run")).toEqual(printed("123456\n"));
  expect(folder.coalc("build")).toEqual(printed(""));
  expect(callWord(folder.write({ src: null }), "./dist/Main.mjs")).toBe("123456");
});

test("what only a bundler can resolve is no error", () => {
  const folder = withForeign(
    `import { a } from "#alias/a";
    import { b } from "./library";
    export const word = () => a + b;`,
    {
      "package.json": { type: "module" },
      "tsconfig.json": { compilerOptions: { paths: { "#alias/*": ["./aliased/*"] } } },
      "aliased/a.js": 'export const a = "a";',
      "src/library/package.json": { type: "module", module: "b.js" },
      "src/library/b.js": 'export const b = "b";',
    },
  );
  expect(folder.build("--bundle", "-o", "app.mjs").node("app.mjs")).toEqual(printed("ab\n"));
  expect(folder.coalc("build").stderr).toContain('Node does not take "#alias/a" to mean aliased/a.js');
  expect(callWord(folder, "./dist/Main.mjs")).toBe("ab");
});

test("a bundle may import types, and a script as text", () => {
  const folder = withForeign(
    `import text from "./text.js" with { type: "text" };
    import { a } from "./a.ts";
    export const word = () => a + text;`,
    { "src/a.ts": 'import { Unused } from "./types"; export const a = "a";', "src/text.js": "export {};" },
  );
  expect(folder.build("--bundle", "-o", "app.mjs").node("app.mjs")).toEqual(printed("aexport {};\n"));
});

test("TypeScript that a foreign file imports is followed", () => {
  const folder = withForeign('export { word } from "./word.ts";', {
    "src/word.ts": 'import { a, A } from "./a.mjs"; export const word = (): A => a;',
    "src/a.mjs": "export const a = 'a';",
  });
  expect(folder.build().list("dist/_coal/foreign/project")).toEqual([
    "Main.ffi.mjs",
    "a.mjs",
    "package.json",
    "word.ts",
  ]);
});

test("a file too large to copy gets a warning, and does not stop coalc run", () => {
  const folder = withForeign('export const word = () => new URL("big", import.meta.url).protocol;', {
    "src/big": "",
  });
  fs.truncateSync(folder.path("src/big"), 2 ** 31);
  expect(folder.coalc("run")).toEqual(printed("file:\n"));
  expect(folder.coalc("build")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("src/big is over 2 GiB"),
  });
  expect(folder.list("dist/_coal/foreign/project")).toEqual(["Main.ffi.mjs"]);
});

test("a copy that has lost its execute bit gets it back", () => {
  const folder = withForeign('export const word = new URL("tool", import.meta.url);', { "src/tool": "" });
  const copy = folder.path("dist/_coal/foreign/project/tool");
  fs.chmodSync(folder.path("src/tool"), 0o755);
  folder.build();
  fs.chmodSync(copy, 0o644);
  folder.build();
  expect(fs.statSync(copy).mode & fs.constants.S_IXUSR).not.toBe(0);
});

test("a link inside the output folder gets a warning", () => {
  const folder = new Folder({ "src/Text/A.coal": "module Text.A {}", "dist/keep": "", "other/keep": "" });
  fs.symlinkSync("../other", folder.path("dist/Text"));
  expect(folder.coalc("build")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("dist/Text is a link"),
  });
});

test("a copied file may become a folder, and a file again", () => {
  const naming = (file) => ({
    [`src/${file}`]: file,
    "src/Main.ffi.mjs": `export const word = new URL("${file}", import.meta.url);`,
  });
  const folder = withForeign("");
  for (const file of ["data", "data/a", "data"]) {
    folder.write({ "src/data": null }).write(naming(file)).build();
    expect(folder.read(`dist/_coal/foreign/project/${file}`)).toBe(file);
  }
});

test("a watcher sees a file appear, a link change and package.json change", async () => {
  const folder = withForeign(
    `import { createRequire } from "node:module";
    import { mark } from "#mark";
    let local = "none";
    try { local = createRequire(import.meta.url)("../settings/local"); } catch {}
    export const word = () => local + mark;`,
    {
      "package.json": { imports: { "#mark": "./one/mark.mjs" } },
      "one/mark.mjs": "export const mark = 1;",
      "two/mark.mjs": "export const mark = 2;",
    },
  );
  const becomes = (word) => eventually(() => expect(callWord(folder, "./dist/Main.mjs")).toBe(word));
  fs.symlinkSync("two", folder.path("current"));
  folder.start(command, "build", "--watch");
  await becomes("none1");
  folder.write({ "settings/local.json": '"local"' });
  await becomes("local1");
  folder.write({ "package.json": { imports: { "#mark": "./current/mark.mjs" } } });
  await becomes("local2");
  fs.symlinkSync("one", folder.path("next"));
  fs.renameSync(folder.path("next"), folder.path("current"));
  await becomes("local1");
});
