import fc from "fast-check";
import { stringBehind, stringCons, stringFront, stringTail } from "../../runtime/string-fronts.ts";

// Strings of one length, some of them equal, so that what is remembered of one is offered for another.
const starts = ["x".repeat(300), "x".repeat(300), `${"x".repeat(299)}y`, "🦊".repeat(150), "x".repeat(255)];
const step = fc.record({
  source: fc.nat(),
  first: fc.constantFrom("x", "y", "🦊", null, null),
  count: fc.nat(4),
});

test("what is remembered never changes a result", () => {
  const property = fc.property(fc.array(step, { maxLength: 60, size: "max" }), (steps) => {
    const texts = [...starts];
    for (const { source, first, count } of steps) {
      const text = texts.at(-1 - (source % starts.length));
      const start = [...text].slice(0, count).join("");
      const front = stringFront(text, count);
      expect([front.startsWith(start), text.startsWith(front)]).toEqual([true, true]);
      expect(stringTail(text)).toBe([...text].slice(1).join(""));
      texts.push(first ? stringCons(first, text) : stringBehind(text, start.length));
      expect(texts.at(-1)).toBe(first ? first + text : text.slice(start.length));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
