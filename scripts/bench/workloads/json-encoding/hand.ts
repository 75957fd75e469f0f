type Value = null | boolean | number | string | Value[] | { readonly members: [string, Value][] };

function encode(value: Value): string {
  if (typeof value === "string") return '"' + value + '"';
  if (value === null || typeof value !== "object") return "" + value;
  if (Array.isArray(value)) {
    let text = "[";
    for (let i = 0; i < value.length; i++) text += i === 0 ? encode(value[i]) : "," + encode(value[i]);
    return text + "]";
  }
  const { members } = value;
  let text = "{";
  for (let i = 0; i < members.length; i++)
    text += (i === 0 ? '"' : ',"') + members[i][0] + '":' + encode(members[i][1]);
  return text + "}";
}

function document(depth: number): Value {
  if (depth === 0) return [1, 20, "leaf", null];
  const child = document(depth - 1);
  return {
    members: [
      ["id", depth * 1001],
      ["name", "branch"],
      ["open", depth % 2 === 0],
      ["children", [child, child, child]],
    ],
  };
}

export const run = (size: number): string => encode(document(size));
