import { outputOfNode } from "../support/node.js";
import { checkout } from "../support/places.js";

const ONE_WAY = ["coalc/one-way-imports"];

const cases = [
  ["compiler/check/a/b/c.ts", 'import "../../../syntax/ast.ts";', []],
  ["compiler/check/a/b/c.ts", 'import "../../../core/ir.ts";', ONE_WAY],
  ["compiler/check/a.ts", 'import "./../core/ir.ts";', ONE_WAY],
  ["compiler/check/a.ts", 'import "../../compiler/core/ir.ts";', ONE_WAY],
  ["compiler/check/a.ts", 'export * from "../core/ir.ts";', ONE_WAY],
  ["compiler/check/a.ts", 'export type { Local } from "../core/ir.ts";', ONE_WAY],
  ["compiler/check/a.ts", 'export type Local = import("../core/ir.ts").Local;', ONE_WAY],
  ["compiler/check/a.ts", 'await import("../core/ir.ts");', ONE_WAY],
  ["compiler/check/a.ts", 'import "node:fs";', ONE_WAY],
  ["compiler/check/a.ts", 'import "fs";', ONE_WAY],
  ["compiler/check/a.ts", 'import "esbuild";', ONE_WAY],
  ["compiler/check/a.ts", "process.exit();", ["no-restricted-globals"]],
  ["compiler/check/a.ts", "export let count = 0; count++;", ["no-restricted-syntax"]],
  ["compiler/core/a.ts", 'import "../../runtime/list.ts";', []],
  ["compiler/pipeline/a.ts", 'import "../engine/engine.ts";', ONE_WAY],
  ["compiler/engine/a.ts", 'import "node:path";', ONE_WAY],
  ["compiler/engine/a.ts", 'import "../project/files.ts";', ONE_WAY],
  ["compiler/engine/a.ts", 'import "../analysis/a.ts";', ONE_WAY],
  ["compiler/engine/a.ts", "Buffer.from([]);", ["no-restricted-globals"]],
  ["compiler/analysis/a.ts", 'import "../engine/engine.ts";', []],
  ["compiler/analysis/a.ts", 'import "../format/a.ts";', ONE_WAY],
  ["compiler/analysis/a.ts", 'import "prettier/doc";', ONE_WAY],
  ["compiler/format/a.ts", 'import "prettier/doc";', []],
  ["compiler/format/a.ts", 'import "prettier";', ONE_WAY],
  ["compiler/format/a.ts", 'import "../server/a.ts";', ONE_WAY],
  ["compiler/server/a.ts", 'import "vscode-languageserver-textdocument";', []],
  ["compiler/server/a.ts", 'import "vscode-languageserver/node";', ONE_WAY],
  ["compiler/server/a.ts", 'import "../project/files.ts";', ONE_WAY],
  ["compiler/project/a.ts", 'import "node:fs";', []],
  ["compiler/project/a.ts", 'import "../cli/main.ts";', ONE_WAY],
  ["compiler/project/a.ts", 'import "../index.ts";', ONE_WAY],
  ["compiler/cli/a.ts", 'import "../plugins/vite.ts";', ONE_WAY],
  ["compiler/plugins/a.ts", 'import "../../scripts/build.ts";', ONE_WAY],
  ["compiler/elsewhere/a.ts", "export {};", ONE_WAY],
  ["runtime/io/a.ts", 'import "../../compiler/api.ts";', ONE_WAY],
  ["runtime/io/a.ts", 'import "node:fs";', ONE_WAY],
  ["runtime/io/a.ts", 'export type Files = typeof import("node:fs");', []],
];

const lintAll = `
  import { ESLint } from "eslint";
  const eslint = new ESLint();
  const broken = [];
  for (const [filePath, text] of JSON.parse(process.argv[1])) {
    const [{ messages }] = await eslint.lintText(text, { filePath });
    broken.push(messages.map(({ ruleId }) => ruleId));
  }
  console.log(JSON.stringify(broken));`;
const brokenRules = JSON.parse(
  outputOfNode(["--input-type=module", "-e", lintAll, JSON.stringify(cases)], { cwd: checkout }),
);

test.each(cases.map((row, index) => [...row, index]))("%s: %s breaks %j", (_file, _text, rules, index) => {
  expect(brokenRules[index]).toEqual(rules);
});
