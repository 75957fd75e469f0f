import { formatSource } from "../../compiler/format/format.ts";

export function format(text) {
  const { text: formatted, problems } = formatSource({ path: "M.coal", text });
  expect(problems).toEqual([]);
  return formatted;
}
