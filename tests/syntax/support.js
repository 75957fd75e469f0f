import { parseModule } from "../../compiler/syntax/parse.ts";

export const parseText = (text) => parseModule({ path: "M.coal", text });

export const parseBody = (body) => parseText(`module M {\n${body}\n}\n`);

export function definitionsOf(body) {
  const { module, problems } = parseBody(body);
  expect(problems).toEqual([]);
  return module.definitions;
}

/** A tree on one line: a node is `(kind parts...)`, an array is in brackets, and spans and nulls are left out. */
export function outline(node) {
  if (typeof node !== "object") return String(node);
  if (Array.isArray(node)) return `[${node.map(outline).join(" ")}]`;
  if ("text" in node) return node.qualifier ? `${node.qualifier}/${node.text}` : node.text;
  if (node.kind === "wildcard") return "_";
  if (node.kind === "literal") return showLiteral(node.literal);
  if (node.kind === "operators") {
    const parts = node.operands.map(
      (operand, index) => (index ? `${node.operators[index - 1].name} ` : "") + outline(operand),
    );
    return `(${parts.join(" ")})`;
  }
  if (["variable", "constructor", "named"].includes(node.kind) && !node.arguments?.length)
    return outline(node.name);
  const parts = Object.entries(node)
    .filter(([key, part]) => key !== "span" && part !== null && part !== false && part.length !== 0)
    .map(([key, part]) => (part === true ? key : outline(part)));
  return parts.length === 1 && node.kind === undefined ? parts[0] : `(${parts.join(" ")})`;
}

function showLiteral({ kind, value, magnitude, negative, floatSuffix, codePoint }) {
  if (kind === "integer") return `${negative ? "-" : ""}${magnitude}`;
  if (kind === "decimal") return `${Object.is(value, -0) ? "-0" : value}${floatSuffix ? "f" : "d"}`;
  if (kind === "char") return `#${codePoint}`;
  return kind === "unit" ? "()" : JSON.stringify(value);
}

export const markSpan = (text, { start, end }) =>
  `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`;
