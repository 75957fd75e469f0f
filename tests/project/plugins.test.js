import { eventually, Folder, greeter, printed } from "./support.js";

const broken = {
  "src/Text/Greet.coal": "module Text.Greet {\n  fun greet(name : string) : string =\n    true\n}\n",
};

const app = {
  ...greeter("One"),
  "coal.json": { dependencies: { marks: "*" } },
  "node_modules/marks/coal.json": {},
  "node_modules/marks/src/Marks.coal":
    "module Marks { fun mark(s : string) : string = #{mark : string -> string}(s) }",
  "node_modules/marks/src/Marks.ffi.mjs": "export const mark = (text) => `${text}!`;",
  "src/Api.coal": `module Api {
    import Marks(mark)
    import Text.Greet(greet)
    fun hello(names : List<string>) = names |.map(mark << greet)
    fun square(n : nat) = n * n
  }`,
  "app.mjs": 'import { hello } from "./src/Api.coal"; console.log([...hello(["a", "b"])].join());',
};

describe("coalc/register", () => {
  const run = (folder, ...args) => folder.node("--import", "coalc/register", ...args);

  test("imports .coal files, sees edits, and reports errors with their places", () => {
    const folder = new Folder(app, "a é#1").link();
    expect(run(folder, "app.mjs")).toEqual(printed("One a!,One b!\n"));
    expect(run(folder.write(greeter("Two")), "app.mjs")).toEqual(printed("Two a!,Two b!\n"));
    expect(run(folder.write(broken), "app.mjs")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("src/Text/Greet.coal:3:5"),
    });
    expect(folder.has("dist")).toBe(false);
  });

  test("has source maps", () => {
    const folder = new Folder({
      ...app,
      "app.mjs": 'import { square } from "./src/Api.coal"; square(2 ** 40);',
    }).link();
    expect(run(folder, "--enable-source-maps", "app.mjs").stderr).toContain(`${folder.root}/src/Api.coal:5:`);
  });
});

const report = `watcher.on("event", (event) => {
  if (event.code === "ERROR") console.log(event.error.message);
  event.result?.close();
});`;

const webpackWatcher = (start) => `${start}({
  mode: "development", target: "node", entry: "./app.mjs", plugins: [coal()],
  output: { path: process.cwd() + "/out", filename: "app.mjs" },
}).watch({}, (error, stats) => console.log(error ?? stats.toString("errors-warnings")));`;

const watchers = {
  esbuild: `const context = await tool.context({ entryPoints: ["app.mjs"], outfile: "out/app.mjs", bundle: true, format: "esm", plugins: [coal()] });
    await context.watch();`,
  rollup: `const watcher = tool.watch({ input: "app.mjs", output: { file: "out/app.mjs" }, plugins: [coal()] }); ${report}`,
  vite: `const lib = { entry: "app.mjs", formats: ["es"], fileName: () => "app.mjs" };
    const watcher = await tool.build({ logLevel: "silent", plugins: [coal()], build: { outDir: "out", lib, watch: {} } }); ${report}`,
  webpack: webpackWatcher("tool.default"),
  rspack: webpackWatcher("tool.rspack"),
};

test.each(Object.keys(watchers))("coalc/%s bundles, reports, and rebuilds after an edit", async (name) => {
  const tool = name === "rspack" ? "@rspack/core" : name;
  const script = `import * as tool from "${tool}"; import coal from "coalc/${name}"; ${watchers[name]}`;
  const folder = new Folder({ ...app, "watch.mjs": script }).link(tool);
  const watcher = folder.start("watch.mjs");
  const prints = (word) =>
    expect([watcher.output, folder.node("out/app.mjs").stdout]).toEqual([
      watcher.output,
      `${word} a!,${word} b!\n`,
    ]);
  // A watcher does not say when it is ready, so each edit is saved again until it has been seen.
  const after = (files, assertion) => {
    let tries = 0;
    return eventually(() => (tries++ % 20 === 0 && folder.write(files), assertion()));
  };
  await eventually(() => prints("One"));
  await after({ "src/Text/Greet.coal": greeter("Two")["src/Text/Greet.coal"] }, () => prints("Two"));
  await after(broken, () => expect(watcher.output).toMatch(/Greet\.coal:3:5.*type-mismatch/));
  await after({ "src/Text/Greet.coal": greeter("Three")["src/Text/Greet.coal"] }, () => prints("Three"));
});

