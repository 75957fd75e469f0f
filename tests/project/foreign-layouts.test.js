/** The two rules of foreign files, over generated layouts. SEED and LAYOUTS choose others, and more. */
import path from "node:path";
import { Folder, printed } from "./support.js";

function tryRule(rule, count) {
  const folder = new Folder();
  const { SEED = "1", LAYOUTS = String(count) } = process.env;
  const script = path.join(import.meta.dirname, "layouts/try.js");
  expect(folder.node(script, rule, folder.root, SEED, LAYOUTS)).toEqual(printed(""));
  return JSON.parse(folder.read("results.json"));
}

test("the output folder behaves as the sources do, or the build warns", () => {
  const results = tryRule("sources", 60);
  for (const { layout, mayWarn, ok, diagnostics, expected, actual } of results) {
    const about = JSON.stringify(layout);
    expect({ about, ok, expected }).toEqual({ about, ok: true, expected: expect.stringMatching(/^\w+\.$/) });
    const allowed = mayWarn ? { severity: "warning", code: "foreign" } : "no diagnostic";
    expect({ about, diagnostics }).toMatchObject({ about, diagnostics: diagnostics.map(() => allowed) });
    if (diagnostics.length === 0) expect({ about, answer: actual }).toEqual({ about, answer: expected });
  }
  const quiet = results.filter(({ diagnostics }) => diagnostics.length === 0);
  expect(quiet.length).toBeGreaterThan(results.length / 2);
});

test("a cached build equals a clean one, whatever has changed", () => {
  for (const { history, steps } of tryRule("clean", 15)) {
    const about = JSON.stringify(history);
    for (const { cached, clean } of steps)
      expect({ about, ...cached }).toEqual({ about, ...clean, ok: true });
  }
});
