/** Disks and systems other than the one that the tests run on, played by scripts that Node loads first. */
import fs from "node:fs";
import path from "node:path";
import { checkout, command, Folder, greeter, mainPrinting, printed } from "./support.js";

const preloading = (folder, script, ...args) =>
  folder
    .write({ "../preload.cjs": script })
    .exec(process.execPath, ["-r", "../preload.cjs", command, ...args], {
      input: "1 + 1\n",
    });

const failure = (text) => ({ status: 1, stderr: expect.stringContaining(text) });

describe("an output folder on a disk that ignores case", () => {
  const ignoreCase = `const fs = require("fs"), path = require("path");
    const { readdirSync, renameSync } = fs;
    function onDisk(file) {
      if (typeof file !== "string" || !file.includes("/dist/")) return file;
      const folder = onDisk(path.dirname(file)), name = path.basename(file);
      let names = [];
      try { names = readdirSync(folder); } catch {}
      return path.join(folder, names.find((other) => other.toLowerCase() === name.toLowerCase()) ?? name);
    }
    for (const name of ["stat", "lstat", "readFile", "writeFile", "rm", "rmdir", "mkdir", "exists", "access"]) {
      const real = fs[name + "Sync"];
      fs[name + "Sync"] = (file, ...rest) => real(onDisk(file), ...rest);
    }
    fs.renameSync = (from, to) => {
      renameSync(onDisk(from), onDisk(to));
      renameSync(onDisk(to), path.join(onDisk(path.dirname(to)), path.basename(to)));
    };`;
  const named = (name, asset) => ({
    [`src/${name}/Client.coal`]: `module ${name}.Client { let url = #{url : string}() }`,
    [`src/${name}/Client.ffi.mjs`]: `export const url = new URL("${asset}", import.meta.url).href;`,
    [`src/${name}/${asset}`]: "the same",
  });

  test("follows a rename that changes only case", () => {
    const folder = new Folder(named("Http", "data.txt"))
      .build()
      .write({ src: null, ...named("HTTP", "Data.txt") });
    expect(preloading(folder, ignoreCase, "build")).toEqual(printed(""));
    expect(folder.snapshot("dist")).toEqual(new Folder(named("HTTP", "Data.txt")).build().snapshot("dist"));
  });

  test("cannot hold two modules that differ only in case, though another disk can", () => {
    const folder = new Folder({
      "Url.coal": "module Url { let a = true }",
      "URL.coal": "module URL { let b = true }",
    });
    expect(preloading(folder, ignoreCase, "build")).toMatchObject(
      failure("dist/URL.mjs and dist/Url.mjs would be the same file"),
    );
    expect(folder.list("dist")).toEqual([]);
    expect(folder.build().list("dist")).toEqual(expect.arrayContaining(["URL.mjs", "Url.mjs"]));
  });
});

const failing = (code, syscall, fields = "{}") =>
  `Object.assign(new Error("${code}"), { code: "${code}", errno: -require("os").constants.errno.${code}, syscall: "${syscall}" }, ${fields})`;

describe("Windows", () => {
  test.each(["build", "fmt"])("%s waits for a reader to let go of a file", (name) => {
    const busy = `const fs = require("fs"), { renameSync } = fs;
      Object.defineProperty(process, "platform", { value: "win32" });
      let refusals = 3;
      fs.renameSync = (from, dest) => {
        if (refusals-- > 0) throw ${failing("EPERM", "rename", "{ dest }")};
        renameSync(from, dest);
      };`;
    const files = { "A.coal": "module   A {let a=true}" };
    const [blocked, free] = [new Folder(files), new Folder(files)];
    expect(preloading(blocked, busy, name)).toEqual(free.coalc(name));
    expect(blocked.snapshot()).toEqual(free.snapshot());
    expect(blocked.snapshot()).not.toEqual(files);
  });

  test("a source on another drive is a file URL in the map", () => {
    const otherDrive = `const path = require("path"), { relative } = path;
      path.relative = (from, to) => (from.includes("/dist") && to.endsWith(".coal") ? to : relative(from, to));`;
    const folder = new Folder({ "Main.coal": mainPrinting('"a"') });
    expect(preloading(folder, otherDrive, "build")).toEqual(printed(""));
    expect(JSON.parse(folder.read("dist/Main.mjs.map")).sources).toEqual([
      `file://${folder.path("Main.coal")}`,
    ]);
  });
});

