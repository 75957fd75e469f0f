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

const watchers = {
  esbuild: `const context = await tool.context({ entryPoints: ["app.mjs"], outfile: "out/app.mjs", bundle: true, format: "esm", plugins: [coal()] });
    await context.watch();`,
  rollup: `const watcher = tool.watch({ input: "app.mjs", output: { file: "out/app.mjs" }, plugins: [coal()] }); ${report}`,
  vite: `const lib = { entry: "app.mjs", formats: ["es"], fileName: () => "app.mjs" };
    const watcher = await tool.build({ logLevel: "silent", plugins: [coal()], build: { outDir: "out", lib, watch: {} } }); ${report}`,
};

test.each(Object.keys(watchers))("coalc/%s bundles, reports, and rebuilds after an edit", async (name) => {
  const script = `import * as tool from "${name}"; import coal from "coalc/${name}"; ${watchers[name]}`;
  const folder = new Folder({ ...app, "watch.mjs": script }).link(name);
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
