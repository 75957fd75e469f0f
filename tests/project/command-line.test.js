import fs from "node:fs";
import fc from "fast-check";
import { fullParse } from "../../compiler/cli/full-parse.ts";
import { quickParse } from "../../compiler/cli/quick-parse.ts";
import { checkout, command, Folder, greeter, mainPrinting, printed } from "./support.js";

describe("usage", () => {
  test.each([
    [[], "Name a command"],
    [["biuld"], "coalc build?"],
    [["A.coal"], "coalc run A.coal?"],
    [["build", "--minfy"], "minfy"],
    [["build", "--minify"], "--minify needs --bundle"],
    [["build", "--bundle", "--format", "amd"], "amd"],
    [["build", "--out-dir"], "out-dir"],
    [["build", "--out-dir", ""], "needs a value"],
    [["run", "A.coal", "extra"], "extra"],
    [["run", "A.coal", "--verbose"], "go after --"],
    [["build", "--wacth"], "Did you mean --watch?"],
    [["test", "--watch"], "--watch is for coalc build"],
    [["help", "biuld"], "Did you mean coalc build?"],
    [["run", "--entry-point", "main"], "Main.main"],
    [["check", "--", "x"], "after --"],
  ])("%j is wrong", (args, words) => {
    expect(new Folder().coalc(...args)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(words),
    });
  });

  test("a data file in the place of the module gets a hint about --", () => {
    const { status, stderr } = new Folder({ "data.txt": "" }).coalc("run", "data.txt");
    expect([status, stderr]).toEqual([1, expect.stringContaining("coalc run -- data.txt")]);
  });

  test("help, and coalc's own version inside another package", () => {
    const folder = new Folder({ "package.json": { version: "9.9.9" } });
    const { version } = JSON.parse(fs.readFileSync(`${checkout}/package.json`, "utf8"));
    expect(folder.coalc("--version")).toEqual(printed(`${version}\n`));
    expect(folder.coalc("build", "--help")).toEqual(printed(expect.stringContaining("--out-dir")));
    expect(folder.coalc("help", "build")).toEqual(folder.coalc("build", "--help"));
  });

  test("whatever the quick parser accepts, yargs reads the same way", async () => {
    const flags =
      "--silent --no-cache --bundle --minify --json --watch -I -Ilib -I=x -o --path=a --out-dir --format";
    const words =
      `${flags} --entry-point --platform --help -- - cjs node A.main a.coal 007 1e3 true help`.split(" ");
    const names = fc.constantFrom("build", "run", "check", "test", "init", "clean");
    const lines = fc.sample(fc.tuple(names, fc.array(fc.constantFrom(...words), { maxLength: 5 })), {
      seed: 1,
      numRuns: 800,
    });
    const accepted = lines.map((line) => line.flat()).filter(quickParse);
    expect(accepted.length).toBeGreaterThan(150);
    for (const args of accepted) expect([args, await fullParse(args)]).toEqual([args, quickParse(args)]);
  });
});

