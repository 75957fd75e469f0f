/** Each folder fixtures/errors/<code>/<case>/ has modules and their rendered diagnostics. UPDATE=1 rewrites those. */
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkModules, render } from "../check/support.js";
import { checkout } from "../support/places.js";

const root = join(checkout, "fixtures/errors");

const cases = readdirSync(root).flatMap((code) => readdirSync(join(root, code)).map((name) => [code, name]));

function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".coal"));
  return Object.fromEntries(
    paths
      .sort()
      .map((path) => [
        path.slice(0, -".coal".length).replaceAll(/[\\/]/g, "."),
        readFileSync(join(folder, path), "utf8"),
      ]),
  );
}

test.each(cases)("%s/%s", (code, name) => {
  const folder = join(root, code, name);
  const { diagnostics } = checkModules(filesIn(folder));
  const rendering = `${render(diagnostics)}\n`;
  if (process.env.UPDATE === "1") writeFileSync(join(folder, "stderr"), rendering);
  expect(rendering).toBe(readFileSync(join(folder, "stderr"), "utf8"));
  expect([...new Set(diagnostics.map((diagnostic) => diagnostic.code))]).toEqual([code]);
});
