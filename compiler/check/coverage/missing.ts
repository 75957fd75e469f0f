/** Writes the values that no clause matches as Coal patterns. */
import type { Case } from "./cases.ts";
import { CONS, listShape, NIL, type ValuePlace } from "./tests.ts";
import type { Path } from "./usefulness.ts";

type Choices = ReadonlyMap<ValuePlace, Case>;

/** Past this, an example number reads better than a tower of `Succ`. */
const MAX_SUCCESSORS = 3n;

function show(place: ValuePlace | undefined, choices: Choices): string {
  if (place === undefined) return "_";
  const chosen = choices.get(place);
  if (chosen?.kind === "nat") {
    if (chosen.high !== null || chosen.low > MAX_SUCCESSORS)
      return chosen.low === 0n ? "Zero" : String(chosen.low);
    return "Succ(".repeat(Number(chosen.low)) + "_" + ")".repeat(Number(chosen.low));
  }
  if (chosen?.kind === "constructor") {
    if (chosen.type === listShape) return showList(place, choices);
    const { name, arity } = chosen.type.constructors[chosen.index];
    const fields = Array.from({ length: arity }, (_, index) =>
      show(place.field(chosen.index, index), choices),
    );
    return arity === 0 ? name : `${name}(${fields.join(", ")})`;
  }
  if (place.structure?.kind === "tuple") {
    const items = showItems(place, choices);
    return items.every((item) => item === "_") ? "_" : `(${items.join(", ")})`;
  }
  if (place.structure === null) return "_";
  const fields: string[] = [];
  for (const [label, part] of place.parts) {
    const value = show(part, choices);
    if (value !== "_") fields.push(`${label} = ${value}`);
  }
  return fields.length === 0 ? "_" : `{ ${fields.join(", ")} | _ }`;
}

function showItems(place: ValuePlace, choices: Choices): string[] {
  const length = place.structure?.kind === "tuple" ? place.structure.size : 0;
  return Array.from({ length }, (_, index) => show(place.parts.get(String(index)), choices));
}

function showList(first: ValuePlace, choices: Choices): string {
  const items: string[] = [];
  for (let place = first; ; place = place.field(CONS, 1)) {
    const chosen = choices.get(place);
    if (chosen?.kind !== "constructor")
      return [...items.map((item) => (item.endsWith(":: _") ? `(${item})` : item)), "_"].join(" :: ");
    if (chosen.index === NIL) return `[${items.join(", ")}]`;
    items.push(show(place.field(CONS, 0), choices));
  }
}

/** The first few ways to take one case from each step of the path. */
function* choicesOn(path: Path | null, count: number): Generator<Choices> {
  for (let variant = 0; variant < count; variant++) {
    const choices = new Map<ValuePlace, Case>();
    let rest = variant;
    for (let step = path; step !== null; step = step.before) {
      choices.set(step.place, step.cases[rest % step.cases.length]);
      rest = Math.floor(rest / step.cases.length);
    }
    if (rest > 0) return;
    yield choices;
  }
}

/** At most `count` of them. `root` is the tuple of a clause's patterns. */
export function showMissing(root: ValuePlace, paths: readonly (Path | null)[], count: number): string[] {
  const patterns = new Set<string>();
  for (const path of paths)
    for (const choices of choicesOn(path, count)) patterns.add(showItems(root, choices).join(", ") || "_");
  return [...patterns].slice(0, count);
}
