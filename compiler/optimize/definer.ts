import type { Block, Definition } from "../core/ir.ts";
import { globalId, type ModuleId } from "../resolve/symbols.ts";

/** Makes a definition with an id that nothing else in the module has. */
export type Define = (name: string, body: Block) => Definition;

export function definerFor(module: ModuleId): Define {
  const counts = new Map<string, number>();
  return (name, body) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return { id: globalId(module, `${name}~${count}`), name, body };
  };
}
