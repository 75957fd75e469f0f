import fs from "node:fs";
import { checkout, command, Folder, greeter, printed } from "./support.js";

const greeting = (folder, out = "dist") =>
  folder.evaluate(`console.log((await import("./${out}/Text/Greet.mjs")).greet("x"))`);
const cleanBuildOf = (files) => new Folder(files).build("--no-cache").snapshot("dist");
const extra = { "src/Old/Extra.coal": "module Old.Extra { let x = true }" };

test("the output runs anywhere, names no absolute path, and is the same wherever it is built", () => {
  const folder = new Folder(greeter("Hi"), "some where").build();
  const output = folder.snapshot("dist");
  expect(output).toEqual(cleanBuildOf(greeter("Hi")));
  for (const place of [folder.root, checkout]) expect(JSON.stringify(output)).not.toContain(place);
  const moved = new Folder(output);
  expect(moved.evaluate('await import("./Main.mjs")')).toBe("");
  expect(greeting(moved, ".")).toBe("Hi x");
});

test("a build with no change writes nothing and loads no compiler", () => {
  const folder = new Folder(greeter("Hi")).build();
  const times = () => folder.list("..").map((file) => [file, fs.statSync(folder.path(`../${file}`)).mtimeMs]);
  folder.write({
    "spy.cjs": `const vm = require("vm");
      vm.Script = class extends vm.Script {
        constructor(code, options) {
          if (options.filename.endsWith("compiler.cjs")) process.exit(9);
          super(code, options);
        }
      };`,
  });
  const before = times();
  expect(folder.node("-r", "./spy.cjs", command, "build")).toEqual(printed(""));
  expect(times()).toEqual(before);
  expect(folder.write(greeter("Ho")).node("-r", "./spy.cjs", command, "build").status).toBe(9);
});

test("a long build leaves the engine as it was for the program", () => {
  const tag = 'process.getBuiltinModule("v8").cachedDataVersionTag()';
  const folder = new Folder({
    "Main.coal": `${"// padding\n".repeat(3000)}module Main { fun main() = trace_string(#{flags : unit -> string}(())) }`,
    "Main.ffi.mjs": `export const flags = () => String(${tag});`,
  });
  expect(folder.coalc("run")).toEqual(folder.node("-p", tag));
});

test("a failed build leaves the last good output", () => {
  const folder = new Folder(greeter("Hi")).build();
  const before = folder.snapshot("dist");
  folder.write({ ...greeter("Ho"), "src/Z.coal": "module Z { let x : bool = 1.5 }" });
  expect([folder.coalc("build").status, folder.coalc("build").status]).toEqual([1, 1]);
  expect(folder.snapshot("dist")).toEqual(before);
});

test("missing or damaged output is put back", () => {
  const folder = new Folder(greeter("Hi")).build();
  const before = folder.snapshot("dist");
  folder
    .write({ "dist/Main.mjs": null, "dist/Text/Greet.mjs": "junk", "dist/_coal/runtime.mjs": "" })
    .build();
  expect(folder.snapshot("dist")).toEqual(before);
  folder.write({ "dist/_coal/files.json": "{ junk", ...greeter("Ho") }).build();
  expect(folder.snapshot("dist")).toEqual(cleanBuildOf(greeter("Ho")));
});

describe("the user's files", () => {
  const mine = { "dist/notes.txt": "a", "dist/Text/Mine.mjs": "b", "dist/_coal/keep": "c" };

  test("stay when stale output goes, and after clean", () => {
    const sources = greeter("Hi");
    const folder = new Folder({ ...sources, ...extra, ...mine }).build();
    const copy = { "dist/Backup.mjs": folder.read("dist/Main.mjs") };
    folder.write({ ...copy, "src/Old": null }).build();
    expect(folder.has("dist/Old")).toBe(false);
    folder.build("--bundle").build("--bundle", "-o", "bin/app.mjs").build("--out-dir", "other");
    expect(folder.coalc("clean")).toEqual(printed(""));
    expect(folder.snapshot()).toEqual({ ...sources, ...mine, ...copy });
  });

  test("include stale output that they have edited", () => {
    const folder = new Folder({ ...greeter("Hi"), ...extra }).build();
    folder.write({ "dist/Old/Extra.mjs": "mine now", "src/Old": null }).build();
    expect(folder.snapshot("dist/Old")).toEqual({ "Extra.mjs": "mine now" });
  });

  test.each([
    [["build"], "dist/Main.mjs"],
    [["build", "--bundle"], "dist/bundle.mjs"],
    [["build", "--bundle", "-o", "src/Main.coal"], "src/Main.coal"],
  ])("are not replaced by %j", (args, file) => {
    const folder = new Folder({ [file]: "mine", ...greeter("Hi") });
    const before = folder.snapshot();
    expect(folder.coalc(...args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`${file} is in the way`),
    });
    expect(folder.snapshot()).toEqual(before);
  });

  test.each(["src", "."])("survive %s as the output folder", (out) => {
    const files = {
      ...greeter("Hi"),
      "src/A.coal": "module A { let n = #{f : unit -> bool}(()) }",
      "src/A.ffi.mjs": "export const f = () => true;",
    };
    const folder = new Folder(files).build("--out-dir", out).build("--out-dir", out);
    expect(greeting(folder, out)).toBe("Hi x");
    folder.coalc("clean");
    expect(folder.snapshot()).toEqual(files);
  });

  test("are safe from a ledger that points outside the folder", () => {
    const folder = new Folder(greeter("Hi")).build();
    const ledger = JSON.parse(folder.read("dist/_coal/files.json"));
    folder.write({
      "outside.mjs": folder.read("dist/Main.mjs"),
      "dist/_coal/files.json": { ...ledger, "../outside.mjs": ledger["Main.mjs"] },
    });
    expect(folder.build().has("outside.mjs")).toBe(true);
  });
});

