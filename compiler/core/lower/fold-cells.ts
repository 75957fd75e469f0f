/**
 * The cells that hold a fold's `@` results. A clause makes its own when it is chosen, unless a guard names the result:
 * that guard may fail after computing it, and whichever clause comes next must not compute it again. Such a cell is
 * made before any clause is tried, so every clause sees it, however the match is compiled.
 *
 *     | x :: @best when (x > best) => x        part = match subject { :: => subject.tail | _ => subject }
 *     | _ :: @best => best                     best = lazy(fold, part)
 */
import type * as typed from "../../check/typed.ts";
import { expressionsIn } from "../../check/typed-parts.ts";
import type { LocalSymbol } from "../../resolve/symbols.ts";
import type { Atom, Binding, Expression, Key, Local } from "../ir.ts";
import * as make from "../make.ts";
import { bind } from "../make.ts";
import { readPart } from "./captures.ts";
import { isSuccessor } from "./decision-tree.ts";
import { dictionaryOf, type DefinitionScope } from "./scope.ts";

type Folded = typed.Pattern & { kind: "folded" };

/** One step into a value, with the constructor to test for first, if any. A null key is a `nat`'s predecessor. */
interface Step {
  readonly of: typed.Constructor | null;
  readonly key: Key | null;
}

interface Site {
  readonly pattern: Folded;
  readonly route: readonly Step[];
}

const [HEAD, TAIL] = make.CONS.keys.map((key): Step => ({ of: make.CONS.of, key }));

function sitesIn(pattern: typed.Pattern, route: readonly Step[]): Site[] {
  const inside = (inner: typed.Pattern, key: Key | null, of: Step["of"] = null): Site[] =>
    sitesIn(inner, [...route, { of, key }]);
  switch (pattern.kind) {
    case "folded":
      return [{ pattern, route }];
    case "as":
      return sitesIn(pattern.pattern, route);
    case "or":
      return pattern.alternatives.flatMap((alternative) => sitesIn(alternative, route));
    case "tuple":
      return pattern.items.flatMap((item, index) => inside(item, index));
    case "record":
      return pattern.fields.flatMap(({ label, value }) => inside(value, label));
    case "constructor":
      if (isSuccessor(pattern)) return inside(pattern.arguments[0], null);
      return pattern.arguments.flatMap((argument, index) => inside(argument, `_${index}`, pattern.of));
    case "list": {
      const past = (count: number): Step[] => [...route, ...Array<Step>(count).fill(TAIL)];
      const items = pattern.items.flatMap((item, index) => sitesIn(item, [...past(index), HEAD]));
      return pattern.rest ? [...items, ...sitesIn(pattern.rest, past(pattern.items.length))] : items;
    }
    default:
      return [];
  }
}

function namedInGuards(clauses: readonly typed.Clause[]): Set<LocalSymbol> {
  const symbols = new Set<LocalSymbol>();
  for (const { guard } of clauses.flatMap(({ choices }) => choices)) {
    for (const node of guard ? expressionsIn(guard) : []) if (node.kind === "local") symbols.add(node.symbol);
  }
  return symbols;
}

/** The part at the end of the route. If the subject has none, the cell is never forced, and any value will do. */
function partAt(route: readonly Step[], value: Atom, subject: Atom, out: Binding[]): Expression {
  if (route.length === 0) return value;
  const [{ of, key }, ...rest] = route;
  const goOn = (into: Binding[]): Expression => partAt(rest, bind(into, readPart(value, key)), subject, into);
  if (!of || of.type.constructors.length === 1) return goOn(out);
  return make.match(value, [{ tests: [make.constant(of)], body: make.block(goOn) }], make.just(subject));
}

export class FoldCells {
  private readonly label: Local;
  private readonly scope: DefinitionScope;
  private readonly shared = new Map<Folded, { readonly result: string; readonly cell: Atom }>();

  /** `label` is the fold's own. */
  constructor(label: Local, scope: DefinitionScope) {
    this.label = label;
    this.scope = scope;
  }

  /** Makes the cells that guards name. */
  share(subject: Atom, clauses: readonly typed.Clause[], out: Binding[]): void {
    const named = namedInGuards(clauses);
    if (named.size === 0) return;
    const sites = clauses.flatMap(({ patterns }) => sitesIn(patterns[0], []));
    const cells = new Map<string, Atom>();
    for (const site of sites) {
      const result = this.resultOf(site);
      if (cells.has(result) || !named.has(site.pattern.symbol)) continue;
      cells.set(
        result,
        this.cellFor(site.pattern, bind(out, partAt(site.route, subject, subject, out)), out),
      );
    }
    for (const site of sites) {
      const result = this.resultOf(site);
      const cell = cells.get(result);
      if (cell) this.shared.set(site.pattern, { result, cell });
    }
  }

  cellFor(pattern: Folded, part: Atom, out: Binding[]): Atom {
    const shared = this.shared.get(pattern);
    if (shared) return shared.cell;
    const callee = pattern.fold ? bind(out, this.scope.lower(pattern.fold, out)) : this.label;
    return bind(out, { kind: "lazy", operands: [callee, part] }, pattern.symbol.name);
  }

  /** The same text for two patterns whose cells are made alike from their parts. */
  recipeOf(pattern: Folded): string {
    return this.shared.get(pattern)?.result ?? this.namedFold(pattern) ?? "";
  }

  /** The same text for two sites that give one result. A bare `@` is the fold's own name, at its own dictionaries. */
  private resultOf({ pattern, route }: Site): string {
    const { definition, ownDictionaries } = this.scope;
    const steps = route.map(({ of, key }) => `${of?.index} ${key}`);
    return JSON.stringify([steps, this.namedFold(pattern) ?? JSON.stringify([definition, ownDictionaries])]);
  }

  private namedFold({ fold }: Folded): string | null {
    if (fold?.kind !== "global") return null;
    return JSON.stringify([fold.id, fold.dictionaries.map((wanted) => dictionaryOf(wanted, this.scope))]);
  }
}
