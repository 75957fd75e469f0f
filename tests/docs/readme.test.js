import fs from "node:fs";
import path from "node:path";
import { checkout, Folder, printed } from "../project/support.js";

function firstBlock(page, language) {
  const text = fs.readFileSync(path.join(checkout, page), "utf8").replaceAll("\r\n", "\n");
  return new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\`$`, "m").exec(text)[1];
}

function statedOutput(script) {
  const lines = [...script.matchAll(/^console\.log.* \/\/ (.*\n)/gm)].map(([, line]) => line);
  expect(lines).not.toEqual([]);
  return printed(lines.join(""));
}

test("the README's JavaScript calls its Coal, and prints what its comments say", () => {
  const [coal, script] = [firstBlock("README.md", "coal"), firstBlock("README.md", "js")];
  const [, module] = /^module (\w+)/.exec(coal);
  const folder = new Folder({ [`src/${module}.coal`]: coal, "app.mjs": script }).build();
  expect(folder.node("app.mjs")).toEqual(statedOutput(script));
});

test("the first app passes tsc, and prints what its comments say", () => {
  const block = (language) => firstBlock("docs/first-app.md", language);
  const folder = new Folder({
    "package.json": { type: "module" },
    "tsconfig.json": block("json"),
    "src/Cart.coal": block("coal"),
    "src/app.ts": block("ts"),
  });
  folder.link("typescript", "@types/node").build();
  expect(folder.node("node_modules/typescript/bin/tsc", "--skipLibCheck")).toEqual(printed(""));
  expect(folder.node("build/app.js")).toEqual(statedOutput(block("ts")));
});
