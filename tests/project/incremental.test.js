import fs from "node:fs";
import fc from "fast-check";
import { build } from "../../lib/api/index.js";
import { command, eventually, Folder, greeter } from "./support.js";

/** Each number picks one of several versions of some part of the project. */
const parts = [
  "body",
  "generic",
  "shape",
  "instance",
  "orphan",
  "name",
  "leaf",
  "comment",
  "hide",
  "foreign",
  "error",
];

function sourcesOf({ body, generic, shape, instance, orphan, name, leaf, comment, hide, foreign, error }) {
  const middle = ["Middle", "Deep.Middle", "Centre"][name];
  const files = {
    "Base.coal": `${"// note\n".repeat(comment)}module Base {
      type Shape = ${["Dot | Box(int32)", "Box(int32) | Dot", "Dot | Box(int32) | Line(nat, nat)"][shape]}
      trait Named<a> { name : a -> string }
      instance Named<Shape> { fun name(_) = "shape${instance}" }
      fun step(n : int32) = n + ${body}
      fun twice(x) = ${["x + x", "x * 2", "x + x + 0"][generic]}
      fun size(s) = match(s) { | Box(n) => n | _ => 0 }
      fun host(n : int32) : int32 = #{host : int32 -> int32}(n)
      ${error === 1 ? "let wrong : bool = 1.5" : ""}
    }`,
    "Base.ffi.mjs": foreign ? 'export { host } from "./helper.mjs";' : "export const host = (n) => n;",
    "helper.mjs": `export const host = (n) => n + ${foreign};`,
    "Orphans.coal": `module Orphans { import Base(Shape) ${orphan ? `instance Show<Shape> { fun show(_) = "${orphan}" }` : ""} }`,
    [`${middle.replace(".", "/")}.coal`]: `module ${middle} {
      import Base(Shape, Named, step, twice, size, host)
      import namespace Orphans
      fun measure(n : int32) = twice(step(size(Box(host(n)))))
      fun label(x) = name(x)
      let shape = Box(1)
    }`,
    "Top.coal": `module Top {
      import ${error === 2 ? "Missing" : middle}(measure, label, shape)
      import Nat(unpack)
      fun describe(n : nat) = show(measure(unpack(n))) +++ label(shape) +++ show(shape)
    }`,
  };
  if (leaf)
    files["Leaf.coal"] = `module Leaf { import ${["", "Map(size)", "Top(describe)"][leaf]} let x = true }`;
  if (hide) files["Nat.coal"] = `module Nat { fun unpack(_ : nat) : int32 = ${hide} }`;
  return files;
}

test("after any edits, an incremental build equals a clean one byte for byte", async () => {
  const edit = fc.tuple(fc.constantFrom(...parts), fc.integer({ min: 0, max: 2 }));
  const property = fc.asyncProperty(fc.array(edit, { minLength: 12, maxLength: 12 }), async (edits) => {
    const state = Object.fromEntries(parts.map((part) => [part, 0]));
    const folder = new Folder();
    process.env.XDG_CACHE_HOME = folder.cache;
    let lastGood;
    for (const [part, version] of [["body", 0], ...edits]) {
      Object.assign(state, { error: 0, [part]: version });
      folder
        .write({ src: null })
        .write(
          Object.fromEntries(Object.entries(sourcesOf(state)).map(([file, text]) => [`src/${file}`, text])),
        );
      const incremental = await build({ directory: folder.root });
      const clean = await build({
        directory: folder.write({ fresh: null }).root,
        outDir: "fresh",
        cache: false,
      });
      expect(incremental.diagnostics).toEqual(clean.diagnostics);
      expect(clean.diagnostics.length > 0).toBe(state.error > 0);
      if (clean.ok) lastGood = folder.snapshot("fresh");
      expect(folder.snapshot("dist")).toEqual(lastGood);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 10, endOnFailure: true });
});

describe("watch", () => {
  const greetFile = "src/Text/Greet.coal";

  test("survives errors, saves by rename, and added and deleted files", async () => {
    const folder = new Folder(greeter("One"));
    const watcher = folder.start(command, "build", "--watch");
    const built = (word) => eventually(() => expect(folder.read("dist/Text/Greet.mjs")).toContain(word));
    await built("One");
    for (const word of ["Two", "Three"]) {
      folder.write({ "src/Text/.Greet.swp": greeter(word)[greetFile] });
      fs.renameSync(folder.path("src/Text/.Greet.swp"), folder.path(greetFile));
      await built(word);
    }
    folder.write({ [greetFile]: "module Text.Greet { fun }" });
    await eventually(() => expect(watcher.output).toContain("error[syntax]"));
    folder.write({ "src/Text": null });
    await eventually(() => expect(watcher.output).toContain("no module `Text.Greet`"));
    folder.write(greeter("Four"));
    await built("Four");

    folder.write({ "src/New/Deep/A.coal": "module New.Deep.A {}" });
    await eventually(() => expect(folder.has("dist/New/Deep/A.mjs")).toBe(true));
    folder.write({ "src/New": null });
    await eventually(() => expect(folder.has("dist/New")).toBe(false));

    folder.write({ "coal.json": "{" });
    await eventually(() => expect(watcher.output).toContain("not valid JSON"));
    folder.write({ "coal.json": { out_dir: "out" } });
    await eventually(() => expect(folder.has("out/Main.mjs")).toBe(true));
    folder.write({ src: null });
    await eventually(() => expect(watcher.output).toContain("no .coal files"));
    folder.write(greeter("Five"));
    await eventually(() => expect(folder.read("out/Text/Greet.mjs")).toContain("Five"));
  });

  test("compiles only the edited module when what others used of it is the same", async () => {
    const base = (word) => `module Base { fun used(n : int32) = n fun unused(s : string) = s +++ "${word}" }`;
    const folder = new Folder({
      "Base.coal": base("a"),
      "User.coal": "module User { import Base(used) let x = used(1) }",
    });
    const watcher = folder.start(command, "build", "--watch");
    await eventually(() => expect(watcher.output).toContain("2 modules (2 compiled)"));
    fs.renameSync(folder.write({ draft: base("b") }).path("draft"), folder.path("Base.coal"));
    await eventually(() => expect(watcher.output).toContain("2 modules (1 compiled)"));
  });

  test("follows a bundle's foreign files, and starts with none", async () => {
    const folder = new Folder();
    const watcher = folder.start(command, "build", "--bundle", "--watch");
    await eventually(() => expect(watcher.output).toContain("no .coal files"));
    folder.write({
      "src/Main.coal": "module Main { fun main() = trace_string(#{word : unit -> string}(())) }",
      "src/Main.ffi.mjs": 'export { word } from "../js/word.mjs";',
      "js/word.mjs": 'export const word = () => "first";',
    });
    await eventually(() => expect(folder.read("dist/bundle.mjs")).toContain("first"));
    folder.write({ "js/word.mjs": 'export const word = () => "second";' });
    await eventually(() => expect(folder.read("dist/bundle.mjs")).toContain("second"));
  });
});
