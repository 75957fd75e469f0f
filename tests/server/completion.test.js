import { inModule, useEditor } from "./editor.js";

const newProject = useEditor();

const files = {
  "src/Geo/Shapes.coal": `module Geo.Shapes(Shape, Point, Sized, Stream, area, origin, filter) {
  type Shape = Circle(double) | Dot
  type alias Point = { x : int32, y : int32 }
  trait Sized<a> { size : a -> double  weight : a -> double }
  cotype Stream { Now : nat, Next : Stream }
  /// How much it covers.
  fun area(_ : Shape) = secret
  let secret = 1.0
  let origin : Point = { x = 0, y = 0 }
  let filter = true
}`,
  "src/User.coal": inModule("User", "import namespace Main\nlet arrow = 1"),
};

const KEYWORD = 14;

async function itemsAt(body, project = newProject(files)) {
  const items = (await project.ask("completion", body))?.items ?? [];
  return items.sort((left, right) => (left.sortText < right.sortText ? -1 : 1));
}

const labelsAt = async (body) => (await itemsAt(body)).map(({ label }) => label);

const importing = (items) => `import Geo.Shapes(${items})\n`;

test.each([
  ["after a dot", importing("Point") + "fun f(p : Point) = p.‸", "x y"],
  ["after a dot and a letter", importing("origin") + "let n = origin.x‸ + 1", "x y"],
  [
    "after a dot in an open call",
    importing("origin") + "fun f() = let p = origin in show(p.‸\nfun g() = 1",
    "x y",
  ],
  [
    "after a dot above another line",
    importing("Point") + "fun f(p : Point) =\n  let n = p.‸\n  show(n)",
    "x y",
  ],
  [
    "after a dot in a do block",
    importing("Point") + 'fun f(p : Point) = do {\n  println(p.‸\n  println("")\n}',
    "x y",
  ],
  ["after a dot in a last binding", importing("Point") + "fun f(p : Point) = do {\n  let n = p.‸\n}", "x y"],
  ["after a dot in a lambda", importing("origin") + "let ns = [origin] |. map(fn(p) => p.‸", "x y"],
  ["after a dot in a section", importing("origin") + "let ns = map(_.‸, [origin])", "x y"],
  [
    "after a dot in a clause",
    importing("origin") + "let n = match(Some(origin)) {\n  | Some(p) => p.‸\n  | None => 0\n}",
    "x y",
  ],
  ["after a dot on codata", importing("Stream") + "fun f(s : Stream) = s.Next.‸", "Next Now"],
  [
    "after a dot on a parameter of unknown type",
    importing("Point") + "let r = { z = 1 }\nfun f(p) = p.‸",
    "x y z",
  ],
  ["for a fold in a pattern", "fold count : nat -> nat | Zero => 0 | Succ(c‸", "count"],
  ["in an export list that is not closed", "module Main(a‸\n  let a = 1\n}", "a"],
  ["in a record", importing("Point") + "let p : Point = { x = 1, ‸ }", "y"],
  ["in an update", importing("origin") + "let p = origin{ ‸ }", "x y"],
  ["in a record pattern", importing("origin") + "let n = match(origin) { | { y, ‸ } => 1 }", "x"],
  ["in an unfold", importing("Stream") + "unfold ones : Stream { Now = 1, ‸ }", "Next"],
  [
    "after a namespace",
    "import namespace Geo.Shapes\nlet n = Geo.Shapes.‸",
    "area filter origin size weight Circle Dot",
  ],
  [
    "after a namespace in a type",
    "import namespace Geo.Shapes\nfun f(s : Geo.Shapes.‸) = s",
    "Point Shape Stream",
  ],
  ["after the start of a namespace", "import namespace Geo.Shapes\nlet n = Geo.‸", "Shapes"],
  ["in an import list", "import Geo.Shapes(area, Shape, ‸", "Point Sized Stream filter origin size weight"],
  ["among a type's constructors", "import Geo.Shapes(Shape(Dot, ‸))", "Circle"],
  ["in the export list", "module Main(a, ‸) { let a = 1 let b = 2 }", "b"],
  ["for a method", importing("Sized") + "instance Sized<bool> {\n  fun size(_) = 1.0\n  fun ‸\n}", "weight"],
  ["after a condition", "fun f(b) = if b ‸", "then"],
  ["between definitions", "let a = 1\n‸\nlet b = 2", "cotype fold fun import instance let trait type unfold"],
  ["for a new name", "fun fi‸(x) = x", ""],
  ["for a new parameter", "fun f(so‸) = 1", ""],
  ["for a pattern of bool", "let a = match(true) { | t‸ }", "false true"],
  ["in a comment", "let a = 1 // le‸", ""],
  ["in a string", 'let a = "le‸"', ""],
])("offers just what fits %s", async (_, body, labels) => {
  expect((await labelsAt(body)).sort()).toEqual(labels.split(" ").filter(Boolean).sort());
});

test("locals come first, those of the wanted type before the rest, and only where they are in scope", async () => {
  const body =
    "fun f(a : bool, b : char) : char =\n  let c = fn(gone) => gone in\n  let d : char = ‸ in\n  let later = 1 in d";
  const items = await itemsAt(body);
  expect(items.slice(0, 3).map(({ label, detail }) => `${label} : ${detail}`)).toEqual([
    "b : char",
    "a : bool",
    "c : a -> a",
  ]);
  expect(items.filter(({ label }) => ["gone", "d", "later", "f"].includes(label))).toEqual([]);
  expect(items.filter(({ kind }) => kind === KEYWORD).map(({ label }) => label)).toEqual(
    "do false fn fold if let match true".split(" "),
  );
});

