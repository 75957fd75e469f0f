/** The functions that describe a type to the runtime, for the types that are worth writing only once. */
import type * as es from "estree";
import { type Type, unalias } from "../../check/types.ts";
import { nameOf } from "../../resolve/symbols.ts";
import { call, declareFunction, returns } from "../builders.ts";
import type { Linker } from "../linker.ts";
import { childrenOf, variablesOf } from "./type-parts.ts";

interface Maker {
  readonly name: es.Identifier;
  readonly parameters: es.Identifier[];
  describe(name: es.Identifier): es.Expression;
}

const FEWEST_FIELDS_SHARED = 3;

export class Makers {
  private readonly linker: Linker;
  private readonly makers = new Map<string, Maker>();

  constructor(linker: Linker) {
    this.linker = linker;
  }

  get(key: string, hint: string, parameters: es.Identifier[], describe: Maker["describe"]): es.Identifier {
    const maker = this.makers.get(key) ?? { name: this.linker.fresh(hint), parameters, describe };
    this.makers.set(key, maker);
    return maker.name;
  }

  /** The description of a record, or a call that gives it. `purpose` tells one record's descriptions apart. */
  ofRecord(type: Type, purpose: string, describe: () => es.Expression): es.Expression {
    const plain = unalias(type);
    const isWorthNaming = type.kind === "alias" || childrenOf(plain).length >= FEWEST_FIELDS_SHARED;
    if (!isWorthNaming || variablesOf([plain]).size > 0) return describe();
    const hint = `${type.kind === "alias" ? nameOf(type.id) : "record"}$${purpose}`;
    return call(this.get(purpose + JSON.stringify(plain), hint, [], describe), []);
  }

  /** Function declarations, which cost nothing at load time and may stand in any order. */
  declarations(): es.Statement[] {
    const statements: es.Statement[] = [];
    // Describing one type may add others to the map, and the loop then reaches them too.
    for (const { name, parameters, describe } of this.makers.values())
      statements.push(declareFunction(name, parameters, [returns(describe(name))]));
    return statements;
  }
}
