/** Finds the names that patterns bind, and enforces the rules on `or` and on `@`. */
import * as messages from "../diagnostics/catalogue/names.ts";
import * as recursion from "../diagnostics/catalogue/recursion.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import type * as ast from "../syntax/ast.ts";
import type { Findings, Local } from "./meanings.ts";
import type { ModuleScope } from "./scope.ts";
import type { GlobalId } from "./symbols.ts";

/** What encloses a pattern. */
export type PatternContext = "plain" | "fold" | "top-level fold";

type Binders = Map<string, Local>;

interface Site {
  readonly context: PatternContext;
  /** The names bound so far, on this side of any `or`. */
  readonly binders: Binders;
  /** The names bound on any side, since the sides share their symbols. Outside any `or`, the `binders`. */
  readonly symbols: Binders;
}

export class PatternResolver {
  private readonly found: Findings;
  private readonly scope: ModuleScope;
  private readonly isFold: (id: GlobalId) => boolean;
  private readonly report: Report;

  constructor(found: Findings, scope: ModuleScope, isFold: (id: GlobalId) => boolean, report: Report) {
    this.found = found;
    this.scope = scope;
    this.isFold = isFold;
    this.report = report;
  }

  bindersOf(patterns: readonly ast.Pattern[], context: PatternContext): Binders {
    const binders: Binders = new Map();
    const site = { context, binders, symbols: binders };
    for (const pattern of patterns) this.pattern(pattern, site, false);
    return binders;
  }

  constructorName(name: ast.QualifiedName): void {
    this.found.meanings.set(name, this.scope.resolve("constructors", name, this.report));
  }

  private pattern(node: ast.Pattern, site: Site, isSmaller: boolean): void {
    switch (node.kind) {
      case "wildcard":
      case "literal":
        return;
      case "variable":
        return this.binder(node.name, site);
      case "constructor":
        this.constructorName(node.name);
        for (const argument of node.arguments) this.pattern(argument, site, true);
        return;
      case "tuple":
        for (const item of node.items) this.pattern(item, site, isSmaller);
        return;
      case "list":
        for (const item of node.items) this.pattern(item, site, true);
        if (node.rest !== null) this.pattern(node.rest, site, true);
        return;
      case "record":
        for (const field of node.fields) this.pattern(field.value, site, isSmaller);
        if (node.rest !== null) this.pattern(node.rest, site, isSmaller);
        return;
      case "annotated":
        return this.pattern(node.pattern, site, isSmaller);
      case "as":
        this.pattern(node.pattern, site, isSmaller);
        return this.binder(node.name, site);
      case "or":
        return this.alternatives(node.alternatives, site, isSmaller);
      case "folded":
        if (!this.checkFolded(node, site.context, isSmaller)) {
          this.found.meanings.set(node, { kind: "invalid", name: node.name.text, namespace: "values" });
        }
        return this.binder(node.name, site);
    }
  }

  private binder(name: ast.Name, { binders, symbols }: Site): void {
    const { text, span } = name;
    const local: Local = { kind: "local", name: text, span, isUsed: false };
    if (binders.has(text)) {
      this.report(span, messages.boundTwice(text));
      this.found.meanings.set(name, local);
      return;
    }
    const symbol = symbols.get(text) ?? local;
    symbols.set(text, symbol);
    binders.set(text, symbol);
    this.found.meanings.set(name, symbol);
  }

  private alternatives(alternatives: readonly ast.Pattern[], site: Site, isSmaller: boolean): void {
    const symbols = site.symbols === site.binders ? new Map<string, Local>() : site.symbols;
    const sides = alternatives.map((alternative) => {
      const binders = new Map(site.binders);
      this.pattern(alternative, { context: site.context, binders, symbols }, isSmaller);
      return binders;
    });
    for (const side of sides) for (const [name, local] of side) site.binders.set(name, local);
    const lacking = sides.findIndex((side) => side.size < site.binders.size);
    if (lacking === -1) return;
    const names = [...site.binders.keys()].filter((name) => !sides[lacking].has(name));
    this.report(alternatives[lacking].span, messages.alternativeLacks(names));
  }

  private checkFolded(
    node: ast.Pattern & { kind: "folded" },
    context: PatternContext,
    isSmaller: boolean,
  ): boolean {
    const { name, fold, span } = node;
    if (context === "plain") this.report(span, recursion.foldedOutsideFold(name.text));
    else if (!isSmaller) this.report(span, recursion.foldedIsNotSmaller(name.text));
    else if (fold === null) return true;
    else if (context === "fold") this.report(span, recursion.namedFoldInExpression(fold.text, name.text));
    else {
      const entry = this.scope.resolve("values", fold, this.report);
      if (entry.kind === "value" && this.isFold(entry.id)) {
        this.found.refer(fold, entry, true);
        return true;
      }
      if (entry.kind !== "invalid") this.report(fold.span, recursion.notAFold(fold.text, name.text));
    }
    return false;
  }
}
