/** How a build uses the packages that are on disk. */
import { Folder, mainPrinting, printed } from "../project/support.js";
import { inModule, useEditor } from "../server/editor.js";
import { wordModule } from "./support.js";

const dependingOn = (...keys) => ({
  dependencies: Object.fromEntries(keys.map((key) => [key, { git: `/nowhere/${key}` }])),
});
const locking = (key, commit) => ({ "coal.lock.json": JSON.stringify({ packages: { [key]: { commit } } }) });

function installed(key, modules, manifest = {}, commit = "aaaa") {
  const root = `.coal/packages/${key}/${commit}`;
  const sources = Object.entries(modules).map(([name, text]) => [`${root}/src/${name}.coal`, text]);
  return { [`${root}/coal.json`]: JSON.stringify(manifest), ...Object.fromEntries(sources) };
}

/** Each has a type, an instance and a value of the same names. */
const util = (word) => `module Util {
  type Mark = Mark
  trait Named<a> { name_of : a -> string }
  instance Named<Mark> { fun name_of(_) = "${word}" }
  let word : string = name_of(Mark)
}`;
const user = (name) => wordModule(name, "Util.word", "import namespace Util");
const namesakes = {
  "coal.json": JSON.stringify(dependingOn("paint-kit", "inks")),
  ...installed("paint-kit", { Util: util("paint"), Brush: user("Brush") }),
  ...installed("inks", { Util: util("ink"), Pen: user("Pen") }),
};
const modulesIn = (folder) => folder.list("dist").filter((file) => /^[A-Z].*\.mjs$/.test(file));

describe("modules of one name", () => {
  test("in two packages and the project are all used by one program", () => {
    const names = ["Util", "PaintKit.Util", "Inks.Util", "Brush", "Inks.Pen"];
    const words = [...names.map((name) => `${name}.word`), "Inks.Util.name_of(Inks.Util.Mark)"];
    const folder = new Folder({
      ...namesakes,
      "src/Util.coal": util("mine"),
      "src/Main.coal": mainPrinting(
        words.join(' +++ " " +++ '),
        names.map((name) => `import namespace ${name}`).join(" "),
      ),
    });
    expect(folder.coalc("run")).toEqual(printed("mine paint ink paint ink ink\n"));
    expect(modulesIn(folder.build())).toEqual([
      "Brush.mjs",
      "Inks/Util.mjs",
      "Main.mjs",
      "PaintKit/Util.mjs",
      "Pen.mjs",
      "Util.mjs",
    ]);
  });

  test("keep the plain output path until a second is used", () => {
    const folder = new Folder({ ...namesakes, "src/A.coal": "module A { import namespace Brush }" });
    const wordOf = (file) => folder.evaluate(`console.log((await import("./dist/${file}")).word)`);
    expect(modulesIn(folder.build())).toEqual(["A.mjs", "Brush.mjs", "Util.mjs"]);
    folder.write({ "src/A.coal": "module A { import namespace Pen }" }).build();
    expect(wordOf("Util.mjs")).toBe("ink");
    folder.write({ "src/B.coal": "module B { import namespace Brush }" }).build();
    expect([wordOf("Pen.mjs"), wordOf("PaintKit/Util.mjs")]).toEqual(["ink", "paint"]);
  });

  test("need a prefix, and their types stay apart", () => {
    const folder = new Folder({
      ...namesakes,
      "src/A.coal": "module A { import namespace Util }",
      "src/B.coal":
        "module B { import Inks.Util(Mark) import namespace PaintKit.Util let m : Mark = PaintKit.Util.Mark }",
    });
    expect(folder.diagnostics()).toMatchObject([
      { code: "duplicate", hint: "Say which you mean: `PaintKit.Util` or `Inks.Util`." },
      { code: "type-mismatch", message: expect.stringContaining("PaintKit.Util.Mark") },
    ]);
  });

  test("give way to a module that is declared with the prefixed name", () => {
    const folder = new Folder({
      ...namesakes,
      "src/Inks/Util.coal": wordModule("Inks.Util", '"mine"'),
      "src/Main.coal": mainPrinting(
        "Inks.Util.word +++ Pen.word",
        "import namespace Inks.Util import namespace Pen",
      ),
    });
    expect(folder.coalc("run")).toEqual(printed("mineink\n"));
  });
});

