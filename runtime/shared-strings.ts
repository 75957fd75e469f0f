// Data repeats its short strings, above all the names in JSON. One copy of each leaves the garbage collector far less
// to move. No result depends on what is remembered here: only the time and the memory do.

/** The engine makes a longer slice a view of the whole text, which the table would then keep alive. */
const LONGEST = 12;
/** A power of two. */
const SLOTS = 4096;

const recent = /* @__PURE__ */ new Array<string | undefined>(SLOTS);

export function sharedSlice(text: string, from: number, to: number): string {
  if (to - from > LONGEST) return text.slice(from, to);
  let hash = 0;
  for (let offset = from; offset < to; offset++) hash = (hash * 31 + text.charCodeAt(offset)) & (SLOTS - 1);
  const known = recent[hash];
  if (known?.length === to - from && standsAt(known, text, from)) return known;
  return (recent[hash] = text.slice(from, to));
}

function standsAt(part: string, text: string, from: number): boolean {
  for (let offset = 0; offset < part.length; offset++)
    if (part.charCodeAt(offset) !== text.charCodeAt(from + offset)) return false;
  return true;
}
