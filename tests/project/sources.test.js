import { command, Folder, greeter, mainPrinting, printed } from "./support.js";

const defining = (name, value, imports = "") =>
  `module ${name} {\n  ${imports}\n  let word : string = ${value}\n}\n`;
const printingWordOf = (name) => mainPrinting("word", `import ${name}(word)`);
const said = ({ code, file, line, message, hint }) => `${code} ${file}:${line} ${message} ${hint ?? ""}`;
const problems = (files, ...args) => new Folder(files).diagnostics(...args).map(said);

describe("finding the project", () => {
  test("the nearest coal.json, from a folder below it", () => {
    const folder = new Folder({
      "coal.json": { source_dirs: ["app", "lib"], out_dir: "out", modules: ["Main"] },
      "app/Main.coal": printingWordOf("Lib"),
      "app/Unlisted.coal": "not Coal",
      "lib/Lib.coal": defining("Lib", '"lib"'),
    });
    expect(folder.exec(process.execPath, [command, "build"], { cwd: "lib" })).toEqual(printed(""));
    expect(folder.list("out").filter((file) => !file.startsWith("_coal/"))).toEqual(
      ["Lib", "Main"].flatMap((name) => [`${name}.d.mts`, `${name}.mjs`, `${name}.mjs.map`]),
    );
  });

  test("a file's module name gives its source folder, and -I adds others", () => {
    const folder = new Folder({
      "my code/é/App/Cli.coal": printingWordOf("Near").replace("Main", "App.Cli"),
      "my code/é/Near.coal": defining("Near", "Far.word", "import namespace Far"),
      "vendor/Far.coal": defining("Far", '"far"'),
    });
    expect(folder.coalc("run", "my code/é/App/Cli.coal", "-I", "vendor")).toEqual(printed("far\n"));
    expect(folder.diagnostics("my code", "vendor")).toEqual([]);
  });

  test("a file outside the source folders uses the project's modules, and hides its Main", () => {
    const demo = mainPrinting('greet("demo")', "import Text.Greet(greet)");
    const folder = new Folder({ "coal.json": {}, ...greeter("Hi"), "demo/Main.coal": demo });
    expect(folder.coalc("run", "demo/Main.coal")).toEqual(printed("Hi demo\n"));
    expect(folder.coalc("run")).toEqual(printed("Hi you\n"));
  });

  test("editors' files, node_modules and nested projects are not sources", () => {
    const junk = {
      ".#A.coal": "?",
      ".git/B.coal": "?",
      "node_modules/x/C.coal": "?",
      "sub/coal.json": {},
      "sub/D.coal": "?",
    };
    expect(problems({ "A.coal": "module A {}", ...junk })).toEqual([]);
  });

  test.each([
    [{}, [], /^config .*no \.coal files/],
    [{ "A.coal": "" }, ["A"], /^config A:1 .*A\.coal/],
    [{ "A.txt": "" }, ["A.txt"], /not a Coal file/],
    [{ "A.coal": "" }, ["-I", "nowhere"], /nowhere does not exist/],
  ])("%j with %j is explained", (files, args, expected) => {
    expect(problems(files, ...args)).toEqual([expect.stringMatching(expected)]);
  });
});

describe("modules", () => {
  test.each([
    [
      "a misspelt import",
      { "Main.coal": printingWordOf("Utlis"), "Utils.coal": defining("Utils", '""') },
      /^import Main.coal:2 .*`Utils`/,
    ],
    ["an import in the wrong case", { "A.coal": "module A { import JSON(parse) }" }, /^import .*`Json`/],
    ["an internal module", { "A.coal": "module A { import Coal.Builtin(power) }" }, /^import .*no module/],
    [
      "a name that is not the path",
      { "Main.coal": printingWordOf("U.Math"), "U/Math.coal": defining("Math", '""') },
      /^import U\/Math.coal:1 .*`U.Math`/,
    ],
    ["a path in the wrong case", { "main.coal": "module Main {}" }, /^import main.coal:1 .*letter case/],
    ["a dotted file name", { "A.B.coal": "module A.B {}" }, /A\/B\.coal/],
    ["a module that imports itself", { "List.coal": "module List { import List(head) }" }, /imports itself/],
    [
      "a legacy code page",
      { "Main.coal": printingWordOf("L"), "L.coal": Buffer.from(defining("L", '"é"'), "latin1") },
      /^encoding L.coal:3 /,
    ],
    [
      "a cycle",
      {
        "A.coal": "module A { import namespace B }",
        "B.coal": "module B { import namespace C }",
        "C.coal": "module C { import namespace A }",
      },
      /^import C.coal:1 .*C -> A -> B -> C/,
    ],
    [
      "one module in two folders",
      { "coal.json": { source_dirs: ["a", "b"] }, "a/M.coal": "module M {}", "b/M.coal": "module M {}" },
      /^duplicate .*a\/M.coal.*b\/M.coal/,
    ],
  ])("%s gives one error", (_, files, expected) => {
    expect(problems(files)).toEqual([expect.stringMatching(expected)]);
  });

  test("a folder argument does not excuse a name that is not the path", () => {
    expect(problems({ "code/Utils/Math.coal": "module Math {}" }, "code")).toEqual([
      expect.stringContaining("`Utils.Math`"),
    ]);
  });

  test("a project's module hides a standard one", () => {
    const folder = new Folder({ "Main.coal": printingWordOf("IO"), "IO.coal": defining("IO", '"mine"') });
    expect(folder.coalc("run")).toEqual(printed("mine\n"));
  });

  test("a chain of 1,000 imports builds and runs", () => {
    const files = {
      "M0.coal": "module M0 { fun f(n : int32) = n }",
      "Main.coal": mainPrinting("show(f(0))", "import M999(f)"),
    };
    for (let i = 1; i < 1000; i++) {
      files[`M${i}.coal`] =
        `module M${i} { import namespace M${i - 1} fun f(n : int32) = M${i - 1}.f(n) + 1 }`;
    }
    expect(new Folder(files).coalc("run")).toEqual(printed("999\n"));
  });
});

