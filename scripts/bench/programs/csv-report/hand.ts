import fs from "node:fs";

function readRows(text: string): string[][] {
  const rows: string[][] = [];
  let row: string[] = [];
  let field = "";
  let mode: "plain" | "quoted" | "afterQuote" = "plain";
  for (let index = 0; index < text.length; index++) {
    const c = text[index];
    if (mode === "quoted") {
      if (c === '"') mode = "afterQuote";
      else field += c;
    } else if (c === '"') {
      if (mode === "afterQuote") field += c;
      mode = "quoted";
    } else if (c === "," || c === "\n") {
      row.push(field);
      field = "";
      mode = "plain";
      if (c === "\n") {
        rows.push(row);
        row = [];
      }
    } else field += c;
  }
  return rows;
}

const totals = new Map<string, { units: number; revenue: number }>();
for (const row of readRows(fs.readFileSync(0, "utf8")).slice(1)) {
  const units = Number(row[4]);
  const price = Number(row[5]);
  if (row.length !== 6 || !Number.isInteger(units) || Number.isNaN(price)) continue;
  const key = `${row[2]} / ${row[3]}`;
  let total = totals.get(key);
  if (!total) totals.set(key, (total = { units: 0, revenue: 0 }));
  total.units += units;
  total.revenue += units * price;
}
for (const [key, { units, revenue }] of [...totals].sort(([a], [b]) => (a < b ? -1 : 1)))
  console.log(`${key}: ${units} for ${revenue.toFixed(2)}`);
