import fs from "node:fs";
import { CURSOR, inModule, useEditor } from "./editor.js";

const newProject = useEditor();

/** `$` stands for the name that is changed, and the cursor is on one of them. */
const renamings = [
  [
    "a value",
    "area",
    "surface",
    {
      "Geo/Shapes": "module Geo.Shapes($) { fun ‸$(n) = n * n }",
      Again: "module Again($) { import Geo.Shapes($) }",
      Main: "module Main { import Again($) import namespace Geo.Shapes\n let a = $(1) + Geo.Shapes.$(2)\n fun f(area) = area // area\n}",
    },
  ],
  [
    "a constructor",
    "Dot",
    "Spot",
    {
      A: "module A(Dot($, Line)) { type Dot = $ | Line }",
      Main: "module Main { import A(Dot($)) import namespace A\n fun f(d : Dot) = match(d) { | ‸$ => A.$ | _ => $ } }",
    },
  ],
  [
    "a type",
    "Box",
    "Crate",
    {
      A: "module A($) { type $<a> = Box(a) | Two($<a>) }",
      Main: "module Main { import A($) import namespace A\n fun f(b : ‸$<nat>) : A.$<nat> = Box(1) }",
    },
  ],
  [
    "a trait",
    "Sized",
    "Measured",
    {
      A: "module A { trait ‸$<a> { size : a -> nat } trait Big<a> with $<a> { big : a } }",
      Main: "module Main { import A($) instance $<bool> { fun size(_) = 1 } fun f(x : a) with $<a> = size(x) }",
    },
  ],
  [
    "a method, from an instance",
    "size",
    "extent",
    {
      A: "module A(Sized($)) { trait Sized<a> { $ : a -> nat } }",
      Main: "module Main { import A(Sized($)) instance Sized<bool> { fun ‸$(_) = 1 } let n = $(true) }",
    },
  ],
  [
    "a cotype's field",
    "Now",
    "Head",
    {
      A: "module A { cotype S { $ : nat, Next : S } unfold from(n : nat) : S { $ = n, @Next = n + 1 } }",
      Main: "module Main { import A(S($), from) cotype Clock { Now : bool }\n let n = from(1).Next.‸$ fun f(c : Clock) = c.Now }",
    },
  ],
  [
    "a fold",
    "count",
    "total",
    { Main: "module Main { fold ‸$ : nat -> nat | Zero => 0 | Succ($(@n)) => n + 1 }" },
  ],
  [
    "both sides of an or",
    "n",
    "m",
    { Main: "module Main { fun f(r) = match(r) { | Ok($) or Err($) => ‸$ } fun g(n) = n }" },
  ],
  [
    "a trait's variable",
    "a",
    "item",
    { Main: "module Main { trait T<‸$> { one : $ -> b  two : $ } fun f(x : a) = x }" },
  ],
  [
    "a row variable",
    "r",
    "rest",
    { Main: "module Main { fun f(p : { x : nat | $ }) : { x : nat | ‸$ } = p }" },
  ],
];

const filesOf = (modules, name) =>
  Object.fromEntries(
    Object.entries(modules).map(([path, text]) => [`src/${path}.coal`, text.replaceAll("$", name)]),
  );

const unmarked = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace(CURSOR, "")]));

async function rename(files, newName) {
  const project = newProject(unmarked(files));
  const [name, text] = Object.entries(files).find(([, each]) => each.includes(CURSOR));
  const { changes } = await (await project.edit(name, text)).ask("rename", { newName });
  const texts = project.save(changes);
  expect(project.coalc("check", "--silent")).toMatchObject({ status: 0, stderr: "" });
  return texts;
}

test.each(renamings)("renames %s, and the result compiles", async (_, oldName, newName, modules) => {
  expect(await rename(filesOf(modules, oldName), newName)).toEqual(unmarked(filesOf(modules, newName)));
});

test("a shorthand pattern keeps its label", async () => {
  const before = "fun f(r) = match(r) { | Ok({ n }) or Err({ n : nat }) => { n = ‸n } }";
  const after = "fun f(r) = match(r) { | Ok({ n = m }) or Err({ n = m : nat }) => { n = m } }";
  expect(await rename({ "src/Main.coal": inModule("Main", before) }, "m")).toEqual({
    "src/Main.coal": inModule("Main", after),
  });
});

const others = {
  "coal.json": '{ "dependencies": { "lib": "*" } }',
  "node_modules/lib/coal.json": "{}",
  "node_modules/lib/src/Lib.coal": inModule("Lib", "let answer = 42"),
};

