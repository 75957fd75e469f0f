import fs from "node:fs";
import path from "node:path";
import { checkout, Folder, printed } from "../project/support.js";

const readme = fs.readFileSync(path.join(checkout, "README.md"), "utf8").replaceAll("\r\n", "\n");
const firstBlock = (language) => new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\`$`, "m").exec(readme)[1];

test("the README's JavaScript calls its Coal, and prints what its comments say", () => {
  const [coal, script] = [firstBlock("coal"), firstBlock("js")];
  const [, module] = /^module (\w+)/.exec(coal);
  const stated = [...script.matchAll(/^console\.log.* \/\/ (.*\n)/gm)].map(([, line]) => line);
  expect(stated).not.toEqual([]);
  const folder = new Folder({ [`src/${module}.coal`]: coal, "app.mjs": script }).build();
  expect(folder.node("app.mjs")).toEqual(printed(stated.join("")));
});
