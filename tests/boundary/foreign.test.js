import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { foreignCall, int32Shape } from "../../runtime/index.ts";
import { expectRefusal, fixtures, loadFixtures } from "./support.js";

const { output, modules } = await loadFixtures("Foreign");
const [F] = modules;

function runScript(script) {
  const source = `import * as F from "./Foreign.mjs"; ${script}`;
  const flags = ["--enable-source-maps", "--input-type=module", "--eval", source];
  return execFileSync(process.execPath, flags, { cwd: output, encoding: "utf8" });
}

test("values are converted both ways", () => {
  expect([F.shout("a"), F.next_letter("🦊"), F.with_callback(1)]).toEqual(["A!", "🦋", 28n]);
});

test("the function may be curried, and the call partial", () => {
  expect(F.both(5, 3)).toEqual([2, 2]);
  expect([...F.from_ten([1, 2])]).toEqual([9, 8]);
});

test("the result is checked", async () => {
  expect([F.size(1), await F.size_later(2)]).toEqual([1, 2]);
  expectRefusal(() => F.size(-1), "foreign call echo: the result must be a nat");
  await expect(F.size_later(-1)).rejects.toThrow("foreign call echoLater: the result must be a nat");
});

test("an action calls each time that it runs", async () => {
  expect(await F.ticks()).toBe(1);
});

test("a type with no parameter takes empty parentheses", async () => {
  expect([await F.bare_ticks(), F.limit]).toEqual([1, 11]);
});

test("with no parameters, a constant is read and a function is called", () => {
  const call = foreignCall("limit", () => [int32Shape]);
  expect([call(10, []), call(() => 20, [])]).toEqual([10, 20]);
});

test("a value at a type variable comes back as it went", () => {
  expect(F.passed_through("x")._0).toBe("x");
});

test("a type with no constructors carries any JavaScript value", async () => {
  expect(await F.stored(4)).toBe(4);
});

test("output keeps its order", () => {
  expect(runScript("await F.interleaved();")).toBe("1\n2\n3\n");
});

test.each(["fails", "fails_in_action", "fails_later", "size", "size_later"])(
  "the stack of %s has its line",
  (name) => {
    const lines = fs.readFileSync(path.join(fixtures, "Foreign.coal"), "utf8").split("\n");
    const line = lines.findIndex((text) => text.includes(`fun ${name}(`)) + 1;
    const stack = runScript(`try { await F.${name}(-1); } catch (error) { console.log(error.stack); }`);
    expect(stack).toContain(`Foreign.coal:${line}:`);
  },
);
