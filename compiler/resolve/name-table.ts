import type { Entry, Namespace } from "./library.ts";
import type { GlobalId } from "./symbols.ts";

export function namespaceOf(entry: Entry): Namespace {
  if (entry.kind === "invalid") return entry.namespace;
  if (entry.kind === "constructor") return "constructors";
  return entry.kind === "type" || entry.kind === "trait" ? "types" : "values";
}

/** The definition that an entry is, or is a member of. */
export function ownerOf(entry: Entry): GlobalId | null {
  if (entry.kind === "invalid") return null;
  if (entry.kind === "constructor") return entry.type;
  return entry.kind === "method" ? entry.trait : entry.id;
}

/** Names in their namespaces, with the constructors of each type and the methods of each trait. */
export class NameTable {
  readonly values = new Map<string, Entry>();
  readonly types = new Map<string, Entry>();
  readonly constructors = new Map<string, Entry>();
  private readonly members = new Map<GlobalId, Entry[]>();

  constructor(entries: readonly Entry[] = []) {
    for (const entry of entries) this.add(entry);
  }

  /** Gives the different thing that has the name already, if there is one. */
  add(entry: Entry): Entry | null {
    const names = this[namespaceOf(entry)];
    const earlier = names.get(entry.name);
    if (earlier !== undefined) {
      const differs = earlier.kind !== entry.kind || ownerOf(earlier) !== ownerOf(entry);
      return differs && earlier.kind !== "invalid" && entry.kind !== "invalid" ? earlier : null;
    }
    names.set(entry.name, entry);
    if (entry.kind === "constructor" || entry.kind === "method") {
      const owner = entry.kind === "method" ? entry.trait : entry.type;
      const members = this.members.get(owner);
      if (members === undefined) this.members.set(owner, [entry]);
      else members.push(entry);
    }
    return null;
  }

  /** Makes a name that means two things mean nothing, so that neither meaning gives follow-on errors. */
  spoil(entry: Entry): void {
    const namespace = namespaceOf(entry);
    this[namespace].set(entry.name, { kind: "invalid", name: entry.name, namespace });
  }

  membersOf(entry: Entry): readonly Entry[] {
    return (entry.kind === "type" || entry.kind === "trait" ? this.members.get(entry.id) : null) ?? [];
  }

  entries(): Entry[] {
    return [...this.types.values(), ...this.constructors.values(), ...this.values.values()];
  }
}
