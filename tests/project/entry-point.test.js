/** What `check` and `build` say of the entry point that coal.json names. */
import { existsSync } from "node:fs";
import { Folder } from "./support.js";

const projectWith = (body, entry = "Main.main") =>
  new Folder({ "coal.json": { entry_point: entry }, "src/Main.coal": `module Main { ${body} }` });

test.each([
  ['fun main() = "seven"', undefined],
  ["fun mian() = println(1)", undefined],
  ["fun main() = println(1)", "Mian.main"],
])("%s, started at %s, is a warning", (body, entry) => {
  const folder = projectWith(body, entry);
  expect(folder.diagnostics()).toMatchObject([{ code: "missing-main", severity: "warning" }]);
  expect(folder.coalc("build")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("warning[missing-main]"),
  });
  expect(existsSync(folder.path("dist/Main.mjs"))).toBe(true);
  expect(existsSync(folder.path("dist/Launcher.mjs"))).toBe(false);
});

test("a `main` that fits any monad gets no warning", () => {
  expect(projectWith("fun main() = pure(1)").diagnostics()).toEqual([]);
});
