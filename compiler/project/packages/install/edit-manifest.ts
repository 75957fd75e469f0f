/**
 * Changes the dependencies in the text of a valid coal.json, and leaves every other character as it is.
 * jsonc-parser's own `modify` would lay out the neighbouring lines anew, so only its tree is used.
 */
import { applyEdits, getNodeValue, type Node, parseTree } from "jsonc-parser";
import { lineEndOf } from "../../../syntax/decode.ts";
import { withPlainSpaces } from "../../sources/json.ts";

type Fields = Readonly<Record<string, string>>;

const DEPENDENCIES = "dependencies";

export function withDependency(original: string, key: string, fields: Fields): string {
  let text = original;
  const listed = nodeAt(text, [DEPENDENCIES]);
  if (listed?.type !== "object") {
    const names = listed?.type === "array" ? (getNodeValue(listed) as string[]) : [];
    text = withProperty(text, [], DEPENDENCIES, Object.fromEntries(names.map((name) => [name, "*"])));
  }
  if (nodeAt(text, [DEPENDENCIES, key])?.type !== "object")
    return withProperty(text, [DEPENDENCIES], key, fields);
  for (const [name, value] of Object.entries(fields))
    text = withProperty(text, [DEPENDENCIES, key], name, value);
  return text;
}

export function withoutDependency(text: string, key: string): string {
  const holder = nodeAt(text, [DEPENDENCIES]);
  const items = holder?.children ?? [];
  const index = items.findIndex((item) => nameOf(item) === key);
  if (!holder || index === -1) return text;
  const [previous, item, next] = [items[index - 1], items[index], items[index + 1]];
  let span = [holder.offset + 1, endOf(holder) - 1];
  if (next) span = [item.offset, next.offset];
  else if (previous) span = [endOf(previous), endOf(item)];
  // JSON lets a key be written twice.
  return withoutDependency(replaced(text, span[0], span[1], ""), key);
}

function withProperty(text: string, path: readonly string[], name: string, value: unknown): string {
  const holder = nodeAt(text, path)!;
  const existing = nodeAt(text, [...path, name]);
  if (existing)
    return replaced(
      text,
      existing.offset,
      endOf(existing),
      written(text, value, gapBefore(text, existing.parent!)),
    );

  const last = holder.children?.at(-1);
  if (last) {
    const gap = gapBefore(text, last) || " ";
    return replaced(
      text,
      endOf(last),
      endOf(last),
      `,${gap}${JSON.stringify(name)}: ${written(text, value, gap)}`,
    );
  }
  const gap = holder.parent ? gapBefore(text, holder.parent) : lineEndOf(text);
  return replaced(text, holder.offset, endOf(holder), written(text, { [name]: value }, gap));
}

/** A value that follows `gap`: over several lines if its property starts one, and otherwise on one. */
function written(text: string, value: unknown, gap: string): string {
  const indent = /[\r\n]([^\r\n]*)$/.exec(gap)?.[1];
  if (indent === undefined) return JSON.stringify(value, null, 1).replace(/\n */g, " ");
  const step = /[\r\n]([^\S\r\n]+)"/.exec(text)?.[1] ?? "  ";
  return JSON.stringify(value, null, step).replaceAll("\n", lineEndOf(text) + indent);
}

/** Of two properties with one name, the last counts. */
function nodeAt(text: string, path: readonly string[]): Node | undefined {
  let node = parseTree(withPlainSpaces(text));
  for (const name of path) node = node?.children?.findLast((item) => nameOf(item) === name)?.children?.[1];
  return node;
}

/** The white space before a node, from the last line end on. */
const gapBefore = (text: string, node: Node): string =>
  /(\r\n|[\r\n])?[^\S\r\n]*$/.exec(text.slice(0, node.offset))![0];

const nameOf = (item: Node): unknown => (item.type === "property" ? item.children![0] : item).value;

const endOf = (node: Node): number => node.offset + node.length;

const replaced = (text: string, start: number, end: number, content: string): string =>
  applyEdits(text, [{ offset: start, length: end - start, content }]);
