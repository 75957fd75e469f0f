import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { buildCoal, buildRescript } from "../build-workloads.ts";
import { geometricMean } from "../measure.ts";
import { CHECKOUT, COALC, writeFiles } from "../places.ts";
import { node } from "../processes.ts";
import { grouped, printColumns, printHeading, printRow, ratio } from "../report.ts";
import type { Settings } from "./section.ts";

const LIBRARY = `module Library {
  type alias Item = { name : string, price : nat, quantity : nat }
  type Delivery = Pickup | Post(string)
  fun is_even(n : int32) : bool = n % 2 == 0
  fun greet(greeting : string, name : string) : string = greeting +++ ", " +++ name
  fun subtotal(item : Item) : nat = item.price * item.quantity
  fun total(items : List<Item>) : nat = sum(map(subtotal, items))
  fun ordered(items : List<Item>) : List<Item> = filter(fn(item) => item.quantity > 0, items)
  fun one_more(item : Item) : Item = item{ quantity = item.quantity + 1 }
  fun postage(delivery : Delivery) : nat = match(delivery) { | Pickup => 0 | Post(_) => 490 }
}`;

const LIBRARY_EXPORTS = [
  ["a number", "is_even"],
  ["two strings", "greet"],
  ["a record", "subtotal"],
  ["a list of records", "total"],
  ["a list of records, and gives one", "ordered"],
  ["a record, and gives one", "one_more"],
  ["a data value", "postage"],
];

/** The bytes that a page would load to use one export of the module. */
function shippedSize(file: string, exported: string): number {
  const { outputFiles } = buildSync({
    stdin: { contents: `export { ${exported} } from ${JSON.stringify(file)};`, resolveDir: CHECKOUT },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

function measureBundles({ workloads, folder }: Settings): void {
  const coal = buildCoal(workloads, folder);
  const rescript = buildRescript(workloads, folder);

  printHeading(
    "Size of bundles",
    "Bytes of each workload's `run` with all that it needs, minified and gzipped. " +
      "Unchecked leaves out the checks on calls from JavaScript, which ReScript does not make.",
  );
  printColumns("Workload", "Coal", "Unchecked", "ReScript", "Coal / ReScript", "Unchecked / ReScript");
  const ratios = workloads.map((workload) => {
    const own = ["run", "$run"].map((exported) => shippedSize(coal(workload), exported));
    const peer = shippedSize(rescript(workload), "run");
    const against = own.map((size) => size / peer);
    printRow(workload.name, ...[...own, peer].map(grouped), ...against.map(ratio));
    return against;
  });
  const means = [0, 1].map((side) => `**${ratio(geometricMean(ratios.map((row) => row[side])))}**`);
  printRow("**Geometric mean**", "", "", "", ...means);
}

function measureLibraries({ folder }: Settings): void {
  writeFiles(folder, [["Library.coal", LIBRARY]]);
  node([COALC, "build", "Library.coal", "--out-dir", "library", "--no-cache"], { cwd: folder });
  const file = path.join(folder, "library/Library.mjs");

  printHeading(
    "Size of a small library",
    "Bytes of one export with all that it needs, minified and gzipped.",
  );
  printColumns("The export takes", "Coal", "Unchecked");
  for (const [label, name] of LIBRARY_EXPORTS)
    printRow(label, grouped(shippedSize(file, name)), grouped(shippedSize(file, `$${name}`)));
}

function measureModules({ folder }: Settings): void {
  printHeading(
    "Size of modules",
    "Bytes of the examples' modules, and of what `coalc build` writes for them.",
  );
  printColumns("Module", "Source", "Output", "Ratio");
  const examples = path.join(CHECKOUT, "examples");
  for (const example of fs.readdirSync(examples)) {
    const project = path.join(examples, example);
    if (!fs.existsSync(path.join(project, "coal.json"))) continue;
    const outDir = path.join(folder, example);
    node([COALC, "build", "--out-dir", outDir, "--no-cache"], { cwd: project });
    const files = fs.readdirSync(path.join(project, "src"), { recursive: true, encoding: "utf8" });
    for (const file of files.filter((name) => name.endsWith(".coal")).sort()) {
      const source = fs.statSync(path.join(project, "src", file)).size;
      const output = fs.statSync(path.join(outDir, file.replace(/coal$/, "mjs"))).size;
      printRow(path.join(example, file), grouped(source), grouped(output), ratio(output / source));
    }
  }
}

export function measureSize(settings: Settings): void {
  measureModules(settings);
  measureLibraries(settings);
  measureBundles(settings);
}
