import type * as typed from "../../check/typed.ts";
import { tooManyCopies } from "../../diagnostics/catalogue/code-size.ts";
import { MAX_LET_COPIES } from "../../diagnostics/limits.ts";
import type { Binding, Dictionary, Local } from "../ir.ts";
import { bind, local } from "../make.ts";
import { TooLarge } from "../too-large.ts";
import { destructure } from "./match.ts";
import type { DefinitionScope } from "./scope.ts";

interface Constrained {
  readonly binding: typed.Binding;
  readonly out: Binding[];
  readonly position: number;
  readonly copies: Map<string, { readonly dictionaries: readonly Dictionary[]; readonly local: Local }>;
}

/**
 * Lowers a run of `let` bindings. Nothing local is recursive, so a constrained binding has a finite set
 * of uses, and gets a copy for each set of dictionaries. That computes it once for each type, and leaves
 * no dictionary parameters below the top level. The uses are known only after the body, hence `finish`.
 */
export class LetSequence {
  private readonly scope: DefinitionScope;
  private readonly constrained: Constrained[] = [];

  constructor(scope: DefinitionScope) {
    this.scope = scope;
  }

  add(binding: typed.Binding, out: Binding[]): void {
    const { scope } = this;
    const { pattern, value } = binding;
    if (pattern.kind !== "variable" || binding.dictionaryParameters.length === 0) {
      destructure(pattern, bind(out, scope.lower(value, out)), out, scope);
      return;
    }
    const copies: Constrained["copies"] = new Map();
    this.constrained.push({ binding, out, position: out.length, copies });
    const copyFor = (dictionaries: readonly Dictionary[]): Local => {
      const key = JSON.stringify(dictionaries);
      let copy = copies.get(key);
      if (!copy) {
        if (copies.size > 0 && ++scope.copies > MAX_LET_COPIES)
          throw new TooLarge(tooManyCopies(pattern.symbol.name));
        copies.set(key, (copy = { dictionaries, local: local(pattern.symbol.name) }));
      }
      return copy.local;
    };
    scope.variables.set(pattern.symbol, { kind: "constrained", copyFor });
  }

  /** Last binding first, since lowering a copy may ask for copies of earlier ones. */
  finish(): void {
    const reversed = new Map<Binding[], Binding[]>();
    for (const { binding, out, position, copies } of this.constrained.toReversed()) {
      const inserted: Binding[] = [];
      for (const { dictionaries, local: name } of copies.values()) {
        binding.dictionaryParameters.forEach((parameter, index) =>
          this.scope.dictionaries.set(parameter, dictionaries[index]),
        );
        const value = this.scope.lower(binding.value, inserted);
        inserted.push({ local: name, value });
      }
      const tail = reversed.get(out) ?? [];
      reversed.set(out, tail);
      for (const later of [...inserted, ...out.splice(position)].reverse()) tail.push(later);
    }
    for (const [out, tail] of reversed) for (const binding of tail.reverse()) out.push(binding);
  }
}
