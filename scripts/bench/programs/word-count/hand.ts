import fs from "node:fs";

const counts = new Map<string, number>();
for (const written of fs.readFileSync(0, "utf8").toLowerCase().split(/\s+/)) {
  const word = written.replace(/[^a-z]/g, "");
  if (word !== "") counts.set(word, (counts.get(word) ?? 0) + 1);
}
console.log(counts.size);
const ranked = [...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
for (const [word, times] of ranked.slice(0, 20)) console.log(`${word} ${times}`);
