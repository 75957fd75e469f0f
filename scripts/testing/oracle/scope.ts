/** The local variables and the types that an expression is evaluated among. */
import type { Wanted } from "../../../compiler/check/typed.ts";
import type { LocalSymbol, ModuleId } from "../../../compiler/resolve/symbols.ts";
import type { Oracle } from "./oracle.ts";
import type { KnownType, TypeScope } from "./types.ts";

/** Gives a value, for the types that its constraints are on. Most values have none. */
export type Generic = (types: readonly KnownType[]) => unknown;

interface Local {
  readonly symbol: LocalSymbol;
  readonly value: Generic;
  readonly earlier: Local | null;
}

export class OracleScope {
  readonly oracle: Oracle;
  readonly module: ModuleId;
  readonly types: TypeScope;
  private readonly latest: Local | null;

  constructor(oracle: Oracle, module: ModuleId, types: TypeScope, latest: Local | null = null) {
    this.oracle = oracle;
    this.module = module;
    this.types = types;
    this.latest = latest;
  }

  with(symbol: LocalSymbol, value: Generic): OracleScope {
    return new OracleScope(this.oracle, this.module, this.types, { symbol, value, earlier: this.latest });
  }

  withTypes(types: TypeScope): OracleScope {
    return new OracleScope(this.oracle, this.module, types, this.latest);
  }

  lookUp(symbol: LocalSymbol): Generic {
    for (let local = this.latest; local; local = local.earlier)
      if (local.symbol === symbol) return local.value;
    throw new Error(`${symbol.name} is not in scope`);
  }

  /** Only the type is read: the checker's choice of instance is one of the things under test. */
  typeOf({ type }: Wanted): KnownType {
    const { known } = this.types;
    if (!known.has(type)) known.set(type, this.oracle.types.of(type, this.types));
    return known.get(type)!;
  }

  /** A method with no constraints of its own. */
  method(wanted: Wanted, name: string): unknown {
    return this.oracle.instances.method(wanted.trait, this.typeOf(wanted), name);
  }
}