describe("a disk that takes nothing", () => {
  // As Node reports it: the file is made, and the failed write has no path.
  const full = (code) => `const fs = require("fs"), { writeFileSync } = fs;
    fs.writeFileSync = (file, content, options) => {
      if (content.length < 10) return writeFileSync(file, content, options);
      writeFileSync(file, "");
      throw ${failing(code, "write")};
    };`;
  const readOnly = `const fs = require("fs");
    fs.mkdirSync = (path, options) => {
      throw options?.recursive ? ${failing("ENOENT", "mkdir", "{ path }")} : ${failing("EROFS", "mkdir", "{ path }")};
    };
    fs.mkdtempSync = (path) => { throw ${failing("EROFS", "mkdtemp", "{ path }")}; };`;

  test.each([
    ["build", "dist/_coal/files.json: no space left on device", full("ENOSPC")],
    ["build --bundle", "dist/bundle.mjs.map: no space left on device", full("ENOSPC")],
    ["fmt", "src/Main.coal: disk quota exceeded", full("EDQUOT")],
    ["init", "coal.json: no space left on device", full("ENOSPC")],
    ["run", "files.json: no space left on device", full("ENOSPC")],
    ["build", "dist: read-only file system", readOnly],
    ["run", ": read-only file system", readOnly],
    ["repl", ": read-only file system", readOnly],
  ])("%s says %s, and changes no file", (words, reason, script) => {
    const folder = new Folder(greeter("Hi"));
    folder.env.TMPDIR = path.dirname(folder.root);
    expect(preloading(folder, script, ...words.split(" "))).toMatchObject(failure(reason));
    expect(folder.snapshot()).toEqual(greeter("Hi"));
  });
});

test("without esbuild's program, only what needs it fails", () => {
  const folder = new Folder({
    "Main.coal": "module Main { fun main() = trace_string(#{word : string}()) }",
    "Main.ffi.mjs": 'export const word = "fine";',
  });
  for (const part of [
    "lib",
    "package.json",
    "node_modules/acorn",
    "node_modules/esbuild/lib",
    "node_modules/esbuild/package.json",
  ]) {
    fs.cpSync(path.join(checkout, part), folder.path(`../coalc/${part}`), { recursive: true });
  }
  const coalc = (...args) => folder.node("../coalc/lib/cli/coalc.cjs", ...args);
  expect(coalc("run")).toEqual(printed("fine\n"));
  expect(coalc("build", "--bundle")).toMatchObject(failure('cannot start it: The package "@esbuild/'));
});

describe("an output folder that version 0.1.0 wrote", () => {
  const sample = JSON.parse(fs.readFileSync(path.join(import.meta.dirname, "samples/built-by-0.1.0.json")));
  const sources = Object.fromEntries(Object.entries(sample).filter(([file]) => !file.startsWith("dist/")));
  const mine = { "dist/Http/notes.txt": "mine" };

  test("is taken over", () => {
    const folder = new Folder({ ...sample, ...mine, "src/Http": null });
    fs.chmodSync(folder.path("src/js/word.sh"), 0o755);
    const clean = new Folder({ ...sources, ...mine, "src/Http": null });
    fs.chmodSync(clean.path("src/js/word.sh"), 0o755);
    expect(folder.build().snapshot()).toEqual(clean.build().snapshot());
    expect(folder.evaluate('console.log((await import("./dist/Main.mjs")).word())')).toBe("kept");
  });

  test("is cleaned", () => {
    const folder = new Folder({ ...sample, ...mine });
    expect(folder.coalc("clean")).toEqual(printed(""));
    expect(folder.snapshot()).toEqual({ ...sources, ...mine });
  });
});
