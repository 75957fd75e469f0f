import fc from "fast-check";
import { compileAll, diagnosticsOf, engineFor, fileOf } from "./support.js";

/** Each module is a list of parts, and each part has several versions. The first of each has no error. */
const parts = {
  Base: [
    ["type Shape = Dot | Box(int32)", "type Shape = Box(int32) | Dot | Line", "type Shape = Dot |"],
    [
      "fun step(n : int32) : int32 = n + 1",
      "fun step(n : int32) : int32 = true",
      "/// Steps.\nfun step(m : int32) = m",
    ],
    ["fun twice(x) = x + x", "fun twice(x) = x + unknown", "fun twice(x) = (x +", "fun twice(x) = x"],
    ["let spare = true", "let spare = 1.5", "let spares = true", "let spare =", ""],
  ],
  Orphans: [
    ["import Base(Shape)"],
    ['instance Show<Shape> { fun show(_) = "shape" }', "", "let lone = true"],
  ],
  Middle: [
    [
      "import Base(Shape, step, twice)",
      "import Base(Shape, step, twice, spare)",
      "import Gone(Shape, step, twice)",
    ],
    ["import namespace Orphans", ""],
    [
      "fun size(s) = match(s) { | Box(n) => step(n) | Dot => 0 }",
      "fun size(s) = match(s) { | _ => 0 | Dot => 1 }",
    ],
    ["let shape = Box(twice(2))", "let shape = show(twice([]))"],
    ["fun host(n : int32) : int32 = #{host : int32 -> int32}(n)", ""],
  ],
  Top: [
    ["import Middle(size, shape) import namespace Base"],
    ["let text = show(size(shape)) +++ show(shape)", "let text = Base.spare", "let text = Base.spar"],
  ],
};

const edits = Object.entries(parts).flatMap(([name, list]) =>
  list.flatMap((versions, part) => versions.map((_, version) => ({ name, part, version }))),
);

function resultOf(compilation, mode) {
  const modules = [...compilation.modules.values()].map(({ id, failed, foreignUses }) => ({
    failed,
    foreignUses,
    interface: JSON.stringify(compilation.interfaceOf(id)),
    output: mode === "check" || failed ? null : JSON.stringify(compilation.artifactOf(id).output),
  }));
  return { diagnostics: diagnosticsOf(compilation), bugs: compilation.bugs, modules };
}

test.each(["check", "library"])("after any edits, an engine in %s mode gives what a new one does", (mode) => {
  let spared = 0;
  const steps = fc.array(fc.tuple(fc.constantFrom(...edits), fc.boolean()), { minLength: 10, maxLength: 10 });
  const property = fc.property(steps, (chosen) => {
    const versions = Object.fromEntries(
      Object.entries(parts).map(([name, list]) => [name, list.map(() => 0)]),
    );
    const textOf = (name) =>
      `module ${name} {\n${parts[name].map((texts, part) => texts[versions[name][part]]).join("\n")}\n}`;
    const texts = () => Object.fromEntries(Object.keys(parts).map((name) => [name, textOf(name)]));
    const engine = engineFor(texts());
    expect(diagnosticsOf(compileAll(engine, mode))).toEqual([]);

    const apply = ({ name, part }, version) => {
      versions[name][part] = version;
      engine.overlay(fileOf(name), textOf(name));
      const compilation = compileAll(engine, mode);
      expect(resultOf(compilation, mode)).toEqual(resultOf(compileAll(engineFor(texts()), mode), mode));
      if (compilation.modules.get("Base").failed && compilation.compiled.join() === "Base") spared++;
    };
    for (const [edit, isUndone] of chosen) {
      apply(edit, edit.version);
      if (isUndone) apply(edit, 0);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 4, endOnFailure: true });
  expect(spared).toBeGreaterThan(0);
});