test("Vite's development server serves a module afresh when one that it uses changes", async () => {
  const script = `import { createServer } from "vite";
    import coal from "coalc/vite";
    const server = await createServer({ logLevel: "silent", plugins: [coal()], server: { middlewareMode: true, ws: false } });
    setInterval(async () => {
      try {
        const { hello } = await server.ssrLoadModule("/src/Api.coal");
        const { code } = await server.transformRequest("/src/Api.coal");
        console.log([...hello(["a"])].join(), code.includes("hello"));
      } catch (error) {
        console.log("failed at line", error.loc?.line);
      }
    }, 100);`;
  const folder = new Folder({ ...app, "serve.mjs": script }).link("vite");
  const server = folder.start("serve.mjs");
  await eventually(() => expect(server.output).toContain("One a! true"));
  folder.write(broken);
  await eventually(() => expect(server.output).toContain("failed at line 3"));
  folder.write({ "src/Text/Greet.coal": greeter("Two")["src/Text/Greet.coal"] });
  await eventually(() => expect(server.output).toContain("Two a! true"));
});

test("Vite's development server converts the CommonJS that a library's foreign file imports", () => {
  const script = `import { createServer } from "vite";
    import coal from "coalc/vite";
    const server = await createServer({ logLevel: "silent", plugins: [coal()], server: { middlewareMode: true, ws: false } });
    const urls = new Set(["/app.mjs"]);
    for (const url of urls) {
      const { code } = await server.transformRequest(url);
      if (code.includes("?!")) console.log(/^export default/m.test(code));
      for (const [, next] of code.matchAll(/from "(\\/[^"]+)"/g)) urls.add(next);
    }
    await server.close();`;
  const folder = new Folder({
    ...app,
    "package.json": {},
    "node_modules/marks/src/Marks.ffi.mjs": 'export { default as mark } from "old";',
    "node_modules/marks/node_modules/old/package.json": { name: "old" },
    "node_modules/marks/node_modules/old/index.js": 'module.exports = (text) => text + "?!";',
    "serve.mjs": script,
  }).link("vite");
  expect(folder.node("serve.mjs")).toEqual(printed("true\n"));
});

describe.each([
  ["CommonJS", "cjs", [], {}, (names, from) => `const ${names} = require("${from}");`],
  [
    "ES modules",
    "mjs",
    ["--experimental-vm-modules"],
    { extensionsToTreatAsEsm: [".coal"] },
    (names, from) => `import ${names} from "${from}";`,
  ],
])("coalc/jest with %s", (_, extension, flags, config, importing) => {
  test("loads libraries and foreign files once, and sees an edit to an imported module", () => {
    const folder = new Folder({
      ...app,
      "package.json": {
        jest: { ...config, transform: { "\\.coal$": "coalc/jest" }, cacheDirectory: "<rootDir>/../jest" },
      },
      "node_modules/marks/src/Marks.ffi.mjs":
        'import next from "./count.mjs"; export const mark = (text) => text + next();',
      "node_modules/marks/src/count.mjs":
        'import first from "first"; let count = first; export default () => import.meta.url.slice(-3) + count++;',
      "node_modules/first/index.js": "module.exports = 1;",
      "src/Other.coal": "module Other { import Marks(mark) fun other(s : string) = mark(s) }",
      [`api.test.${extension}`]: `${importing("{ hello }", "./src/Api.coal")}
        ${importing("{ other }", "./src/Other.coal")}
        test("prints", () => void process.stdout.write([...hello(["a "]), other("b ")].join()));`,
    }).link("jest");
    const jest = () => folder.node(...flags, "node_modules/jest/bin/jest.js");
    expect(jest()).toMatchObject({ status: 0, stdout: "One a mjs1,b mjs2" });
    folder.write({ ...greeter("Two"), "node_modules/marks/src/count.mjs": 'export default () => "new";' });
    expect(jest()).toMatchObject({ status: 0, stdout: "Two a new,b new" });
    folder.write(broken);
    expect(jest()).toMatchObject({ status: 1, stderr: expect.stringContaining("Greet.coal:3:5") });
  });
});

test("under Yarn's Plug'n'Play, the error for a library says what to set", () => {
  const folder = new Folder({ ...app, node_modules: null, ".pnp.cjs": "" });
  expect(folder.diagnostics()).toMatchObject([
    { message: expect.stringContaining("nodeLinker: node-modules") },
  ]);
});
