/** Runs the command on each example of docs/errors.md. UPDATE=1 rewrites what the page shows. */
import { readFileSync, writeFileSync } from "node:fs";
import { errorCodes, warningCodes } from "../../compiler/diagnostics/diagnostic.ts";
import * as limits from "../../compiler/diagnostics/limits.ts";
import { Folder } from "../project/support.js";

const page = new URL("../../docs/errors.md", import.meta.url);
const section =
  /^### `(?<code>[\w-]+)`\n[^]*?^```.*\n(?<source>[^]*?)^```\n\n```text\n(?<shown>[^]*?)^```/dgm;
const examples = () => [...readFileSync(page, "utf8").matchAll(section)];

function filesFor(code, source) {
  if (code === "config") return { "coal.json": source };
  return { "Main.coal": Buffer.from(source, code === "encoding" ? "latin1" : "utf8") };
}

test.each([...errorCodes, ...warningCodes])("the example of %s", (code) => {
  const { groups, indices, input } = examples().find((example) => example.groups.code === code);
  const { stderr } = new Folder(filesFor(code, groups.source)).coalc(
    code === "missing-main" ? "run" : "check",
  );
  const [first, ...others] = stderr.split("\n\n");
  const printed = `${first.trimEnd()}\n`;
  expect(printed).toContain(`[${code}]`);
  expect(others.join()).not.toMatch(/(error|warning)\[/);
  if (process.env.UPDATE !== "1") return expect(printed).toBe(groups.shown);
  const [start, end] = indices.groups.shown;
  writeFileSync(page, input.slice(0, start) + printed + input.slice(end));
});

test("the table of limits has each limit", () => {
  const stated = [...readFileSync(page, "utf8").matchAll(/\| +([\d,]+) \|$/gm)].map(([, number]) =>
    Number(number.replaceAll(",", "")),
  );
  expect(stated.sort()).toEqual(Object.values(limits).sort());
});
