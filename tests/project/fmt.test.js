import fs from "node:fs";
import { command, Folder } from "./support.js";

const untidy = (name) => `module ${name}{let x=1}`;
const tidy = (name) => `module ${name} {\n  let x = 1\n}\n`;

test("formats the sources and the tests, and nothing else, with no dependency installed", () => {
  const others = { "notes/N.coal": untidy("N"), "src/node_modules/p/P.coal": untidy("P") };
  const folder = new Folder({
    "coal.json": { dependencies: { absent: {} } },
    "src/A/B.coal": untidy("A.B"),
    "test/T.coal": untidy("T"),
    ...others,
  });
  expect(folder.coalc("fmt")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(folder.snapshot()).toEqual({
    "coal.json": folder.read("coal.json"),
    "src/A/B.coal": tidy("A.B"),
    "test/T.coal": tidy("T"),
    ...others,
  });
});

test("--check lists what would change, in the projects below a folder too, and changes nothing", () => {
  const folder = new Folder({ "A.coal": tidy("A"), "p/coal.json": {}, "p/src/B.coal": untidy("B") });
  expect(folder.coalc("fmt", "--check", ".")).toMatchObject({ status: 1, stdout: "p/src/B.coal\n" });
  expect(folder.read("p/src/B.coal")).toBe(untidy("B"));
  expect(folder.coalc("fmt", "--check", "A.coal")).toMatchObject({ status: 0, stdout: "" });
});

test("a file that cannot be read as Coal is reported and left, and the rest are done", () => {
  const latin1 = Buffer.from('module B{let x="é"}', "latin1");
  const folder = new Folder({ "A.coal": "module A{let x=}", "B.coal": latin1, "C.coal": untidy("C") });
  const { status, stderr } = folder.coalc("fmt");
  expect([status, stderr.match(/\b[ABC]\.coal/g)]).toEqual([1, ["A.coal", "B.coal"]]);
  expect([folder.read("A.coal"), folder.read("C.coal")]).toEqual(["module A{let x=}", tidy("C")]);
  expect(fs.readFileSync(folder.path("B.coal"))).toEqual(latin1);
});

test("a file keeps its encoding, its line ends, its mode and the link to it", () => {
  const saved = (text) => "\ufeff" + text.replaceAll("\n", "\r\n");
  const encodings = {
    "A.coal": (text) => Buffer.from(saved(text)),
    "B.coal": (text) => Buffer.from(saved(text), "utf16le"),
    "C.coal": (text) => Buffer.from(saved(text), "utf16le").swap16(),
  };
  const folder = new Folder({ "elsewhere/d.txt": untidy("D") });
  for (const [file, encode] of Object.entries(encodings))
    folder.write({ [file]: encode(untidy("M") + "\n") });
  fs.chmodSync(folder.path("A.coal"), 0o760);
  fs.symlinkSync("elsewhere/d.txt", folder.path("D.coal"));
  expect(folder.coalc("fmt").status).toBe(0);
  for (const [file, encode] of Object.entries(encodings))
    expect(fs.readFileSync(folder.path(file))).toEqual(encode(tidy("M")));
  expect(fs.statSync(folder.path("A.coal")).mode & 0o777).toBe(0o760);
  expect(fs.lstatSync(folder.path("D.coal")).isSymbolicLink()).toBe(true);
  expect(folder.read("elsewhere/d.txt")).toBe(tidy("D"));
});

test("--stdin writes to stdout, and nothing after an error", () => {
  const run = (input, ...args) =>
    new Folder().exec(process.execPath, [command, "fmt", "--stdin", ...args], { input });
  expect(run(untidy("A"))).toEqual({ status: 0, stdout: tidy("A"), stderr: "" });
  expect(run(untidy("A"), "--check")).toMatchObject({ status: 1, stdout: "" });
  const broken = run("module A{let x=}", "src/A.coal");
  expect(broken).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("src/A.coal") });
});

test("the API gives the text, or the diagnostics and the text as it was", () => {
  const script = `import { format } from "coalc";
    console.log(JSON.stringify([format("${untidy("A")}"), format("module A{let x=}")]));`;
  const [good, bad] = JSON.parse(new Folder({ "try.mjs": script }).link().node("try.mjs").stdout);
  expect(good).toEqual({ ok: true, diagnostics: [], text: tidy("A") });
  expect(bad).toMatchObject({
    ok: false,
    diagnostics: [{ code: "syntax", line: 1 }],
    text: "module A{let x=}",
  });
});