describe("run", () => {
  test("passes on stdin, arguments and the exit code, and leaves no files", () => {
    const folder = new Folder({
      "Main.coal": `module Main {
        import IO(args, exit, readln)
        fun main() = do { line <- readln(); given <- args(); println((line, given)); exit(3) }
      }`,
    });
    const result = folder.exec(process.execPath, [command, "run", "--", "--help", "007", "a b"], {
      input: "hi\n",
    });
    expect(result).toEqual({ status: 3, stdout: '("hi", ["--help", "007", "a b"])\n', stderr: "" });
    expect(folder.list()).toEqual(["Main.coal"]);
  });

  test("with --no-cache writes no cache, and sees every edit without it", () => {
    const folder = new Folder(greeter("Hi"));
    expect(folder.coalc("run", "--no-cache")).toEqual(printed("Hi you\n"));
    expect(fs.existsSync(folder.cache)).toBe(false);
    expect(folder.coalc("run")).toEqual(printed("Hi you\n"));
    expect(folder.write(greeter("Ho")).coalc("run")).toEqual(printed("Ho you\n"));
  });

  test.each([
    ["with constraints", "module Main { fun main() = pure(0) }", ""],
    ["with any parameter", "module Main { fun main(_) = trace_int32(1) }", "1\n"],
    ["left out of the export list", "module Main(x) { let x = true fun main() = trace_int32(2) }", "2\n"],
    [
      "hidden and with constraints",
      "module Main(x) { let x = true fun main() = bind(trace_int32(3), fn(_) => pure(0)) }",
      "3\n",
    ],
    ["defined with let", "module Main { let main = fn() => trace_int32(4) }", "4\n"],
  ])("starts a main %s", (_, text, stdout) => {
    const folder = new Folder({ "Main.coal": text });
    expect(folder.coalc("run")).toEqual(printed(stdout));
    expect(folder.build("--bundle").node("dist/bundle.mjs")).toEqual(printed(stdout));
  });

  test.each([
    ["module Main {\n  fun mian() = trace_int32(1)\n}", /Main.coal:1:8.*missing-main[^]*mian/],
    ["module Main {\n  fun main() = true\n}", /Main.coal:2:7.*missing-main[^]*unit -> IO<a>/],
    ["module Main {\n  let main = trace_int32(1)\n}", /Main.coal:2:7.*missing-main[^]*Make it a function/],
  ])("explains why %j cannot start", (text, stderr) => {
    expect(new Folder({ "Main.coal": text }).coalc("run")).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(stderr),
    });
  });

  test("takes the entry point from the flag, then the file, then coal.json", () => {
    const folder = new Folder({
      "coal.json": { entry_point: "App.Cli.start" },
      "src/Main.coal": mainPrinting('"main"'),
      "src/App/Cli.coal":
        'module App.Cli(start) { fun start() = trace_string("start") fun other() = trace_string("other") }',
    });
    expect(folder.coalc("run")).toEqual(printed("start\n"));
    expect(folder.coalc("run", "src/Main.coal")).toEqual(printed("main\n"));
    expect(folder.coalc("run", "--entry-point", "App.Cli.other")).toEqual(printed("other\n"));
    expect(folder.diagnostics("--entry-point", "App.Cli.none")).toMatchObject([{ code: "missing-main" }]);
  });
});

describe("check", () => {
  const files = {
    "src/Main.coal": "module Main {\n  import Lib(a)\n  let b : bool = a\n}",
    "src/Lib.coal": 'module Lib {\n  let a = "a"\n  let c : string = true\n}',
  };

  test("--json gives the errors of a module and of its importer, and writes nothing", () => {
    const folder = new Folder(files);
    const result = folder.coalc("check", "--json");
    expect(result).toMatchObject({ status: 1, stderr: "" });
    expect(JSON.parse(result.stdout).diagnostics).toMatchObject([
      {
        severity: "error",
        code: "type-mismatch",
        file: "src/Lib.coal",
        line: 3,
        column: 20,
        endLine: 3,
        endColumn: 24,
      },
      { severity: "error", code: "type-mismatch", file: "src/Main.coal", line: 3 },
    ]);
    expect(folder.coalc("check", "--json")).toEqual(result);
    expect(folder.list()).toEqual(Object.keys(files).sort());
  });

  test("warnings come back from the cache, do not fail, and --silent hides them", () => {
    const folder = new Folder({
      "A.coal": "module A { fun f(x : bool) = match(x) { | _ => 1 | true => 2 } }",
    });
    const warned = { status: 0, stdout: "", stderr: expect.stringContaining("warning[unreachable-clause]") };
    expect([folder.coalc("check"), folder.coalc("check")]).toEqual([warned, warned]);
    expect(folder.coalc("check", "--silent")).toEqual(printed(""));
  });

  test("a fault in coalc is one line and code 70", () => {
    const folder = new Folder(greeter("Hi"));
    for (const part of ["lib", "package.json"])
      fs.cpSync(`${checkout}/${part}`, folder.path(`../copy/${part}`), { recursive: true });
    folder.write({ "../copy/lib/standard/interfaces/Coal.Builtin.json": "null" });
    const stderr = expect.stringMatching(
      /^coalc: this is a bug in coalc.*src\/Text\/Greet.coal, phase \w+.*\n$/,
    );
    expect(folder.node("../copy/lib/cli/coalc.cjs", "check")).toEqual({ status: 70, stdout: "", stderr });
  });
});

