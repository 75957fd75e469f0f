/** A module can name what another exports in two ways only: in an import list, or as `Module.name`. */
import type * as ast from "../syntax/ast.ts";
import { textAt, type Tokens } from "../syntax/tokens.ts";

/** For each module, as an import spells it, the names that are asked of it. */
export type Mentions = readonly (readonly [module: string, names: readonly string[]])[];

export function mentionsOf({ imports }: ast.Module, tokens: Tokens): Mentions {
  const mentions = new Map(imports.map(({ module }) => [module.text, new Set<string>()]));
  for (const { module, items } of imports) {
    const listed = (items ?? []).flatMap(({ name, members }) => [name, ...(members ?? [])]);
    for (const { text } of listed) mentions.get(module.text)!.add(text);
  }
  tokens.kinds.forEach((kind, index) => {
    if (kind !== "<Module.name>" && kind !== "<Module.Name>") return;
    const text = textAt(tokens, index);
    const dot = text.lastIndexOf(".");
    mentions.get(text.slice(0, dot))?.add(text.slice(dot + 1));
  });
  return Array.from(mentions, ([module, names]) => [module, [...names]]);
}
