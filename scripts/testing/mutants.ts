/** Our own fixtures, damaged by token or by byte, as a fast-check arbitrary. */
import type fc from "fast-check";
import { tokenize } from "../../compiler/syntax/lexer.ts";
import { tokenKinds, type Tokens } from "../../compiler/syntax/tokens.ts";
import { listFixtures, readModules, readOptional } from "./fixtures.ts";
import { arbitraryOf, type Choices } from "./random.ts";

export interface Mutant {
  readonly files: Readonly<Record<string, Buffer>>;
  readonly stdin: string | undefined;
  /** The file that was damaged. */
  readonly path: string;
}

const SPELLINGS = [
  ...tokenKinds.filter((kind) => !/^<\w|…/.test(kind)),
  ...String.raw`_ 0 -1 1e999 0x 99999999999999999999 1.5f "" '' "\u{110000}" /* // \ Zero Succ main a T nat void`.split(
    " ",
  ),
];
const BYTES = [0, 9, 10, 13, 34, 39, 92, 96, 0x7f, 0x80, 0xa0, 0xc2, 0xe2, 0xef, 0xf0, 0xfe, 0xff];

function mutateTokens(text: string, donor: Tokens, choices: Choices): string {
  const { tokens } = tokenize(text);
  const { kinds, starts, ends } = tokens;
  const anywhere = (from: Tokens): number => choices.between(0, from.kinds.length - 1);
  const stretch = (from: Tokens, first: number, most: number): string =>
    from.text.slice(
      from.starts[first],
      from.ends[Math.min(first + choices.between(0, most), from.ends.length - 1)],
    );
  const replace = (first: number, last: number, added: string): string =>
    `${text.slice(0, starts[first])}${added}${text.slice(ends[Math.min(last, ends.length - 1)])}`;
  const at = anywhere(tokens);
  // Swapping like for like keeps the syntax whole, so these reach the checker and what follows it.
  if (choices.chance(60)) {
    const family = (kind: string): string =>
      /^[-+*/%^<>=!&|:]+$/.test(kind) && !/^(=|=>|\||:|->|<-)$/.test(kind) ? "<infix>" : kind;
    const indexes = [...kinds.keys()];
    const target = choices.pick([at, ...indexes.filter((index) => /^<\w/.test(family(kinds[index])))]);
    const alike = indexes.filter((index) => family(kinds[index]) === family(kinds[target]));
    const near = alike.filter((index) => Math.abs(index - target) < 30);
    const spelling = stretch(tokens, choices.pick(choices.chance(70) ? near : alike), 0);
    return replace(target, target, spelling);
  }
  const own = stretch(tokens, at, 0);
  return choices.oneOf(
    () => replace(at, at + choices.pick([0, 0, 1, 2, 8]), ""),
    () => replace(at, at, choices.pick(SPELLINGS)),
    () => replace(at, at, `${choices.pick(SPELLINGS)} ${own}`),
    () => replace(at, at, `${stretch(tokens, at, 6)} ${own}`),
    () => replace(at, at + 1, `${stretch(tokens, Math.min(at + 1, kinds.length - 1), 0)} ${own}`),
    () => replace(at, at, stretch(donor, anywhere(donor), 10)),
    () => {
      const lines = text.split("\n");
      const added = choices.several(0, 1, () => choices.pick(choices.pick([lines, donor.text.split("\n")])));
      return lines
        .toSpliced(
          choices.between(0, lines.length - 1),
          added.length > 0 ? choices.between(0, 1) : 1,
          ...added,
        )
        .join("\n");
    },
  );
}

function mutateBytes(bytes: Buffer, choices: Choices): Buffer {
  const at = choices.between(0, bytes.length);
  const byte = (): number => (choices.chance(30) ? choices.pick(BYTES) : choices.between(32, 126));
  const splice = (removed: number, added: readonly number[]): Buffer =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + removed)]);
  return choices.oneOf(
    () => splice(1, [byte()]),
    () => splice(0, choices.several(1, 3, byte)),
    () => splice(choices.pick([1, 1, 2, 10, bytes.length]), []),
    () => splice(1, [bytes[at] ^ (1 << choices.between(0, 7))]),
  );
}

/** Drops lines from the damaged file, many at first. */
function* smaller(mutant: Mutant): Generator<Mutant> {
  const lines = mutant.files[mutant.path].toString("latin1").split("\n");
  for (let count = lines.length >> 1; count > 0; count >>= 1) {
    for (let start = 0; start < lines.length; start += count) {
      const content = Buffer.from(lines.toSpliced(start, count).join("\n"), "latin1");
      yield { ...mutant, files: { ...mutant.files, [mutant.path]: content } };
    }
  }
}

export function mutants(): fc.Arbitrary<Mutant> {
  const groups = ["programs", "errors"].map((group) =>
    listFixtures(group).map((fixture) => ({
      files: readModules(fixture),
      stdin: readOptional(fixture, "stdin"),
    })),
  );
  const fixtures = groups.flat();
  return arbitraryOf((choices) => {
    const { files, stdin } = choices.pick(fixtures);
    const path = choices.pick(Object.keys(files));
    let content = files[path];
    for (let left = choices.pick([1, 1, 1, 2, 3]); left > 0; left--) {
      const donor = (): Tokens => tokenize(String(choices.pick(fixtures).files["Main.coal"])).tokens;
      content = choices.chance(25)
        ? mutateBytes(content, choices)
        : Buffer.from(mutateTokens(String(content), donor(), choices));
    }
    return { files: { ...files, [path]: content }, stdin, path };
  }, smaller);
}