describe("coal.json", () => {
  const manifest = '{\n  "name": "café",\n  "source_dirs": ["code"]\n}\n';

  test.each([
    ["a byte-order mark", `\ufeff${manifest}`],
    ["UTF-16", Buffer.from(`\ufeff${manifest}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${manifest}`, "utf16le").swap16()],
    ["CR line ends", manifest.replaceAll("\n", "\r")],
    ["no-break spaces", manifest.replaceAll(" ", "\u00a0")],
    ["a Windows path", manifest.replace("code", ".\\\\code")],
    [
      "keys of the native compiler's",
      manifest.replace("{", '{ "executable_name": "x", "c_sources": [], "license": "MIT",'),
    ],
  ])("may have %s", (_, content) => {
    expect(problems({ "coal.json": content, "code/A.coal": "module A {}" })).toEqual([]);
  });

  test("finds a folder whose accent is written another way, and minds no other that is missing", () => {
    const files = {
      "coal.json": { source_dirs: ["tests", "cafe\u0301"] },
      "caf\u00e9/Main.coal": mainPrinting('"ok"'),
    };
    expect(new Folder(files).coalc("run")).toEqual(printed("ok\n"));
  });

  test.each([
    ['{\n"name": "x",\n}', /^config coal.json:3 .*Remove the comma/],
    ["{\n// note\n}", /^config coal.json:2 .*no comments/],
    ['{\n"name": “x”\n}', /^config coal.json:2 .*straight double quotes/],
    ['{\n"modules": ["A",\n]}', /^config coal.json:3 .*Remove the comma/],
    ['{\n"name": "x"', /ends too early/],
    ["", /ends too early/],
    ["[]", /JSON object/],
    [Buffer.from(manifest, "latin1"), /^encoding coal.json:2 .*UTF-8/],
    ['{\n"source_dirs": "src" }', /^config coal.json:2 .*\["src"\]/],
    ['{\n"sourceDirs": ["src"] }', /^config coal.json:2 .*source_dirs/],
    ['{\n"source_dirs": ["scr"] }', /scr does not exist/],
    ['{\n"modules": ["Mian"] }', /^config coal.json:2 .*`Main`/],
    ['{\n"entry_point": "main" }', /Main\.main/],
    ['{\n"c_sources": ["x.c"] }', /foreign file/],
    ['{\n"dependencies": { "gone": "*" } }', /^config coal.json:2 .*gone.*npm install/],
  ])("%j is explained", (content, expected) => {
    expect(problems({ "coal.json": content, "src/Main.coal": "module Main {}" })).toEqual([
      expect.stringMatching(expected),
    ]);
  });
});

describe("packages", () => {
  const library = (folder, modules, manifest = {}) => ({
    [`${folder}/coal.json`]: manifest,
    ...Object.fromEntries(
      Object.entries(modules).map(([name, text]) => [`${folder}/src/${name}.coal`, text]),
    ),
  });
  const app = (...names) => ({
    "coal.json": { dependencies: Object.fromEntries(names.map((name) => [name, { version: "*" }])) },
    "src/Main.coal": printingWordOf("One"),
  });

  test("come from node_modules or the native tool's folder, with their own dependencies", () => {
    const folder = new Folder({
      ...app("@scope/one"),
      ...library(
        "node_modules/@scope/one",
        { One: defining("One", "Two.word", "import namespace Two"), Main: "module Main {}" },
        { dependencies: { two: "*" } },
      ),
      ...library(".coal/packages/two/abc", { Two: defining("Two", '"abc"') }),
    });
    expect(folder.coalc("run")).toEqual(printed("abc\n"));
    folder.write(library(".coal/packages/two/def", { Two: defining("Two", '"def"') }));
    expect(folder.diagnostics()[0].message).toContain("abc, def");
    folder.write({ "coal.lock.json": { packages: { two: { commit: "def" } } } });
    expect(folder.coalc("run")).toEqual(printed("def\n"));
  });

  test("two that define one module are both named", () => {
    const modules = { One: defining("One", '""') };
    const files = {
      ...app("left", "right"),
      ...library("node_modules/left", modules),
      ...library("node_modules/right", modules),
    };
    expect(problems(files)).toEqual([expect.stringMatching(/^duplicate src\/Main.coal:2 .*`left`.*`right`/)]);
  });

  test("keep a standard module that the project hides", () => {
    const folder = new Folder({
      ...app("one"),
      "src/String.coal": "module String {}",
      ...library("node_modules/one", { One: defining("One", 'reverse("ab")', "import String(reverse)") }),
    });
    expect(folder.build().coalc("run")).toEqual(printed("ba\n"));
  });
});
