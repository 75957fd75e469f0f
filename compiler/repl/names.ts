/** Which earlier input each name comes from. A later one that has the name takes it over. */
import type { ModuleInterface } from "../check/interface.ts";
import { writtenName } from "../analysis/signatures.ts";
import type { Entry, Export } from "../resolve/library.ts";
import { namespaceOf } from "../resolve/name-table.ts";
import { type ModuleId, nameOf } from "../resolve/symbols.ts";

interface Binding {
  readonly module: ModuleId;
  readonly entry: Export;
}

/** By namespace and name. */
type Key = `${string} ${string}`;

export const keyOf = (entry: Entry): Key => `${namespaceOf(entry)} ${entry.name}`;

/** The item of an import list that brings this name and, where Coal allows it, no other. */
function itemFor(entry: Export): string {
  if (entry.kind === "constructor") return `${nameOf(entry.type)}(${entry.name})`;
  return entry.kind === "type" || entry.kind === "trait" ? `${entry.name}()` : writtenName(entry.name);
}

export class Names {
  private readonly bindings = new Map<Key, Binding>();

  add({ id, exports }: ModuleInterface): void {
    for (const entry of exports) this.bindings.set(keyOf(entry), { module: id, entry });
  }

  /** The import items, by module, that bring these spellings or else all names, less those that are `hidden`. */
  importsOf(spellings: Iterable<string> | null, hidden: ReadonlySet<string>): Map<ModuleId, string[]> {
    const keysOf = (name: string): Key[] => [`values ${name}`, `types ${name}`, `constructors ${name}`];
    const keys = spellings === null ? this.bindings.keys() : [...spellings].flatMap(keysOf);
    const items = new Map<ModuleId, string[]>();
    for (const key of keys) {
      const binding = this.bindings.get(key);
      if (binding === undefined || hidden.has(key) || this.hasLostItsType(binding, hidden)) continue;
      items.set(binding.module, [...(items.get(binding.module) ?? []), itemFor(binding.entry)]);
    }
    return items;
  }

  /** A constructor is imported with its type, so it goes when another type takes that name. */
  private hasLostItsType({ entry }: Binding, hidden: ReadonlySet<string>): boolean {
    if (entry.kind !== "constructor") return false;
    const key: Key = `types ${nameOf(entry.type)}`;
    const type = this.bindings.get(key)?.entry;
    return hidden.has(key) || type?.kind !== "type" || type.id !== entry.type;
  }
}
