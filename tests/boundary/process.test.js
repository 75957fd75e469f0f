import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { runNode } from "../support/node.js";
import { checkout } from "../support/places.js";
import { scratchFolder } from "../support/scratch.js";
import { compileFolders } from "./support.js";

const command = path.join(checkout, "lib/cli/coalc.cjs");
const STUCK = "export const stuck = () => new Promise(() => {});";

describe("exit code 0 means that the work was finished", () => {
  const main = "module Main { fun main() = do { n <- #{stuck : IO<int32>}(); println(n) } }";
  const stuck = { status: 13, stdout: "", stderr: expect.stringContaining("never settles") };

  test("a program that waits for ever, run or bundled", () => {
    const cwd = scratchFolder({ "Main.coal": main, "Main.ffi.mjs": STUCK });
    expect(runNode([command, "run"], { cwd })).toEqual(stuck);
    runNode([command, "build", "--bundle"], { cwd });
    expect(runNode(["dist/bundle.mjs"], { cwd })).toEqual(stuck);
  });

  test("a foreign file that never loads", () => {
    const cwd = scratchFolder({ "Main.coal": main, "Main.ffi.mjs": `${STUCK} await stuck();` });
    expect(runNode([command, "run"], { cwd })).toEqual(stuck);
  });

  const cwd = scratchFolder({
    "Checks.coal": `module Checks {
      import IO(exit)
      import Test(expect_equal, suite, test)
      fun waiting(name) = test(name, map(expect_equal(1), #{stuck : IO<int32>}()))
      let waits = suite("waits", [waiting("a"), waiting("b"), test("c", expect_equal(1, 1))])
      let leaves = test("leaves", do { exit(0); pure(expect_equal(1, 1)) })
      let sums = suite("sums", map(fn(n) => test(show(n), expect_equal(n, n + 1)), enum_to(5000)))
    }`,
    "Checks.ffi.mjs": STUCK,
  });

  test("a test that waits for ever fails, and the others run", () => {
    const { status, stdout } = runNode([command, "test", "waits"], { cwd });
    expect(status).toBe(1);
    expect(stdout).toMatch(/> a\n.*\n.*never settles[^]*> b\n[^]*1 passed, 2 failed/);
  });

  test("a test that ends the process", () => {
    const { status, stderr } = runNode([command, "test", "leaves"], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringContaining("A test ended the process")]);
  });

  test("tests whose reader goes", () => {
    const script = `'${process.execPath}' '${command}' test sums | head -n 1 >/dev/null; exit \${PIPESTATUS[0]}`;
    expect(spawnSync("bash", ["-c", script], { cwd }).status).toBe(141);
  });
});

test("timers run while input is awaited, readers take turns, and an open pipe does not hold the process", async () => {
  const cwd = scratchFolder({
    "Ask.coal": "module Ask { import IO(read_line) fun ask() = read_line() }",
    "host.mjs": `import { ask } from "./dist/Ask.mjs";
      setTimeout(() => console.log("tick"), 1);
      console.log((await Promise.all([ask(), ask()])).map((line) => line._0).join());`,
  });
  compileFolders([[cwd, path.join(cwd, "dist")]]);
  const host = spawn(process.execPath, ["host.mjs"], { cwd, timeout: 20_000 });
  let output = "";
  host.stdout.on("data", (text) => (output += text)).once("data", () => host.stdin.write("a\nb\n"));
  const [status] = await once(host, "close");
  expect([status, output]).toEqual([0, "tick\na,b\n"]);
});