describe("test", () => {
  const tests = `module Sums.Checks(good, bad) {
  import Test(test, suite, expect_equal)
  let hidden = test("never", false)
  let good = suite("adding", [test("one", expect_equal(2, 1 + 1))])
  let bad = test("wrong", expect_equal("a", "b"))
}`;

  test("reports each failure with its place, and filters by name", () => {
    const folder = new Folder({ "src/Sums/Checks.coal": tests }, 'a "quoted" café');
    const all = folder.coalc("test");
    expect(all.status).toBe(1);
    expect(all.stdout).toMatch(
      /Sums.Checks.bad > wrong[^]*src\/Sums\/Checks.coal:5[^]*"a"[^]*"b"[^]*1 passed, 1 failed/,
    );
    expect(folder.coalc("test", "adding")).toEqual(printed("1 passed, 0 failed\n"));
    expect(folder.coalc("test", 'no "such" é\\').status).toBe(1);
  });

  test("looks in a test folder, which a build leaves out", () => {
    const folder = new Folder({
      ...greeter("Hi"),
      "test/Greets.coal":
        'module Greets { import Test(test) import Text.Greet(greet) let t = test("t", greet("x") == "Hi x") }',
      "test/data/broken.coal": "not Coal",
    });
    expect(folder.coalc("test")).toEqual(printed("1 passed, 0 failed\n"));
    expect(folder.build().has("dist/Greets.mjs")).toBe(false);
  });

  test("fails if there is none", () => {
    expect(new Folder(greeter("Hi")).coalc("test")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("no tests"),
    });
  });
});

describe("init", () => {
  test("makes a project that runs and passes its test", () => {
    const folder = new Folder();
    expect(folder.coalc("init", "My App")).toMatchObject({ status: 0, stdout: "" });
    const inside = (...args) => folder.exec(process.execPath, [command, ...args], { cwd: "My App" });
    expect(inside("run")).toEqual(printed("Hello, world!\n"));
    expect(inside("test")).toEqual(printed("1 passed, 0 failed\n"));
    expect(inside("fmt", "--check")).toEqual(printed(""));
    expect(folder.read("My App/.gitignore")).toBe("node_modules/\ndist/\n.coal/\n*.d.coal.ts\n");
    expect(JSON.parse(folder.read("My App/package.json")).name).toBe("my-app");
  });

  test("overwrites nothing", () => {
    const main = mainPrinting('"mine"');
    const folder = new Folder({
      "src/Main.coal": main,
      ".gitignore": "/node_modules\r\n!dist",
      "package.json": '{\r\n\t"scripts": { "build": "make" },\r\n\t"x": 1\r\n}',
    });
    expect(folder.coalc("init").stderr).toContain('Kept your "build" script');
    expect(folder.read("src/Main.coal")).toBe(main);
    expect(folder.read(".gitignore")).toBe("/node_modules\r\n!dist\r\n.coal/\r\n*.d.coal.ts\r\n");
    expect(folder.read("package.json")).toBe(
      '{\r\n\t"scripts": {\r\n\t\t"build": "make",\r\n\t\t"start": "coalc run",\r\n\t\t"test": "coalc test",\r\n\t\t"fmt": "coalc fmt"\r\n\t},\r\n\t"x": 1\r\n}\r\n',
    );
    expect(folder.coalc("test").status).toBe(0);
    const before = folder.snapshot();
    folder.coalc("init");
    expect(folder.snapshot()).toEqual(before);
  });

  test("stops at a broken package.json", () => {
    const folder = new Folder({ "package.json": "{ oops" });
    expect(folder.coalc("init").status).toBe(1);
    expect(folder.snapshot()).toEqual({ "package.json": "{ oops" });
  });
});