test.each([
  ["after a pipe", "fun f(xs : List<char>) = xs |. ‸"],
  ["after a comma", "fun f(xs : List<char>) = compare([], ‸\nlet a = 1"],
  ["where the first letters spell a keyword", "fun f(xs : List<char>) = [in‸]"],
  [
    "deep in a statement above others",
    'fun f(xs : List<char>) = do {\n  println(let g(a) = show((1, [‸\n  let b = 1;\n  println("")\n}',
  ],
  ["in a body that cannot be mended", "fun f(xs : List<char>) = 1 == 2 == ‸"],
  ["in a new row", "fun f : List<char> -> bool -> bool\n  | [], _ => true\n  | xs => ‸"],
  ["where the file ends", "module Main {\n  fun f(xs : List<char>) = do {\n    match(xs) { | [] => if ‸"],
])("a half-typed definition keeps its locals %s", async (_, body) => {
  expect(await itemsAt(body)).toContainEqual(expect.objectContaining({ label: "xs", detail: "List<char>" }));
});

test("a pattern is offered its own type's constructors first", async () => {
  expect((await labelsAt("fun f(o : Ordering) = match(o) { | ‸ }")).slice(0, 3)).toEqual([
    "EqualTo",
    "GreaterThan",
    "LessThan",
  ]);
});

test.each(["fun f(x : item) : ‸ = x", "fun f(x : item, y : ‸", "fun f : item -> ‸"])(
  "a type is offered variables and types, and no values: %s",
  async (body) => {
    const labels = await labelsAt(body);
    expect(labels[0]).toBe("item");
    expect(labels).toEqual(expect.arrayContaining(["int32", "Option"]));
    expect(labels.filter((label) => ["x", "Some", "Show", "map"].includes(label))).toEqual([]);
  },
);

test("offers no module, and no name of one, that would make a cycle", async () => {
  const modules = await labelsAt("import ‸");
  expect(modules).toEqual(expect.arrayContaining(["Geo.Shapes", "List", "namespace"]));
  expect(modules.filter((name) => ["Main", "User", "Coal.Builtin"].includes(name))).toEqual([]);
  expect(await labelsAt("let a = arr‸")).not.toContain("arrow");
});

test.each([
  ["a first import", "  let a = ar‸", "area", "  import Geo.Shapes(area)\n\n  let a = area"],
  [
    "an import in order",
    "  import Char(is_digit) // why\n  import List(range)\n  let a = ar‸",
    "area",
    "  import Char(is_digit) // why\n  import Geo.Shapes(area)\n  import List(range)\n  let a = area",
  ],
  [
    "one more item",
    "  import Geo.Shapes(origin)\n  let a = ar‸",
    "area",
    "  import Geo.Shapes(origin, area)\n  let a = area",
  ],
  ["a constructor", "  let a = Do‸", "Dot", "  import Geo.Shapes(Shape(Dot))\n\n  let a = Dot"],
  [
    "one more constructor",
    "  import Geo.Shapes(Shape(Circle))\n  let a = Do‸",
    "Dot",
    "  import Geo.Shapes(Shape(Circle, Dot))\n  let a = Dot",
  ],
  [
    "a type whose constructor would clash",
    "  type T = Dot\n  fun f(s : Sh‸) = s",
    "Shape",
    "  import Geo.Shapes(Shape())\n\n  type T = Dot\n  fun f(s : Shape) = s",
  ],
  [
    "a name that is taken",
    "  let a = fil‸",
    "Geo.Shapes.filter",
    "  import namespace Geo.Shapes\n\n  let a = Geo.Shapes.filter",
  ],
  ["a member of a namespace", "  let a = Map.em‸", "empty", "  import namespace Map\n\n  let a = Map.empty"],
  [
    "nothing for a namespace that is there",
    "  import namespace Geo.Shapes\n  let a = ar‸",
    "Geo.Shapes.area",
    "  import namespace Geo.Shapes\n  let a = Geo.Shapes.area",
  ],
])("adds %s, and the result compiles", async (_, body, label, result) => {
  const project = newProject(files);
  const { textEdit, additionalTextEdits = [] } = (await itemsAt(body, project)).find(
    (item) => item.label === label,
  );
  const texts = project.save({ [project.uriOf("src/Main.coal")]: [textEdit, ...additionalTextEdits] });
  expect(texts["src/Main.coal"]).toBe(inModule("Main", result));
  expect(project.coalc("check", "--silent")).toMatchObject({ status: 0, stderr: "" });
});

test("offers what the modules beside a file hold now, with no coal.json", async () => {
  const project = newProject({ "coal.json": null, "src/A.coal": inModule("A", "let zebra = 1") });
  const offered = async () =>
    (await itemsAt("let a = zeb‸", project))
      .map(({ label }) => label)
      .filter((label) => label.startsWith("zeb"));
  const { uri } = await project.edit("src/A.coal", inModule("A", "let zebu = 1"));
  expect(await offered()).toEqual(["zebu"]);
  await project.close(uri);
  expect(await offered()).toEqual(["zebra"]);
});

test("an item has its type and its doc comment", async () => {
  expect(
    (await itemsAt(importing("area") + "let a = ‸")).find(({ label }) => label === "area"),
  ).toMatchObject({
    kind: 3,
    detail: "Shape -> double",
    documentation: { value: "How much it covers." },
  });
});

test("an empty file is offered its module's name", async () => {
  const { items } = await (await newProject().edit("src/Geo/New.coal", "‸")).ask("completion");
  expect(items.map(({ label }) => label)).toEqual(["module Geo.New"]);
});
