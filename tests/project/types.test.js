import fs from "node:fs";
import { checkout, command, eventually, Folder, greeter, printed } from "./support.js";

const shop = {
  "coal.json": { dependencies: { money: "*" } },
  "node_modules/money/coal.json": {},
  "node_modules/money/src/Money.coal": "module Money { type Price = Cents(int32) | Free }",
  "src/Shop/Item.coal": `module Shop.Item(Item(Item), Secret, secret) {
    import Money(Price)
    type Item<a> = Item(a, Price)
    type Secret = Secret(int32)
    let secret = Secret(1)
  }`,
  "src/Main.coal": `module Main {
    import Money(Price(Free))
    import Shop.Item(Item(Item), Secret)
    type Price2 = Twice(Price, Price)
    fun gift(name : a) = Item(name, Free)
    fun default(key : Secret, items : List<Item<string>>) = head(items)
  }`,
};

const consumer = (specifier) => `import { gift, type Price } from "${specifier}";
import * as all from "${specifier}";
import { secret, type Item } from "./src/Shop/Item.coal";
const item: Item<string> = gift("book");
const price: Price = item._1;
all.Twice(price, { tag: "Cents", _0: 1 });
// @ts-expect-error
all.Twice(price, secret);
// @ts-expect-error
const wrong: Item<number> = gift("book");
`;

test("TypeScript knows the types of direct imports, and of bundles that stand alone", () => {
  const folder = new Folder({
    ...shop,
    "package.json": { type: "module" },
    "direct.mts": consumer("./src/Main.coal"),
    "esm.mts": consumer("./dist/bundle.mjs"),
    "cjs.cts": consumer("./dist/bundle.cjs"),
  });
  expect(folder.coalc("types")).toEqual(printed(""));
  folder.build("--bundle").build("--bundle", "--format", "cjs");
  expect(folder.read("dist/bundle.d.mts")).not.toContain("import ");
  expect(folder.list("node_modules")).toEqual(["money/coal.json", "money/src/Money.coal"]);
  const flags = "--strict --noEmit --allowArbitraryExtensions --module nodenext --lib es2022".split(" ");
  const tsc = `${checkout}/node_modules/typescript/bin/tsc`;
  expect(folder.node(tsc, ...flags, "direct.mts", "esm.mts", "cjs.cts")).toEqual(printed(""));

  expect(folder.coalc("clean")).toEqual(printed(""));
  expect([folder.list("src"), folder.has("dist")]).toEqual([["Main.coal", "Shop/Item.coal"], false]);
});

test("declarations that the user wrote stay", () => {
  const theirs = { "src/A.d.coal.ts": "mine", "src/Gone.d.coal.ts": "mine", "dist/bundle.d.mts": "mine" };
  const folder = new Folder({ ...theirs, "src/A.coal": "module A {}", "src/B.coal": "module B {}" });
  const leftAlone = expect.stringContaining("coalc did not write it");
  expect(folder.coalc("types")).toMatchObject({ status: 1, stderr: leftAlone });
  expect(folder.has("src/B.d.coal.ts")).toBe(true);
  expect(folder.coalc("build", "--bundle", "src/A.coal")).toMatchObject({ status: 0, stderr: leftAlone });
  folder.coalc("clean");
  expect(folder.snapshot()).toMatchObject(theirs);
});

test("types --watch follows edits, and removes the declarations of a source that has gone", async () => {
  const folder = new Folder({ "src/A.coal": "module A { let a = true }", "src/B.coal": "module B {}" });
  const watcher = folder.start(command, "types", "--watch");
  await eventually(() => expect(watcher.output).toContain("Typed 2 modules"));
  folder.write({ "src/A.coal": 'module A { let a = "text" }', "src/B.coal": null });
  await eventually(() => expect(folder.read("src/A.d.coal.ts")).toContain("a: string"));
  await eventually(() => expect(folder.list("src")).toEqual(["A.coal", "A.d.coal.ts"]));
});

test("a bundle that becomes a program loses its declarations, and runs as a command", () => {
  const folder = new Folder({ "src/Main.coal": "module Main { let a = true }" }).build("--bundle");
  expect(folder.read("dist/bundle.mjs")).not.toContain("#!");
  folder.write(greeter("Hi")).build("--bundle");
  expect(folder.list("dist")).toEqual(["bundle.mjs", "bundle.mjs.map"]);
  fs.chmodSync(folder.path("dist/bundle.mjs"), 0o644);
  expect(folder.build("--bundle").exec(folder.path("dist/bundle.mjs"), [])).toEqual(printed("Hi you\n"));
});