test.each([
  ["another definition", "let ‸a = 1\nlet b = 2", "b", /error on line 3 of `Main`/],
  ["an enclosing local", "fun f(x) = fn(‸y) => y", "x", /error on line 2/],
  ["a local that would capture it", "let ‸a = 1\nfun f(x) = a", "x", /called `x` on line 3.*shadow/],
  ["a definition that it would hide", "let a = 1\nfun f(‸x) = a + x", "a", /shadow/],
  ["a Prelude name in use", "fun ‸f(xs) = xs\nlet n = length([1])", "length", /shadow/],
  ["another type variable", "fun f(x : ‸a, y : b) = x", "b", /shadow/],
  [
    "clauses that it would move out of line",
    "fun f(‸b) = match(b) { true => 1\n                      false => 2 }",
    "flag",
    /would not parse/,
  ],
  ["a keyword", "let ‸a = 1", "match", /not be a keyword/],
  ["the wrong case", "type ‸T = A", "t", /capital letter/],
  ["two words", "let ‸a = 1", "b c", /cannot be used/],
  ["nothing", "let ‸a = 1", "", /cannot be used/],
  ["a record label", "let r = { ‸n = 1 }", "m", /record label/],
  ["a standard name", "let n = len‸gth([1])", "size", /standard library/],
  ["a package's name", "import Lib(ans‸wer)", "reply", /package `lib`/],
  ["the entry point", 'fun ma‸in() = println("")', "start", /where the program starts/],
  ["a module", "module Ma‸in {}", "Other", /named after its file/],
  [
    "a name in text that cannot be read",
    "let ‸a = 1\nconst b = a",
    "c",
    /error hides what `a` means on line 3/,
  ],
])("refuses: %s", async (_, body, newName, reason) => {
  await expect(newProject(others).ask("rename", body, { newName })).rejects.toThrow(reason);
});

test("refuses what would change the meaning of a module that never spells the name", async () => {
  const project = newProject({ "src/User.coal": inModule("User", "import Main(T)\nlet nothing = None") });
  await expect(project.ask("rename", "type T = ‸Empty", { newName: "None" })).rejects.toThrow(
    /line 3 of `User`/,
  );
});

test("refuses inside an installed package", async () => {
  const edited = await newProject(others).edit(
    "node_modules/lib/src/Lib.coal",
    inModule("Lib", "let ‸answer = 42"),
  );
  await expect(edited.ask("rename", { newName: "reply" })).rejects.toThrow(/package `lib`/);
});

test("follows a library's name into the open projects that use it", async () => {
  const project = newProject({
    "coal.json": others["coal.json"],
    "lib/coal.json": "{}",
    "lib/src/Lib.coal": inModule("Lib", "let answer = 42"),
  });
  fs.mkdirSync(project.pathOf("node_modules"));
  fs.symlinkSync(project.pathOf("lib"), project.pathOf("node_modules/lib"), "junction");
  await project.edit("src/Main.coal", inModule("Main", "import Lib(answer)\nlet a = answer"));
  const library = await project.edit("lib/src/Lib.coal", inModule("Lib", "let ‸answer = 42"));
  expect(await library.ask("references", { context: { includeDeclaration: true } })).toHaveLength(3);
  const texts = project.save((await library.ask("rename", { newName: "reply" })).changes);
  expect(texts["src/Main.coal"]).toBe(inModule("Main", "import Lib(reply)\nlet a = reply"));
  expect(project.coalc("check", "--silent")).toMatchObject({ status: 0, stderr: "" });
});

test("follows a name into the test folders, whether or not they are open", async () => {
  const user = (name, used) => inModule(name, `import Lib(${used})\nlet a = ${used}`);
  const project = newProject({
    "src/Lib.coal": inModule("Lib", "let answer = 42"),
    "test/Near.coal": user("Near", "answer"),
  });
  const library = await project.edit("src/Lib.coal", inModule("Lib", "let ‸answer = 42"));
  const mentions = () => library.ask("references", { context: { includeDeclaration: true } });
  expect(await mentions()).toHaveLength(3);
  project.write("test/Deep/Later.coal", user("Deep.Later", "answer"));
  expect(await mentions()).toHaveLength(5);
  expect(project.save((await library.ask("rename", { newName: "reply" })).changes)).toEqual({
    "src/Lib.coal": inModule("Lib", "let reply = 42"),
    "test/Near.coal": user("Near", "reply"),
    "test/Deep/Later.coal": user("Deep.Later", "reply"),
  });
});

test("says beforehand what would be renamed, or why nothing can be", async () => {
  const project = newProject({ "src/A.coal": inModule("A", "let one = 1") });
  expect(await project.ask("prepareRename", "import namespace A\nlet n = A.o‸ne")).toEqual({
    range: { start: { line: 2, character: 10 }, end: { line: 2, character: 13 } },
    placeholder: "one",
  });
  await expect(project.ask("prepareRename", "fun f(p) = p.‸x")).rejects.toThrow(/record label/);
});
