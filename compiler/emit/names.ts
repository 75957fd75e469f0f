/** Chooses JavaScript names, last of all and as close to the Coal ones as it can. */
import type * as es from "estree";
import { id, isIdentifierName } from "./builders.ts";
import { KEYWORDS } from "./keywords.ts";

const GLOBALS_IN_USE = ["undefined", "NaN", "Infinity", "Math", "BigInt", "Number"];
const RESERVED = new Set([...KEYWORDS, "async", ...GLOBALS_IN_USE]);

/** Hands out names that are unlike each other, and unlike those that `isTaken` knows. */
class NameSupply {
  readonly used = new Set<string>();
  private readonly suffixes = new Map<string, number>();

  claim(hint: string, isTaken: (name: string) => boolean): es.Identifier {
    const base = isIdentifierName(hint) ? hint : `_${hint.replace(/[^\w$]/g, "_")}`;
    let suffix = this.suffixes.get(base) ?? 0;
    let name = suffix === 0 ? base : `${base}$${suffix}`;
    while (RESERVED.has(name) || this.used.has(name) || isTaken(name)) name = `${base}$${++suffix}`;
    this.suffixes.set(base, suffix);
    this.used.add(name);
    return id(name);
  }
}

/** No local ever has a top-level name, so nothing is shadowed, whichever of the two is named first. */
export class ModuleNames {
  private readonly topLevel = new NameSupply();
  private readonly everLocal = new Set<string>();

  claim(hint: string): es.Identifier {
    return this.topLevel.claim(hint, (name) => this.everLocal.has(name));
  }

  /** Names for one top-level function. They are unique in it, so its blocks may be flattened freely. */
  forFunction(): (hint: string) => es.Identifier {
    const locals = new NameSupply();
    return (hint) => {
      const name = locals.claim(hint, (candidate) => this.topLevel.used.has(candidate));
      this.everLocal.add(name.name);
      return name;
    };
  }
}
