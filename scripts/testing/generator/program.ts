/** Whole well-typed programs, as a fast-check arbitrary. */
import type fc from "fast-check";
import { pathOfModule } from "../../../compiler/engine/sources.ts";
import { foreignFileOf } from "../compile.ts";
import { arbitraryOf, type Choices } from "../random.ts";
import { type Code, render, type Replacements, type Slot, slotsOf, wordsOf } from "./code.ts";
import { doubtfulProgram } from "./doubtful.ts";
import { someRules } from "./expression.ts";
import { Draft, Scope } from "./scope.ts";
import { type Declaration, STANDARD_MODULES, SUPPORT } from "./support.ts";
import { generic, INT32, isClosed, isPlain, same, STRING } from "./types.ts";

export interface Generated {
  /** Each uses only earlier ones. */
  readonly declarations: readonly Declaration[];
  /** An action to run, or a value to print. */
  readonly subject: Slot;
  /** The places in `declarations` where a new module starts. */
  readonly cuts: readonly number[];
  readonly exportsAll: boolean;
  /** Whether each module lists its definitions last to first. */
  readonly isReversed: boolean;
  /** The code of an error that the program may fairly get. */
  readonly doubt: string | null;
  readonly replacements: Replacements;
  /** The expression that shrinking tries first. */
  readonly cursor: number;
}

/** Each may import the later ones. */
const MODULES = ["Main", "Parts.Upper", "Parts.Lower", "Base"];

function anyProgram(choices: Choices): Generated {
  const draft = new Draft(choices, someRules(choices));
  const scope = new Scope(draft, choices.between(1, 7));
  const doubtful = choices.chance(2) ? doubtfulProgram(scope) : null;
  // A string shows any value as it is, with no code to convert it.
  const type = choices.pick([
    generic("IO", INT32),
    STRING,
    STRING,
    ...choices.several(4, 4, () => scope.typeWhere(isPlain)),
  ]);
  const subject = doubtful ? scope.slot(STRING, doubtful.value) : draft.fill(type, scope);
  const declarations = [...SUPPORT, ...draft.declarations];
  return {
    declarations,
    subject,
    cuts: choices.several(0, MODULES.length - 1, () => choices.between(SUPPORT.length, declarations.length)),
    exportsAll: choices.chance(50),
    isReversed: choices.chance(30),
    doubt: doubtful?.doubt ?? null,
    replacements: new Map(),
    cursor: 0,
  };
}

interface Written extends Declaration {
  readonly module: string;
  readonly text: string;
}

/** `main`, and the declarations that it needs. */
function written({ declarations, subject, cuts, replacements }: Generated): Written[] {
  const value = render(subject, replacements);
  const action = subject.type.kind === "IO" ? `bind(${value}, println)` : `println(${value})`;
  const needed = wordsOf(action);
  const kept: Written[] = [];
  for (const [index, declaration] of [...declarations.entries()].reverse()) {
    if (!declaration.words.some((word) => needed.has(word))) continue;
    const text = render(declaration.code, replacements);
    for (const word of wordsOf(text)) needed.add(word);
    const module = MODULES[cuts.filter((cut) => index < cut).length];
    kept.unshift({ ...declaration, module, text });
  }
  return [...kept, { words: [], items: [], code: subject, module: "Main", text: `fun main() = ${action}` }];
}

function moduleText(name: string, all: readonly Written[], { exportsAll, isReversed }: Generated): string {
  const body = all.flatMap(({ module, text }) => (module === name ? `${text};` : []));
  const words = [...wordsOf(body.join("\n"))];
  const namespaces = new Set(words.map((word) => word.slice(0, word.lastIndexOf("."))));
  const earlier = all.slice(
    0,
    all.findIndex(({ module }) => module === name),
  );
  const imported = earlier.filter((other) => other.words.some((word) => words.includes(word)));
  const lines = [
    ...STANDARD_MODULES.filter((module) => namespaces.has(module)).map(
      (module) => `import namespace ${module}`,
    ),
    ...imported.map(({ module, items }) =>
      items.length > 0 ? `import ${module}(${items.join(", ")})` : `import namespace ${module}`,
    ),
    ...(isReversed ? body.toReversed() : body),
  ];
  const exports = name === "Main" && !exportsAll ? "(main)" : "";
  return `module ${name}${exports} {\n${[...new Set(lines)].map((line) => `  ${line}\n`).join("")}}\n`;
}

export function filesOf(program: Generated): Record<string, string> {
  const all = written(program);
  const files: Record<string, string> = {};
  for (const name of new Set(all.map(({ module }) => module))) {
    const path = pathOfModule(name);
    files[path] = moduleText(name, all, program);
    const foreign = all.flatMap((declaration) => (declaration.module === name && declaration.foreign) || []);
    const exports = foreign.map(
      (one, index) => `const js${index} = ${one.value};\nexport { js${index} as ${one.name} };\n`,
    );
    if (exports.length > 0) files[foreignFileOf(path)] = exports.join("");
  }
  return files;
}

/** Prints only a part, or swaps an expression for the simplest of its type or for a part of itself. */
function* smaller(program: Generated): Generator<Generated> {
  const { subject, replacements } = program;
  const textOf = (piece: Code): string => render(piece, replacements);
  const fitsIn = (slot: Slot, locals: readonly string[]): boolean => {
    const words = wordsOf(textOf(slot));
    return slot.locals.every((name) => locals.includes(name) || !words.has(name));
  };
  const slots = written(program)
    .toReversed()
    .flatMap(({ code }) => [...slotsOf(code, replacements)]);
  if (program.cuts.length > 0) yield { ...program, cuts: [] };
  // Going on from the last success saves trying again all that failed before it.
  for (const step of slots.keys()) {
    const cursor = (program.cursor + step) % slots.length;
    const slot = slots[cursor];
    const parts = [...slotsOf(slot, replacements)].filter(
      (part) => same(part.type, slot.type) && fitsIn(part, slot.locals),
    );
    for (const candidate of [slot.simplest(), ...parts.slice(1, 4)]) {
      if (textOf(candidate).length >= textOf(slot).length) continue;
      yield { ...program, cursor, replacements: new Map([...replacements, [slot, candidate]]) };
    }
    const isPrintable = isPlain(slot.type) && isClosed(slot.type) && fitsIn(slot, []);
    if (isPrintable && slot !== subject && textOf(slot).length > 80)
      yield { ...program, cursor: 0, subject: slot };
  }
}

/** Small programs find more faults in a given time. The sizes are in characters. */
function generate(choices: Choices): Generated {
  const largest = choices.chance(10) ? 5000 : 1500;
  for (;;) {
    const program = anyProgram(choices);
    const size = written(program).reduce((sum, { text }) => sum + text.length, 0);
    if (size >= 120 && size <= largest) return program;
  }
}

export const programs: fc.Arbitrary<Generated> = arbitraryOf(generate, smaller);
