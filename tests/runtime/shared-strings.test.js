import fc from "fast-check";
import { sharedSlice } from "../../runtime/shared-strings.ts";

test("a shared slice is the slice, whatever was asked for before", () => {
  // "Aa" and "BB" have one hash, as do units 4096 apart.
  const texts = fc.string({ unit: fc.constantFrom("Aa", "BB", "A", "\u1041", "🦊"), maxLength: 12 });
  fc.assert(
    fc.property(texts, texts, texts, (before, part, after) => {
      expect(sharedSlice(before + part + after, before.length, before.length + part.length)).toBe(part);
    }),
    { seed: 3, numRuns: 3000 },
  );
});
