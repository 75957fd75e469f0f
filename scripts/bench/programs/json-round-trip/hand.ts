import fs from "node:fs";

interface Order {
  id: number;
  customer: string;
  paid: boolean;
  items: { product: string; units: number; price: number }[];
}

// The engine's own parser and printer, with no check of the fields' types.
const orders: Order[] = JSON.parse(fs.readFileSync(0, "utf8"));
const totalled = orders.map(({ id, customer, paid, items }) => ({
  id,
  customer,
  paid,
  items: items.map(({ product, units, price }) => ({ product, units, price })),
  total: items.reduce((total, { units, price }) => total + units * price, 0),
}));
console.log(JSON.stringify(totalled));
