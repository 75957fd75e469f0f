import fs from "node:fs";
import path from "node:path";
import { bundle } from "../stdlib/support.js";
import { runNode } from "../support/node.js";
import { checkout } from "../support/places.js";
import { scratchFolder } from "../support/scratch.js";

const folder = path.join(checkout, "examples/csv-report");
const program = bundle(folder);
const report = (contents) => runNode([program, "in.csv"], { cwd: scratchFolder({ "in.csv": contents }) });
const succeeds = (...lines) => ({ status: 0, stdout: `${lines.join("\n")}\n`, stderr: "" });

test("adds up the sample", () => {
  expect(report(fs.readFileSync(path.join(folder, "expenses.csv")))).toEqual(
    succeeds(
      "Rent            1       1250.00",
      "Travel          2        267.40",
      "Groceries       2        145.45",
      "Café            2         12.05",
      "Total           7       1674.90",
    ),
  );
});

test.each([
  ["with a mark and CRLF", '\ufeffCategory,Amount\r\nCafé,"$1,234.50"\r\n,\r\nCAFE\u0301,(0.5)\r\n'],
  ["with semicolons under a title", "sep=;\rMarch;\r\r amount ;category\r1.234,50 €;Café\r-0,50;Café"],
  ["in UTF-16 with tabs", Buffer.from("\ufeffcategory\tamount\nCafé\t1\u00a0235\nCafé\t-1\n", "utf16le")],
  ["with a heading of two lines", 'category,amount,"paid\nby"\nCafé,1235,"5"" cup"\nCafé, "-1" ,5" cup\n'],
  ["under a title that quotes", '"Spring" costs\n"category";"amount"\n"Café";"1234"\n"Café";"0"\n'],
])("reads a file saved %s", (_, contents) => {
  expect(report(contents)).toEqual(succeeds("Café        2       1234.00", "Total       2       1234.00"));
});

test.each([
  ["Tea,lots", 'line 5: "lots" is not an amount such as 12.50'],
  ["Tea,1.234", 'line 5: "1.234" could have thousands or decimals. Write it with two decimals'],
  ["Tea", "line 5: the amount is missing"],
  ["Tea,1,50", "line 5: more fields than headings. Quote a field that holds a separator"],
  ['"Tea,1\nCake,2', "line 5: a quote is never closed, or has text after it"],
  ['"Tea"s,1', "line 5: a quote is never closed, or has text after it"],
  ['"Tea,1\n"Cake",2', "line 5: a quote is never closed, or has text after it"],
  ["Total,1", "line 5: this total would be counted twice. Remove it"],
  ["Café,1", "the file is not Unicode text. Save it as CSV UTF-8"],
])("says what is wrong with %j", (row, message) => {
  const contents = Buffer.from(`category,amount\n"Two\nlines",1\n\n${row}\n`, "latin1");
  expect(report(contents)).toEqual({ status: 1, stdout: "", stderr: `in.csv: ${message}\n` });
});

test("loses no rows to a quote that a heading leaves open", () => {
  expect(report('category,amount,"note\nTea,1\n"Cake",2\nJam,3\n').stderr).toBe(
    "in.csv: line 1: a quote is never closed, or has text after it\n",
  );
});
