import { compileModule } from "../../compiler/pipeline/compile-module.ts";
import { compileAll, diagnosticsOf, engineFor, fileOf, sourcesOf } from "./support.js";

const base = (used = "n + 1", rest = "fun other(n : int32) = n") =>
  `module Base {\n  type Shape = Dot\n  fun used(n : int32) : int32 = ${used}\n  ${rest}\n}`;

const chain = {
  Base: base(),
  Middle: "module Middle { import Base(used) fun twice(n) = used(used(n)) }",
  Top: "module Top { import Middle(twice) let four = twice(2) }",
};

function edit(engine, name, text, mode) {
  engine.overlay(fileOf(name), text);
  return compileAll(engine, mode);
}

describe("unsaved text", () => {
  test("hides the saved text until it is dropped", () => {
    const engine = engineFor(chain);
    const [diagnostic] = edit(engine, "Base", base("true").replaceAll("\n", "\r\n")).diagnostics();
    expect(diagnostic.file).toEqual(fileOf("Base"));
    expect(diagnostic.source.text.slice(diagnostic.span.start, diagnostic.span.end)).toBe("true");
    engine.dropOverlay("Base.coal");
    expect(diagnosticsOf(compileAll(engine))).toEqual([]);
  });

  test("may be a module that is not saved at all, and outlasts a change of the sources", () => {
    const engine = engineFor({ Top: chain.Top });
    expect(diagnosticsOf(compileAll(engine))).toMatchObject([{ code: "import" }]);
    engine.overlay(fileOf("Middle"), chain.Middle);
    engine.setSources(sourcesOf({ Top: chain.Top, Base: chain.Base }));
    const compilation = engine.check([fileOf("Top")]);
    expect([diagnosticsOf(compilation), [...compilation.modules.keys()]]).toEqual([
      [],
      ["Base", "Middle", "Top"],
    ]);
  });
});

test("a file is read once, and again when it is said to have changed", () => {
  const sources = sourcesOf(chain);
  const reads = [];
  const read = (file) => {
    reads.push(file.name);
    return sources.read(file);
  };
  const engine = engineFor({}, { sources: { ...sources, read } });
  compileAll(engine);
  compileAll(engine);
  engine.fileChanged("Middle.coal");
  expect(compileAll(engine).compiled).toEqual([]);
  expect(reads).toEqual(["Base", "Middle", "Top", "Middle"]);
});

describe.each(["check", "library"])("in %s mode, importers are left alone after", (mode) => {
  test.each([
    ["a type error in an annotated function that they use", base("true")],
    ["a type error in a function that they do not use", base(undefined, "fun other(n) = n + true")],
    ["a syntax error in a function that they do not use", base(undefined, "fun other(n) = (n +")],
    ["a half-written new function", base(undefined, "fun other(n : int32) = n\n  fun ne")],
  ])("%s, and after it is mended", (_, broken) => {
    const engine = engineFor(chain);
    expect(compileAll(engine, mode).compiled).toEqual(["Base", "Middle", "Top"]);
    const failed = edit(engine, "Base", broken, mode);
    expect(failed.compiled).toEqual(["Base"]);
    expect(new Set(diagnosticsOf(failed).map(({ file }) => file))).toEqual(new Set(["Base.coal"]));
    expect([failed.modules.get("Top").failed, failed.interfaceOf("Top").isComplete]).toEqual([true, false]);
    const mended = edit(engine, "Base", chain.Base, mode);
    expect([mended.compiled, mended.modules.get("Top").failed]).toEqual([["Base"], false]);
  });
});

test("an importer is checked again when a type that it uses changes", () => {
  const engine = engineFor(chain);
  compileAll(engine);
  const compilation = edit(engine, "Base", "module Base { type Shape = Dot fun used(n : bool) = n }");
  expect(compilation.compiled).toEqual(["Base", "Middle", "Top"]);
  expect(diagnosticsOf(compilation)).toMatchObject([{ file: "Top.coal" }]);
});

test("a value that is passed on is followed to its definition, and a namesake is not taken for it", () => {
  const engine = engineFor({
    Base: "module Base { let word = true }",
    Hub: "module Hub(word) { import Base(word) }",
    User: "module User { import namespace Hub let copy : bool = Hub.word }",
    Other: "module Other { import namespace Base let word = () }",
  });
  expect(diagnosticsOf(compileAll(engine))).toEqual([]);
  const compilation = edit(engine, "Base", 'module Base { let word = "yes" }');
  expect(compilation.compiled).toEqual(["Base", "Hub", "User"]);
  expect(diagnosticsOf(compilation)).toMatchObject([{ file: "User.coal", code: "type-mismatch" }]);
});

test.each([
  ["type T = X | Y(int32) |", "type T = X | Z(int32) |", "Y(1)"],
  ["type T = X |\nlet one = 1", "type T = X |\nlet two = 1", "one"],
])("the import of a broken type depends on every export: %j", (before, after, use) => {
  const User = `module User { import Base(T) let used = ${use} }`;
  const engine = engineFor({ Base: `module Base { ${before} }`, User });
  expect(diagnosticsOf(compileAll(engine))).toMatchObject([{ file: "Base.coal" }]);
  expect(diagnosticsOf(edit(engine, "Base", `module Base { ${after} }`))).toMatchObject([
    { file: "Base.coal" },
    { file: "User.coal", code: "unknown-name" },
  ]);
});

test("a doc comment is no reason to check importers again", () => {
  const engine = engineFor(chain);
  compileAll(engine);
  const compilation = edit(engine, "Base", chain.Base.replace("fun used", "/// Adds one.\n  fun used"));
  expect(compilation.compiled).toEqual(["Base"]);
  expect(compilation.interfaceOf("Base").values[0].doc).toBe("Adds one.");
});

test("a module with errors still has types and names, and checking emits nothing", () => {
  const compilation = compileAll(engineFor({ ...chain, Base: base("true") }));
  const [twice] = compilation.interfaceOf("Middle").values;
  expect(twice).toMatchObject({
    id: "Middle/twice",
    scheme: { type: { result: { id: "coal:Coal.Builtin/int32" } } },
  });
  expect(compileAll(engineFor(chain)).artifactOf("Top")).toMatchObject({ problems: [], output: null });
});

test("a fault in a phase is a result, and is not remembered", () => {
  const bug = new Error("a fault");
  let isFaulty = true;
  const faulty = (request) => {
    if (isFaulty && request.id === "Middle") throw bug;
    return compileModule(request);
  };
  const engine = engineFor(chain, { compileModule: faulty });
  const compilation = compileAll(engine);
  expect(compilation.bugs).toEqual([bug]);
  expect([...compilation.modules.values()].map(({ failed }) => failed)).toEqual([false, true, true]);
  isFaulty = false;
  expect(compileAll(engine)).toMatchObject({ bugs: [], compiled: ["Middle", "Top"] });
});

test.each(["Middle", "coal:List"])("gives what it takes to go through %s again", (id) => {
  const compilation = compileAll(engineFor(chain));
  const again = compileModule({ ...compilation.inputOf(id), layout: null, boundary: false });
  expect(again.problems).toEqual([]);
  expect(JSON.stringify(again.interface)).toBe(JSON.stringify(compilation.interfaceOf(id)));
});
