/** Core as text, for the bodies that other modules inline or specialise. */
import type { Block, Expression, Local, Primitive } from "./ir.ts";
import { literal, local } from "./make.ts";

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** These fields hold plain data that many nodes share, so each value is stored once. */
const SHARED_FIELDS = new Set(["shape", "of", "dictionaries", "target", "place", "labels"]);

/** JSON has no bigint, `undefined`, NaN, infinity or -0. */
function encodeLiteral(value: Primitive): string {
  if (typeof value === "number") return `n${Object.is(value, -0) ? "-0" : value}`;
  if (typeof value === "string") return `s${value}`;
  return typeof value === "bigint" ? `b${value}` : String(value);
}

function decodeLiteral(text: string): Primitive {
  const rest = text.slice(1);
  if (text[0] === "n") return Number(rest);
  if (text[0] === "s") return rest;
  if (text[0] === "b") return BigInt(rest);
  return text === "undefined" ? undefined : text === "true";
}

/** A local becomes its number, and a literal a string. Other numbers and strings are only ever fields. */
export function encode(block: Block): string {
  const locals = new Map<Local, number>();
  const shared = new Map<string, number>();
  const intern = <Item>(table: Map<Item, number>, item: Item): number => {
    if (!table.has(item)) table.set(item, table.size);
    return table.get(item) as number;
  };
  const node = (value: object): Json => {
    if (Array.isArray(value)) return value.map(node);
    const expression = value as Expression;
    if (expression.kind === "local") return intern(locals, expression);
    if (expression.kind === "literal") return encodeLiteral(expression.value);
    const fields: { [key: string]: Json } = {};
    for (const key in value) {
      const field = (value as typeof fields)[key];
      if (SHARED_FIELDS.has(key)) fields[key] = intern(shared, JSON.stringify(field));
      else if (typeof field === "object" && field !== null) fields[key] = [node(field)];
      else fields[key] = field;
    }
    return fields;
  };
  const root = JSON.stringify(node(block));
  return `[${JSON.stringify([...locals.keys()].map(({ name, labels }) => (labels ? [name, ...labels] : name)))},[${[...shared.keys()].join()}],${root}]`;
}

export function decode(text: string): Block {
  const [names, shared, root] = JSON.parse(text) as [(string | string[])[], Json[], Json];
  const locals = names.map((name) =>
    typeof name === "string" ? local(name) : local(name[0], name.slice(1)),
  );
  const node = (value: Json): unknown => {
    if (typeof value === "number") return locals[value];
    if (typeof value === "string") return literal(decodeLiteral(value));
    if (Array.isArray(value)) return value.map(node);
    const fields = value as { [key: string]: unknown };
    for (const key in fields) {
      const field = fields[key];
      if (SHARED_FIELDS.has(key)) fields[key] = shared[field as number];
      else if (Array.isArray(field)) fields[key] = node(field[0]);
    }
    return fields;
  };
  return node(root) as Block;
}
