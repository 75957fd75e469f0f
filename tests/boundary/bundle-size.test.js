import path from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { loadFixtures } from "./support.js";

const { output } = await loadFixtures();

test.each([
  ["a number", "number", 500],
  ["a list of records", "count", 2000],
])("a library that takes %s is small", (_, name, mostBytes) => {
  const contents = `export { ${name} } from ${JSON.stringify(path.join(output, "Plain.mjs"))};`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: output },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  expect(gzipSync(outputFiles[0].text).length).toBeLessThanOrEqual(mostBytes);
});
