/** Hints that depend on which modules there are. */
import { diagnosticsOf, engineFor, fileOf, sourcesOf } from "./support.js";

const using = (name) => `module Main { let a = ${name} }`;
const hintsOf = (engine) => diagnosticsOf(engine.check([fileOf("Main")])).map(({ hint }) => hint);

test.each([
  ["Map.empty", "Add `import namespace Map` at the top of the module."],
  ["Shop.total", "Add `import namespace Shop` at the top of the module."],
  ["Shpo.total", "There is no module `Shpo`. Did you mean `Shop`?"],
  ["Console.log", "There is no module `Console`. To print, use `println`."],
  ["Nowhere.x", "There is no module `Nowhere`."],
  ["Main.b", "Write just `b`."],
])("%s with no import", (name, hint) => {
  expect(hintsOf(engineFor({ Main: using(name), Shop: "module Shop { }" }))).toEqual([hint]);
});

test("a cached error learns of a new module", () => {
  const Main = using("Shop.total");
  const engine = engineFor({ Main });
  expect(hintsOf(engine)[0]).toContain("no module");
  engine.setSources(sourcesOf({ Main, Shop: "module Shop { }" }));
  expect(hintsOf(engine)[0]).toContain("import namespace Shop");
});

test("a module of later native Coal is named as such", () => {
  const engine = engineFor({ Main: "module Main { import Coal.Monad.Free(Free) }" });
  expect(hintsOf(engine)).toEqual([expect.stringContaining("Only the native compiler has it")]);
});
