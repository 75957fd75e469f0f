import fs from "node:fs";
import path from "node:path";
import { Folder, mainPrinting, printed } from "./support.js";

test("V8 accepts the bytecode of the command and of the compiler, so each is saved once", () => {
  const folder = new Folder({ "Main.coal": mainPrinting('"one"') });
  const savedAt = () =>
    fs
      .readdirSync(folder.cache, { recursive: true })
      .filter((file) => path.basename(file) === "code")
      .map((file) => fs.statSync(path.join(folder.cache, file)).mtimeMs);
  expect(folder.coalc("run")).toEqual(printed("one\n"));
  const first = savedAt();
  expect(first).toHaveLength(2);
  expect(folder.write({ "Main.coal": mainPrinting('"two"') }).coalc("run")).toEqual(printed("two\n"));
  expect(savedAt()).toEqual(first);
});
