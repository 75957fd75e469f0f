import vm from "node:vm";
import { build } from "esbuild";
import { checkout, Folder, greeter, mainPrinting, printed } from "./support.js";

const library = {
  "src/Tools.coal": `module Tools {
    import namespace Map
    type Colour = Red | Grey(nat)
    fun wanted(name : string) = "wanted " +++ name
    fun neighbour(n : int32) = "neighbour " +++ show(Map.size(Map.singleton(n, Red)))
    let table = map(fn(n) => "table " +++ show(n + 1), [1, 2, 3])
    fun default(n : nat) = n + 1
  }`,
};

test.each([
  [[], "bundle.mjs"],
  [["--minify"], "bundle.mjs"],
  [["--format", "cjs"], "bundle.cjs"],
])("with %j a bundle runs alone", (args, name) => {
  const folder = new Folder(greeter("Hi")).build("--bundle", ...args);
  expect(folder.list("dist")).toEqual([name, `${name}.map`]);
  expect(new Folder({ [name]: folder.read(`dist/${name}`) }).node(name)).toEqual(printed("Hi you\n"));
  const output = folder.snapshot("dist");
  expect(new Folder(greeter("Hi"), "else where").build("--bundle", ...args).snapshot("dist")).toEqual(output);
  for (const place of [folder.root, checkout]) expect(JSON.stringify(output)).not.toContain(place);
});

test("an output that is a folder gets the bundle inside it, and a named pipe is left alone", () => {
  const folder = new Folder(greeter("Hi")).build("--bundle", "-o", "out/").build("--bundle", "-o", "src");
  expect([folder.has("out/bundle.mjs"), folder.has("src/bundle.mjs")]).toEqual([true, true]);
  folder.exec("mkfifo", ["pipe"]);
  expect(folder.coalc("build", "--bundle", "-o", "pipe").stderr).toContain("pipe is in the way");
});

test("a browser bundle needs nothing of Node", async () => {
  const folder = new Folder(greeter("Hi")).build("--bundle", "--platform", "browser");
  const line = await new Promise((log) =>
    vm.runInNewContext(folder.read("dist/bundle.mjs"), { console: { log } }),
  );
  expect(line).toBe("Hi you");
});

test("hello world is under 3 kB minified", () => {
  const folder = new Folder({ "Main.coal": mainPrinting('"Hello, world!"') }).build("--bundle", "--minify");
  expect(folder.node("dist/bundle.mjs")).toEqual(printed("Hello, world!\n"));
  expect(Buffer.byteLength(folder.read("dist/bundle.mjs"))).toBeLessThan(3000);
});

test("with no main, a bundle exports the module's checked names and no others", () => {
  const folder = new Folder(library).build("--bundle").build("--bundle", "--format", "cjs");
  const use =
    "console.log(Object.keys(m).sort().join(), m.default(1)); try { m.default(-1); } catch (e) { console.log(e.name); }";
  const expected = "Grey,Red,default,neighbour,table,wanted 2\nTypeError";
  expect(folder.evaluate(`import * as m from "./dist/bundle.mjs"; ${use}`)).toBe(expected);
  expect(folder.node("-e", `const m = require("./dist/bundle.cjs"); ${use}`)).toEqual(
    printed(`${expected}\n`),
  );
});

test("importing one function does not bring its neighbours", async () => {
  const folder = new Folder({
    ...library,
    "app.mjs": 'import { wanted } from "./dist/Tools.mjs"; console.log(wanted("x"));',
  }).build();
  await build({
    entryPoints: [folder.path("app.mjs")],
    outfile: folder.path("out.mjs"),
    bundle: true,
    minify: true,
    format: "esm",
  });
  expect(folder.node("out.mjs")).toEqual(printed("wanted x\n"));
  expect(folder.read("out.mjs")).not.toMatch(/neighbour|table |Grey/);
});

describe.each([
  ["a nat overflow", "n * n", /RangeError[^]*bignum/],
  ["an error in a foreign call", "#{fail : nat -> nat}(n)", /Error: from JavaScript[^]*Risky\.ffi\.mjs:2/],
])("%s points at its line", (_, expression, message) => {
  const files = {
    "src/Main.coal": `module Main {
      import IO(args)
      import Deep.Risky(risky)
      fun main() = do { given <- args(); println(risky(length(given) + 4000000000)) }
    }`,
    "src/Deep/Risky.coal": `module Deep.Risky {\n  fun risky(n : nat) : nat =\n    if n == 0\n      then 0\n      else ${expression}\n}`,
    "src/Deep/Risky.ffi.mjs": 'export function fail() {\n  throw new Error("from JavaScript");\n}',
    "app.mjs": 'import { main } from "./dist/Main.mjs"; await main();',
  };

  test.each([
    ["run", (folder) => folder.coalc("run")],
    ["build", (folder) => folder.build().node("--enable-source-maps", "app.mjs")],
    ["a bundle", (folder) => folder.build("--bundle").node("--enable-source-maps", "dist/bundle.mjs")],
    [
      "a minified bundle",
      (folder) => folder.build("--bundle", "--minify").node("--enable-source-maps", "dist/bundle.mjs"),
    ],
  ])("under %s", (_, run) => {
    const folder = new Folder(files, "a é#1");
    const { status, stderr } = run(folder);
    expect(status).toBe(1);
    expect(stderr).toMatch(message);
    expect(stderr).toContain(`${folder.root}/src/Deep/Risky.coal:5:`);
  });
});
