/** Writes docs/stdlib.md. Run it with `npm run docs` after `npm run build`. */
import fs from "node:fs";
import type { ModuleInterface } from "../compiler/check/interface.ts";
import { prelude } from "../compiler/resolve/prelude.ts";
import { BUILTIN, moduleName } from "../compiler/resolve/symbols.ts";
import { documentedModules, entriesOf, type Entry } from "./stdlib-reference.ts";

export const docsFile = new URL("../docs/stdlib.md", import.meta.url);

const code = (text: string): string => `\`${text}\``;
const titleOf = ({ id }: ModuleInterface): string => (id === BUILTIN ? "Built in" : moduleName(id));
const anchorOf = (title: string): string => title.toLowerCase().replaceAll(".", "").replaceAll(" ", "-");

function introduction(modules: readonly ModuleInterface[]): string {
  const contents = modules.map(titleOf).map((title) => `[${title}](#${anchorOf(title)})`);
  return `<!-- Generated from the doc comments in stdlib-coal/ by \`npm run docs\`. -->

# Standard library

${contents.join(" · ")}

Sizes and counts are \`nat\`. The data argument usually comes last, so calls chain with \`|.\`. Long
inputs do not overflow the stack, with one exception: \`for_each\`, \`traverse\` and \`sequence\` on a monad made of
functions, such as a hand-written State, go only as deep as the engine allows.

In the examples, \`>\` marks an expression, followed by its value as \`show\` writes it, and \`>>\` marks an action,
followed by what it prints. The tests run them all.

## Prelude

Everything under [Built in](#built-in) needs no import, and nor do these names. A definition or an import of your own
hides any of them. Each \`trace_\` function is the \`println_\` function of the same type in [IO](#io).

${[...prelude.keys()].map(code).join(", ")}`;
}

function renderEntry({ name, signature, prose, examples }: Entry): string {
  const transcript = examples.flatMap(({ source, isAction, output }) => [
    `${isAction ? ">>" : ">"} ${source}`,
    ...output,
  ]);
  const block = transcript.length > 0 ? [signature, "", ...transcript] : [signature];
  return `### ${code(name)}\n\n${prose}\n\n\`\`\`text\n${block.join("\n")}\n\`\`\``;
}

export function renderDocs(): string {
  const modules = documentedModules();
  const sections = modules.flatMap((module) => [
    `## ${titleOf(module)}`,
    module.doc,
    ...entriesOf(module).map(renderEntry),
  ]);
  return `${[introduction(modules), ...sections].join("\n\n")}\n`;
}

if (process.argv[1] === import.meta.filename) fs.writeFileSync(docsFile, renderDocs());
