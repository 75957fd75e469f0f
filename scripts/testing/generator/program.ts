/** Whole well-typed programs, as a fast-check arbitrary. */
import type fc from "fast-check";
import { pathOfModule } from "../../../compiler/engine/sources.ts";
import { arbitraryOf, type Choices } from "../random.ts";
import { type Code, render, type Replacements, type Slot, slotsOf, wordsOf } from "./code.ts";
import { someRules } from "./expression.ts";
import { Draft, Scope } from "./scope.ts";
import { type Declaration, STANDARD_MODULES, SUPPORT } from "./support.ts";
import { generic, INT32, isClosed, isPlain, same } from "./types.ts";

export interface Generated {
  /** Each uses only earlier ones. */
  readonly declarations: readonly Declaration[];
  /** An action to run, or a value to print. */
  readonly subject: Slot;
  /** The places in `declarations` where a new module starts. */
  readonly cuts: readonly number[];
  readonly exportsAll: boolean;
  readonly replacements: Replacements;
  /** The expression that shrinking tries first. */
  readonly cursor: number;
}

function generate(choices: Choices): Generated {
  const draft = new Draft(choices, someRules(choices));
  const scope = new Scope(draft, choices.between(2, 12));
  const subject = draft.fill(choices.chance(12) ? generic("IO", INT32) : scope.typeWhere(isPlain), scope);
  const declarations = [...SUPPORT, ...draft.declarations];
  const cuts = choices.several(0, 2, () => choices.between(SUPPORT.length, declarations.length));
  return { declarations, subject, cuts, exportsAll: choices.chance(50), replacements: new Map(), cursor: 0 };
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
    const module = ["Main", "Parts.Middle", "Base"][cuts.filter((cut) => index < cut).length];
    kept.unshift({ ...declaration, module, text });
  }
  // The interpreter computes a constant when it is first used, and JavaScript does so on loading.
  const constants = kept.flatMap(({ isEager, items }) => (isEager ? `let _ = ${items[0]} in ` : []));
  const text = `fun main() = ${constants.join("")}${action}`;
  return [...kept, { words: [], items: [], code: subject, module: "Main", text }];
}

export function filesOf(program: Generated): Record<string, string> {
  const all = written(program);
  const files = [...new Set(all.map(({ module }) => module))].map((name) => {
    const body = all.flatMap(({ module, text }) => (module === name ? text : []));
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
      ...imported.map(({ module, items }) => `import ${module}(${items.join(", ")})`),
      ...body,
    ];
    const exports = name === "Main" && !program.exportsAll ? "(main)" : "";
    return [
      pathOfModule(name),
      `module ${name}${exports} {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`,
    ];
  });
  return Object.fromEntries(files) as Record<string, string>;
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

export const programs: fc.Arbitrary<Generated> = arbitraryOf(generate, smaller);