test("a dependency's C sources matter to the module that calls them", () => {
  const modules = { Clock: "module Clock { fun ticks() = #{ticks : unit -> int32}(()) }" };
  const folder = new Folder({
    "coal.json": dependingOn("dice"),
    ...installed("dice", modules, { c_sources: ["clock.c"], build_config: {} }),
    "src/A.coal": "module A {}",
  });
  expect(folder.diagnostics()).toEqual([]);
  folder.write({ "src/A.coal": "module A { import Clock(ticks) }" });
  expect(folder.diagnostics()).toMatchObject([
    { code: "foreign", message: expect.stringMatching(/c_sources.*`dice`/) },
  ]);
  folder.write({ ".coal/packages/dice/aaaa/src/Clock.ffi.mjs": "export const ticks = () => 1;" });
  expect(folder.diagnostics()).toEqual([]);
});

test("only listed modules are looked for in src, a package's too", () => {
  const folder = new Folder({
    "coal.json": { ...dependingOn("inks"), modules: ["A"], source_dirs: ["absent"] },
    ...installed("inks", { Pen: "module Pen {}" }, { modules: ["Pen"], source_dirs: ["."] }),
    "src/A.coal": "module A { import namespace Pen import namespace B }",
    "src/B.coal": "module B {}",
  });
  expect(folder.diagnostics()).toMatchObject([{ message: "There is no module `B`." }]);
});

test("another commit than the locked one is an error, and a damaged lock only a warning", () => {
  const folder = new Folder({
    "coal.json": dependingOn("inks"),
    ...installed("inks", {}),
    ...locking("inks", "bbbb"),
    "src/A.coal": "module A {}",
  });
  expect(folder.diagnostics()).toMatchObject([{ severity: "error", hint: "Run `coalc install`." }]);
  folder.write({ "coal.lock.json": "<<<<<<<" });
  expect(folder.diagnostics()).toMatchObject([{ severity: "warning", file: "coal.lock.json" }]);
});

describe("the language server", () => {
  const open = useEditor();

  test("notices an install", async () => {
    const project = open({ "coal.json": JSON.stringify(dependingOn("inks")), ...locking("inks", "aaaa") });
    const { uri } = await project.edit("src/Main.coal", inModule("Main", "import Pen(word) let w = word"));
    const errors = (isWanted) =>
      project.editor.diagnostics(uri, ({ diagnostics }) =>
        isWanted(diagnostics.filter(({ severity }) => severity === 1)),
      );
    expect(await errors((found) => found.length > 0)).toMatchObject([{ code: "import" }]);
    for (const file of Object.entries(installed("inks", { Pen: wordModule("Pen", '""') })))
      project.write(...file);
    expect(await errors((found) => found.length === 0)).toEqual([]);
  });

  test("follows a prefixed name, and goes on from one package into another", async () => {
    const project = open({
      ...namesakes,
      ...installed(
        "inks",
        { Pen: wordModule("Pen", "Brush.word", "import namespace Brush") },
        dependingOn("paint-kit"),
      ),
    });
    const placeOf = async (answer) => project.show([await answer].flat()[0]);
    expect(await placeOf(project.ask("definition", "import Inks.Util(word) let w = wo‸rd"))).toBe(
      ".coal/packages/inks/aaaa/src/Util.coal:5 word",
    );
    const pen = await project.edit(
      ".coal/packages/inks/aaaa/src/Pen.coal",
      wordModule("Pen", "Brush.wo‸rd", "import namespace Brush"),
    );
    expect(await placeOf(pen.ask("definition"))).toBe(".coal/packages/paint-kit/aaaa/src/Brush.coal:1 word");
  });
});
