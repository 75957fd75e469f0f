import { inModule, useEditor } from "./editor.js";

const newProject = useEditor();

const files = {
  "coal.json": '{ "dependencies": { "lib": "*" } }',
  "node_modules/lib/coal.json": "{}",
  "node_modules/lib/src/Lib.coal": inModule("Lib", "let answer = 42"),
  "src/Geo/Shapes.coal": `module Geo.Shapes(Shape(Circle, Dot), Point, Sized, Stream, unit_circle) {
  type Shape = Circle(double) | Dot
  type alias Size = { x : bool }
  type alias Point = { x : int32, y : int32 }
  trait Sized<a> { size : a -> double }
  instance Sized<Shape> { fun size(_) = 1.0 }
  cotype Stream { Now : nat }
  let unit_circle = Circle(1.0)
}`,
  "src/Again.coal": "module Again(unit_circle) {\n  import Geo.Shapes(unit_circle)\n}",
  "src/Main.ffi.mjs": "// export const one\nconst two = () => 2;\nexport { two as one };",
};

async function places(method, body, more) {
  const project = newProject(files);
  return (await project.ask(method, body, more)).map((location) => project.show(location));
}

const shapes = "src/Geo/Shapes.coal";

test.each([
  ["a parameter", "fun f(x) =\n x‸", "src/Main.coal:2 x"],
  ["a local that hides a definition", "let x = 1\nfun f(x) = ‸x", "src/Main.coal:3 x"],
  ["a type variable", "fun f(x : a) :\n ‸a = x", "src/Main.coal:2 a"],
  ["an import item", "import Geo.Shapes(unit_‸circle)", `${shapes}:8 unit_circle`],
  [
    "what another module passes on",
    "import Again(unit_circle)\nlet c = unit_‸circle",
    `${shapes}:8 unit_circle`,
  ],
  ["a qualified constructor", "import namespace Geo.Shapes\nlet c = Geo.Shapes.D‸ot", `${shapes}:2 Dot`],
  ["a qualifier", "import namespace Geo.Shapes\nlet c = Ge‸o.Shapes.Dot", `${shapes}:1 Geo.Shapes`],
  ["a type", "import Geo.Shapes(Shape)\nfun f(s : Sh‸ape) = s", `${shapes}:2 Shape`],
  ["a trait", "import Geo.Shapes(Sized)\nfun f(s : a) with Si‸zed<a> = size(s)", `${shapes}:5 Sized`],
  [
    "an instance's method",
    "import Geo.Shapes(Sized)\ninstance Sized<bool> { fun si‸ze(_) = 1.0 }",
    `${shapes}:5 size`,
  ],
  ["a field of an alias", "import Geo.Shapes(Point)\nfun f(p : Point) = p.‸x", `${shapes}:4 x`],
  ["an observation", "import Geo.Shapes(Stream)\nfun f(s : Stream) = s.N‸ow", `${shapes}:7 Now`],
  [
    "a fold in a pattern",
    "fold count : nat -> nat\n | Zero => 0 | Succ(cou‸nt(@n)) => n",
    "src/Main.coal:2 count",
  ],
  ["an export item", "module Main(‸a) {\n let a = 1 }", "src/Main.coal:2 a"],
  ["a package's value", "import Lib(answer)\nlet a = ans‸wer", "node_modules/lib/src/Lib.coal:2 answer"],
  ["a foreign name", "let n = #{o‸ne : int32}()", "src/Main.ffi.mjs:3 one"],
  ["a name in a half-typed definition", "fun f(x) =\n let y = [x‸,", "src/Main.coal:2 x"],
])("the definition of %s", async (_, body, place) => {
  expect(await places("definition", body)).toEqual([place]);
});

test.each([
  ["let n = len‸gth([1])", /stdlib-coal\/List\.coal:\d+ length$/],
  ["let n = 1 ‸+ 1", /stdlib-coal\/Coal\/Builtin\.coal:\d+ `\+`$/],
])("goes into the standard library from %s", async (body, place) => {
  expect(await places("definition", body)).toEqual([expect.stringMatching(place)]);
});

test("answers inside the standard library too", async () => {
  const project = newProject();
  const [{ uri, range }] = await project.ask("definition", "let n = len‸gth([1])");
  const source = await project.edit("", project.documentOf(uri).getText(), uri);
  expect((await source.ask("hover", { position: range.start })).contents.value).toContain(
    "length : List<a> -> nat",
  );
  const uses = await source.ask("references", {
    position: range.start,
    context: { includeDeclaration: false },
  });
  expect(uses.map((location) => project.show(location))).toContain("src/Main.coal:2 length");
});

test("references cross modules, and take in import and export lists", async () => {
  const body = "import Again(unit_circle)\nlet c = unit_‸circle\nfun f(unit_circle) = unit_circle";
  const uses = [`${shapes}:1`, "src/Again.coal:1", "src/Again.coal:2", "src/Main.coal:2", "src/Main.coal:3"];
  const found = async (includeDeclaration) =>
    (await places("references", body, { context: { includeDeclaration } }))
      .map((place) => place.split(" ")[0])
      .sort();
  expect(await found(false)).toEqual(uses.toSorted());
  expect(await found(true)).toEqual([...uses, `${shapes}:8`].sort());
});

test("highlights tell a binding from its uses, and one local from another of its name", async () => {
  const found = await newProject().ask("documentHighlight", "fun f(‸x) = x + x\nfun g(x) = x");
  expect(found.map(({ range, kind }) => [range.start.line, range.start.character, kind])).toEqual([
    [1, 6, 3],
    [1, 11, 2],
    [1, 15, 2],
  ]);
});

test("the outline has members under their definitions, and keeps what is half typed", async () => {
  const body = 'type T = A | B\nfun f(x) = g(x,\ninstance Show<T> { fun show(_) = "" }\nlet n = 1';
  const names = (symbols) => symbols.map(({ name, children }) => [name, ...names(children)].join(" "));
  expect(names(await newProject().ask("documentSymbol", body))).toEqual(["T A B", "f", "Show<T> show", "n"]);
});

test("workspace symbols are found by their letters, in files that are not open, the best first", async () => {
  const project = newProject(files);
  await project.edit("src/Main.coal", inModule("Main", "let can_i_recycle = 1"));
  const found = await project.editor.request("workspace/symbol", { query: "circle" });
  expect(found.map(({ location }) => project.show(location))).toEqual([
    `${shapes}:2 Circle`,
    `${shapes}:8 unit_circle`,
    "src/Main.coal:2 can_i_recycle",
  ]);
});
