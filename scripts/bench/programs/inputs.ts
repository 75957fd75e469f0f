/** What the whole programs read. Each text depends only on its size. */
import { seededRandom } from "../random.ts";

/** Pieces, until they have this many characters between them. */
function piecesFor(size: number, piece: (index: number) => string): string[] {
  const pieces: string[] = [];
  for (let length = 0; length < size; length += pieces[pieces.length - 1].length + 1)
    pieces.push(piece(pieces.length));
  return pieces;
}

const SYLLABLES = "an be cor di el fa gun hi is jo ka le mo nu or pe qui ro sta the".split(" ");
const REGIONS = ["North", "South", "East", "West", "Central", "Islands", "Overseas"];

/** A different word for each number, and a short one for a small number. */
const wordFor = (number: number): string =>
  [...number.toString(SYLLABLES.length)].map((digit) => SYLLABLES[parseInt(digit, 36)]).join("");

export function salesTable(size: number): string {
  const below = seededRandom();
  const rows = piecesFor(size, (id) => {
    const name = wordFor(below(5000));
    const customer = below(5) === 0 ? `"${name}, ""${wordFor(below(400))}"" and sons"` : name;
    const price = (below(10_000) / 100).toFixed(2);
    return [
      id,
      customer,
      REGIONS[below(REGIONS.length)],
      wordFor(20 + below(40)),
      1 + below(20),
      price,
    ].join();
  });
  return `id,customer,region,product,units,price\n${rows.join("\n")}\n`;
}

export function grid(side: number): string {
  const below = seededRandom();
  const line = (): string => Array.from({ length: side }, () => 1 + below(9)).join("");
  return `${Array.from({ length: side }, line).join("\n")}\n`;
}

export function assignments(size: number): string {
  const below = seededRandom();
  const operand = (depth: number): string => {
    if (depth > 0 && below(4) === 0) return `(${term(depth - 1)})`;
    return below(2) === 0 ? `${below(1000)}` : wordFor(below(200));
  };
  const term = (depth: number): string => {
    let text = operand(depth);
    for (let more = below(4); more >= 0; more--) text += ` ${"+-*"[below(3)]} ${operand(depth)}`;
    return text;
  };
  return `${piecesFor(size, () => `${wordFor(below(200))} = ${term(4)};`).join("\n")}\n`;
}

/** As in real prose, a word's frequency is in inverse proportion to its rank. */
export function prose(size: number): string {
  const below = seededRandom();
  const word = (): string => wordFor(Math.floor(30_000 ** (below(1_000_000) / 1_000_000)));
  const sentence = (): string => {
    const words = Array.from({ length: 4 + below(16) }, () => (below(10) === 0 ? `${word()},` : word()));
    const text = words.join(" ");
    return `${text[0].toUpperCase()}${text.slice(1)} ${word()}.`;
  };
  return `${piecesFor(size, sentence).join("\n")}\n`;
}

export function orders(size: number): string {
  const below = seededRandom();
  const item = (): object => ({
    product: wordFor(below(400)),
    units: 1 + below(20),
    price: below(10_000) / 100,
  });
  const order = (id: number): string =>
    JSON.stringify({
      id,
      customer: below(10) === 0 ? `"${wordFor(below(5000))}" and sons` : wordFor(below(5000)),
      paid: below(3) > 0,
      items: Array.from({ length: 1 + below(5) }, item),
    });
  return `[${piecesFor(size, order).join(",\n")}]\n`;
}
