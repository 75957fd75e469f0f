import fs from "node:fs";
import { build, compile } from "../../lib/api/index.js";
import { checkout, Folder, greeter, printed } from "./support.js";

describe("compile", () => {
  test("turns one module's text into files that run, with permission to write nothing", () => {
    const folder = new Folder().link();
    const script = `import { compile } from ${JSON.stringify(`${checkout}/lib/api/index.js`)};
      console.log(JSON.stringify(compile("\\ufeffmodule A.B {\\r\\n fun inc(n : nat) = n + 1 }")));`;
    const flag = process.allowedNodeEnvironmentFlags.has("--permission")
      ? "--permission"
      : "--experimental-permission";
    const { stdout } = folder.node(
      flag,
      `--allow-fs-read=${checkout}/*`,
      "--input-type=module",
      "-e",
      script,
    );
    const { ok, diagnostics, files } = JSON.parse(stdout);
    expect([ok, diagnostics, fs.existsSync(folder.cache)]).toEqual([true, [], false]);
    expect(files["A/B.d.mts"]).toContain("inc");
    expect(new Folder(files).evaluate('import { inc } from "./A/B.mjs"; console.log(inc(1))')).toBe("2");
  });

  test("takes several modules and foreign files", () => {
    const sources = {
      "./Main.coal": 'module Main { import Host.Text(loud) let word = loud("hi") }',
      "Host/Text.coal": "module Host.Text { fun loud(s : string) : string = #{loud : string -> string}(s) }",
      "Host/Text.ffi.mjs": 'export { loud } from "../loud.mjs";',
      "loud.mjs": "export const loud = (text) => text.toUpperCase();",
    };
    expect(
      new Folder(compile(sources).files).evaluate('import { word } from "./Main.mjs"; console.log(word)'),
    ).toBe("HI");
    expect(compile({ ...sources, "Host/Text.ffi.mjs": "export {};" })).toMatchObject({
      ok: false,
      diagnostics: [{ code: "foreign", file: "Host/Text.coal" }],
      files: {},
    });
  });

  test("gives diagnostics for bad text, and a TypeError for what is not text", () => {
    expect(compile("module A {\n  let x : bool = 1.5\n}").diagnostics).toMatchObject([
      { file: "A.coal", line: 2, column: 18 },
    ]);
    expect(compile("")).toMatchObject({ ok: false, diagnostics: [{ code: "syntax" }] });
    for (const bad of [undefined, { "A.coal": 1 }, { "../A.coal": "" }])
      expect(() => compile(bad)).toThrow(TypeError);
  });
});

describe("build", () => {
  test("writes modules or a bundle, and lists the files", async () => {
    const folder = new Folder(greeter("Hi"));
    process.env.XDG_CACHE_HOME = folder.cache;
    expect((await build({ directory: folder.root, outDir: "out" })).files).toContain(
      folder.path("out/Text/Greet.mjs"),
    );
    const bundle = await build({ directory: folder.root, bundle: true, output: "app.cjs", minify: true });
    expect([bundle.ok, [...bundle.files].sort()]).toEqual([
      true,
      [folder.path("app.cjs"), folder.path("app.cjs.map")],
    ]);
    expect(folder.node("app.cjs")).toEqual(printed("Hi you\n"));
  });

  test("resolves with a project's errors, and rejects wrong options", async () => {
    expect(await build({ directory: new Folder().root })).toMatchObject({
      ok: false,
      diagnostics: [{ code: "config" }],
      files: [],
    });
    await expect(build({ outdir: "x" })).rejects.toThrow(/no option outdir/);
    await expect(build({ inputs: "A.coal" })).rejects.toThrow(/inputs must be an array/);
    await expect(build({ minify: true })).rejects.toThrow(/minify needs bundle/);
  });
});

test("the package's types accept a right use and reject a wrong one", () => {
  const folder = new Folder({
    "use.mts": `import { build, compile, type Diagnostic } from "coalc";
      import esbuild from "coalc/esbuild";
      import rollup from "coalc/rollup";
      import vite from "coalc/vite";
      import "coalc/register";
      export const found: readonly Diagnostic[] = compile("").diagnostics;
      export const names: string[] = [esbuild().name, rollup({ cache: false }).name, vite({ paths: ["lib"] }).name];
      await build({ bundle: true, format: "amd" });`,
  }).link();
  const flags = ["--strict", "--noEmit", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"];
  const { stdout } = folder.node(`${checkout}/node_modules/typescript/bin/tsc`, ...flags, "use.mts");
  expect(stdout).toMatch(/^use\.mts\(8,\d+\).*"amd".*\n$/);
});

test("the package exports its public names and no others", () => {
  const { exports } = JSON.parse(fs.readFileSync(`${checkout}/package.json`, "utf8"));
  const script = `for (const entry of ${JSON.stringify(Object.keys(exports))})
    console.log(entry, ...Object.keys(await import("coalc" + entry.slice(1))));`;
  expect(new Folder().link().evaluate(script).split("\n")).toEqual([
    ". build compile format",
    "./register",
    "./vite default",
    "./esbuild default",
    "./rollup default",
    "./webpack default module.exports",
    "./rspack default module.exports",
    "./jest default",
  ]);
});