test("clean removes an output folder that it has emptied", () => {
  const folder = new Folder(greeter("Hi")).build().build("--bundle");
  folder.coalc("clean");
  expect(folder.has("dist")).toBe(false);
});

describe("mishaps", () => {
  const dieAtStep = `const fs = require("fs");
    let left = Number(process.env.STEP);
    for (const name of ["writeFileSync", "renameSync", "rmSync"]) {
      const real = fs[name];
      fs[name] = (file, ...rest) => {
        if (left-- > 0) return real(file, ...rest);
        if (name === "writeFileSync") real(file, rest[0].slice(0, rest[0].length >> 1));
        process.kill(process.pid, "SIGKILL");
      };
    }`;

  test("a build killed at any step leaves whole files, and the next one mends the rest", () => {
    const before = { ...greeter("Hi"), ...extra, "src/New.coal": null };
    const after = { ...greeter("Ho"), "src/Old": null, "src/New.coal": "module New { let x = true }" };
    const [first, second] = [before, after].map(cleanBuildOf);
    const folder = new Folder({ ...before, "die.cjs": dieAtStep }).build();
    let step = 0;
    for (; ; step += 2) {
      folder.write(after);
      const { status } = folder.exec(process.execPath, ["-r", "./die.cjs", command, "build"], {
        env: { STEP: step },
      });
      for (const [file, text] of Object.entries(folder.snapshot("dist"))) {
        if (!/^_coal\/(\.coalc-|files\.json)/.test(file)) expect([first[file], second[file]]).toContain(text);
      }
      if (step % 4 === 0) expect(folder.build().snapshot("dist")).toEqual(second);
      expect(folder.write(before).build().snapshot("dist")).toEqual(first);
      if (status === 0) break;
      expect(status).toBe("SIGKILL");
    }
    expect(step).toBeGreaterThan(15);
  });

  test("builds at the same time all succeed", async () => {
    const folder = new Folder({ ...greeter("Hi"), ...extra });
    const builds = [1, 2, 3, 4].map(() => folder.start(command, "build"));
    expect(await Promise.all(builds.map(({ ended }) => ended))).toEqual([0, 0, 0, 0]);
    expect(folder.snapshot("dist")).toEqual(cleanBuildOf({ ...greeter("Hi"), ...extra }));
  });

  test("a slow build does not undo a later one", () => {
    const overtake = `const fs = require("fs");
      const real = fs.accessSync;
      fs.accessSync = (...args) => {
        fs.accessSync = real;
        fs.copyFileSync("Newer.txt", "src/Text/Greet.coal");
        require("child_process").execFileSync(process.execPath, process.argv.slice(1));
        return real(...args);
      };`;
    const folder = new Folder({
      ...greeter("Old"),
      "Newer.txt": greeter("New")["src/Text/Greet.coal"],
      "overtake.cjs": overtake,
    });
    expect(folder.node("-r", "./overtake.cjs", command, "build")).toEqual(printed(""));
    expect(folder.snapshot("dist")).toEqual(cleanBuildOf(greeter("New")));
  });

  test.each([
    ["cut short", () => true, (text) => text.slice(0, text.length >> 1)],
    ["subtly changed", () => true, (text) => text.replaceAll("Hi ", "No ")],
    ["missing its modules", (file) => file.endsWith(".json"), () => ""],
  ])("a cache that is %s changes nothing", (_, isChosen, damage) => {
    const folder = new Folder(greeter("Hi")).build();
    const before = folder.snapshot("dist");
    folder.coalc("run");
    for (const file of folder.list(folder.cache).filter(isChosen)) {
      fs.writeFileSync(
        `${folder.cache}/${file}`,
        damage(fs.readFileSync(`${folder.cache}/${file}`, "latin1")),
        "latin1",
      );
    }
    expect(folder.write({ dist: null }).build().snapshot("dist")).toEqual(before);
    expect(folder.coalc("run")).toEqual(printed("Hi you\n"));
  });

  test("a cache that cannot be written is done without", () => {
    const folder = new Folder({ ...greeter("Hi"), "../cache": "a file" });
    expect(folder.build().coalc("run")).toEqual(printed("Hi you\n"));
  });

  test("an output folder that is a file is an error", () => {
    const result = new Folder({ ...greeter("Hi"), dist: "a file" }).coalc("build");
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/config[^]*Cannot use dist/) });
  });

  test("an unwritable folder is an error that changes no file", () => {
    // Root may write anywhere, so the build gives that up, and uses a copy of coalc that anyone can read.
    const folder = new Folder({
      ...greeter("Hi"),
      "drop.cjs": "if (process.getuid() === 0) process.setuid(65534);",
    }).build();
    fs.cpSync(`${checkout}/lib`, folder.path("../lib"), { recursive: true });
    const before = folder.write(greeter("Ho")).snapshot("dist");
    folder.exec("chmod", ["-R", "a+rwX", ".."]);
    fs.chmodSync(folder.path("../.."), 0o755);
    fs.chmodSync(folder.path("dist/Text"), 0o555);
    const result = folder.node("-r", "./drop.cjs", "../lib/cli/coalc.cjs", "build");
    fs.chmodSync(folder.path("dist/Text"), 0o755);
    expect(result).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("Cannot use dist/Text: permission denied"),
    });
    expect(folder.snapshot("dist")).toEqual(before);
    expect(greeting(folder.build())).toBe("Ho x");
  });
});
