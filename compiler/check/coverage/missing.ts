/** Writes the values that no clause matches as Coal patterns. */
import type { MissingClauses } from "../../diagnostics/remedy.ts";
import { isCapitalised } from "../../resolve/scope.ts";
import type { GlobalId } from "../../resolve/symbols.ts";
import type { Case } from "./cases.ts";
import { CONS, listShape, NIL, type ValuePlace } from "./tests.ts";
import type { Path } from "./usefulness.ts";

type Choices = ReadonlyMap<ValuePlace, Case>;

/** How a constructor of the type is to be written. */
type Spelling = (name: string, type: GlobalId) => string;

/** Past this, an example number reads better than a tower of `Succ`. */
const MAX_SUCCESSORS = 3n;

function show(place: ValuePlace | undefined, choices: Choices, spell: Spelling): string {
  if (place === undefined) return "_";
  const chosen = choices.get(place);
  if (chosen?.kind === "nat") {
    if (chosen.high !== null || chosen.low > MAX_SUCCESSORS)
      return chosen.low === 0n ? "Zero" : String(chosen.low);
    return "Succ(".repeat(Number(chosen.low)) + "_" + ")".repeat(Number(chosen.low));
  }
  if (chosen?.kind === "constructor") {
    if (chosen.type === listShape) return showList(place, choices, spell);
    const { name, arity } = chosen.type.constructors[chosen.index];
    const fields = Array.from({ length: arity }, (_, index) =>
      show(place.field(chosen.index, index), choices, spell),
    );
    const written = spell(name, chosen.type.id);
    return arity === 0 ? written : `${written}(${fields.join(", ")})`;
  }
  if (place.structure?.kind === "tuple") {
    const items = showItems(place, choices, spell);
    return items.every((item) => item === "_") ? "_" : `(${items.join(", ")})`;
  }
  if (place.structure === null) return "_";
  const fields: string[] = [];
  for (const [label, part] of place.parts) {
    const value = show(part, choices, spell);
    if (value !== "_") fields.push(`${label} = ${value}`);
  }
  return fields.length === 0 ? "_" : `{ ${fields.join(", ")} | _ }`;
}

function showItems(place: ValuePlace, choices: Choices, spell: Spelling): string[] {
  const length = place.structure?.kind === "tuple" ? place.structure.size : 0;
  return Array.from({ length }, (_, index) => show(place.parts.get(String(index)), choices, spell));
}

function showList(first: ValuePlace, choices: Choices, spell: Spelling): string {
  const items: string[] = [];
  for (let place = first; ; place = place.field(CONS, 1)) {
    const chosen = choices.get(place);
    if (chosen?.kind !== "constructor")
      return [...items.map((item) => (item.endsWith(":: _") ? `(${item})` : item)), "_"].join(" :: ");
    if (chosen.index === NIL) return `[${items.join(", ")}]`;
    items.push(show(place.field(CONS, 0), choices, spell));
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
export function showMissing(
  root: ValuePlace,
  paths: readonly (Path | null)[],
  count: number,
  spell: Spelling = (name) => name,
): string[] {
  const patterns = new Set<string>();
  for (const path of paths)
    for (const choices of choicesOn(path, count))
      patterns.add(showItems(root, choices, spell).join(", ") || "_");
  return [...patterns].slice(0, count);
}

/** The clauses for a fix to add. If there are `count` of them, more may be missing. */
export function missingClauses(
  root: ValuePlace,
  paths: readonly (Path | null)[],
  count: number,
): MissingClauses {
  const constructors: { name: string; type: GlobalId }[] = [];
  const patterns = showMissing(root, paths, count, (name, type) => {
    if (!isCapitalised(name)) return name;
    const index = constructors.findIndex((other) => other.name === name && other.type === type);
    return `#${index === -1 ? constructors.push({ name, type }) - 1 : index}`;
  });
  return { patterns, constructors, isPartial: patterns.length === count || paths.length >= count };
}
