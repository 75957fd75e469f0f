import vm from "node:vm";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { compile } from "../../lib/api/index.js";
import { checkout } from "../support/places.js";
import { plain } from "../support/values.js";

const [bundle] = buildSync({
  stdin: { contents: 'export * from "coalc";', resolveDir: checkout },
  bundle: true,
  platform: "browser",
  globalName: "coalc",
  write: false,
}).outputFiles;

/** A new context has what the language defines, and nothing of Node's or of a browser's. */
const inBrowser = vm.runInNewContext(`${bundle.text}; coalc`);

test("the bundle is at most 350 kB gzipped, even if it is not minified", () => {
  expect(gzipSync(bundle.contents).length).toBeLessThanOrEqual(350_000);
});

const host = "module Host.Text { fun loud(s : string) : string = #{loud : string -> string}(s) }";

test.each([
  [
    "several modules",
    true,
    {
      "./Main.coal": `\ufeffmodule Main {\r
        import Host.Text(loud)
        import namespace Map
        import namespace Json
        type Tree = Leaf | Node(Tree, Tree)
        fun size(tree) : int32 = fold(tree) { | Leaf => 1 | Node(@left, @right) => left + right }
        fun main() = println((loud("é😀"), size(Leaf), Map.size(Map.from_list([(1, 2.5)]))))
      }`,
      "Host/Text.coal": host,
      "Host/Text.ffi.mjs": 'export { loud } from "../loud.mjs";',
      "loud.mjs": "export const loud = (text) => text.toUpperCase();",
    },
  ],
  [
    "a foreign file that passes on a package",
    true,
    { "Host/Text.coal": host, "Host/Text.ffi.mjs": 'export * from "x";' },
  ],
  [
    "a foreign file with several names in one declaration",
    true,
    { "Host/Text.coal": host, "Host/Text.ffi.mjs": "export const a = 1, loud = (s) => s;" },
  ],
  [
    "a missing foreign export",
    false,
    { "Host/Text.coal": host, "Host/Text.ffi.mjs": "export const lout = 1;" },
  ],
  ["errors", false, "module A { import Lisst(map) let x : bool = 1.5 let y = ( }"],
])("gives the same bytes with none of Node's globals: %s", (_, ok, sources) => {
  const expected = compile(sources);
  expect(expected.ok).toBe(ok);
  expect(plain(inBrowser.compile(sources))).toEqual(expected);
});

test("a broken foreign file is a diagnostic, and build says that it needs Node", async () => {
  const { diagnostics } = inBrowser.compile({
    "Host/Text.coal": host,
    "Host/Text.ffi.mjs": "export const loud = {",
  });
  expect(plain(diagnostics)).toMatchObject([{ code: "foreign", file: "Host/Text.ffi.mjs" }]);
  await expect(inBrowser.build()).rejects.toThrow("needs Node");
});
