import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const docs = fs.readdirSync(path.join(root, "docs")).filter((file) => file.endsWith(".md"));
const pages = ["README.md", ...docs.map((file) => `docs/${file}`)];

const proseOf = (file) => fs.readFileSync(file, "utf8").replace(/^ *```[^]*?^ *```/gm, "");

/** As GitHub makes them: a repeated heading gets a number. */
function anchorsOf(file) {
  const counts = new Map();
  return [...proseOf(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) => {
    const anchor = heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
    const earlier = counts.get(anchor) ?? 0;
    counts.set(anchor, earlier + 1);
    return earlier === 0 ? anchor : `${anchor}-${earlier}`;
  });
}

function resolves(from, link) {
  const [target, anchor] = link.split("#");
  const file = target === "" ? from : path.resolve(path.dirname(from), target);
  return fs.existsSync(file) && (anchor === undefined || anchorsOf(file).includes(anchor));
}

function relativeLinksOf(file) {
  const links = proseOf(file)
    .replace(/`[^`\n]*`/g, "")
    .matchAll(/\]\(([^)\s]+)\)/g);
  return [...links].map(([, link]) => link).filter((link) => !/^\w+:/.test(link));
}

test.each(pages)("the relative links of %s resolve", (page) => {
  const file = path.join(root, page);
  expect(relativeLinksOf(file).filter((link) => !resolves(file, link))).toEqual([]);
});

test("the README links to every page", () => {
  expect(relativeLinksOf(path.join(root, "README.md"))).toEqual(expect.arrayContaining(pages.slice(1)));
});
