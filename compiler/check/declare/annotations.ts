/** Reads written types and constraints into terms, checking their names and kinds. */
import * as messages from "../../diagnostics/catalogue/declarations.ts";
import { repeatedLabel } from "../../diagnostics/catalogue/types.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { ModuleScope } from "../../resolve/scope.ts";
import { primitiveNames } from "../../resolve/prelude.ts";
import { type GlobalId, nameOf } from "../../resolve/symbols.ts";
import { unalias } from "../types.ts";
import type * as ast from "../../syntax/ast.ts";
import { isMissing } from "../../syntax/tokens.ts";
import type { Environment } from "../environment.ts";
import type { TypeDeclaration } from "../interface.ts";
import { freshVariables, type Predicate, thaw } from "../terms/convert.ts";
import {
  apply,
  arrow,
  forbidLabels,
  invalid,
  isNamed,
  named,
  record,
  RESULT,
  shapeOf,
  type Term,
  TOP_LEVEL,
  tuple,
  type Variable,
  variable,
  variablesOf,
} from "../terms/term.ts";
import {
  arityOf,
  finishKind,
  followKind,
  type KindTerm,
  settleKind,
  showKind,
  splitKind,
  unifyKinds,
  unknownKind,
} from "../terms/kinds.ts";
import { leavesFirstOpen, withoutArguments } from "./partial-types.ts";

export interface Surroundings {
  readonly scope: ModuleScope;
  readonly environment: Environment;
  /** The kinds of the types, and of the parameters of the traits, that are still being declared. */
  readonly pendingKinds: Map<GlobalId, KindTerm>;
  /** Each use of an alias with no parameters shares one term. */
  readonly aliasTerms: Map<GlobalId, Term>;
}

/** What to make of a type variable that is met for the first time. */
export type NewVariables = "rigid" | "stand-in" | { readonly notParametersOf: string };

/** Such a name is surely meant as a type, and is not taken for a new variable. */
const SIZED_NUMBER = /^(u?int|float)(8|16|32|64|128)$/;

export class TypeReader {
  readonly variables = new Map<string, Variable>();
  /** Each `Result` that was read, in case it turns out to be written back to front. */
  readonly results: Term[] = [];
  /** Whether anything read was invalid. */
  metInvalid = false;
  private readonly around: Surroundings;
  private readonly newVariables: NewVariables;
  private readonly report: Report;

  constructor(around: Surroundings, newVariables: NewVariables, report: Report) {
    this.around = around;
    this.newVariables = newVariables;
    this.report = report;
  }

  declare(name: string, kind: KindTerm): Variable {
    const declared = variable(TOP_LEVEL, name, this.newVariables === "stand-in");
    declared.typeKind = kind;
    this.variables.set(name, declared);
    return declared;
  }

  /** Ends a declaration, in which no kind stays open. */
  settleKinds(): void {
    for (const { typeKind } of this.variables.values()) settleKind(typeKind);
  }

  read(type: ast.Type, kind: KindTerm = "*"): Term {
    const term = this.readPart(type, kind);
    if (term.kind === "invalid") this.metInvalid = true;
    if (isNamed(term, RESULT)) this.results.push(term);
    return term;
  }

  /** Null if the name is not a trait's. */
  traitOf(name: ast.QualifiedName): GlobalId | null {
    const entry = this.around.scope.resolve("types", name, this.report, undefined, "trait");
    if (entry.kind === "trait") return entry.id;
    if (entry.kind !== "invalid") this.report(name.span, messages.notATrait(name.text));
    this.metInvalid = true;
    return null;
  }

  constraint(constraint: ast.Constraint): Predicate | null {
    const trait = this.traitOf(constraint.trait);
    if (trait === null) return null;
    const { pendingKinds, environment } = this.around;
    const type = this.read(
      constraint.type,
      pendingKinds.get(trait) ?? environment.trait(trait).parameterKind,
    );
    return type.kind === "invalid" ? null : { trait, type };
  }

  private readPart(type: ast.Type, kind: KindTerm): Term {
    if (type.kind === "named") return this.named(type, kind);
    if (type.kind === "variable") {
      const found = this.variable(type.name);
      const terms = found && this.arguments(type, found.typeKind, kind);
      return found && terms ? apply(found, terms) : invalid;
    }
    if (type.kind === "record" && followKind(kind) === "row") {
      const row = this.record(type);
      return row.kind === "record" && row.fields.size === 0 && row.rest !== null ? row.rest : row;
    }
    if (!unifyKinds(kind, "*")) {
      this.report(type.span, messages.wrongKind(null, "*", showKind(finishKind(kind))));
      return invalid;
    }
    if (type.kind === "function") return arrow(this.read(type.parameter), this.read(type.result));
    return type.kind === "tuple" ? tuple(type.items.map((item) => this.read(item))) : this.record(type);
  }

  private variable({ text, span }: ast.Name): Variable | null {
    if (isMissing({ text })) return null;
    const known = this.variables.get(text);
    if (known !== undefined) return known;
    if (SIZED_NUMBER.test(text)) {
      this.report(span, messages.noSuchNumberType(text));
      return null;
    }
    if (typeof this.newVariables === "string") return this.declare(text, unknownKind());
    const similar = this.around.scope.suggest(text, () => [...this.variables.keys(), ...primitiveNames]);
    this.report(span, messages.unknownTypeVariable(text, this.newVariables.notParametersOf, similar));
    return null;
  }

  /** Null if the head cannot take these arguments and give the kind that is needed. */
  private arguments(
    type: ast.Type & { kind: "named" | "variable" },
    headKind: KindTerm,
    needed: KindTerm,
  ): Term[] | null {
    const kinds: KindTerm[] = [];
    let rest: KindTerm | null = headKind;
    while (rest !== null && kinds.length < type.arguments.length) {
      const split = splitKind(rest);
      if (split !== null) kinds.push(split.parameter);
      rest = split && split.result;
    }
    if (rest !== null && unifyKinds(rest, needed))
      return type.arguments.map((part, index) => this.read(part, kinds[index]));
    const [head, wanted] = [finishKind(headKind), finishKind(needed)];
    const given = type.arguments.length;
    const isCount = rest === null || (wanted === "*" && head !== "row");
    this.report(
      type.span,
      isCount && head !== "row"
        ? messages.wrongTypeArguments(type.name.text, arityOf(head), given, type.kind === "variable")
        : messages.wrongKind(type.name.text, showKind(finishKind(rest ?? head)), showKind(wanted), given > 0),
    );
    return null;
  }

  private named(type: ast.Type & { kind: "named" }, kind: KindTerm): Term {
    const { scope, environment, pendingKinds } = this.around;
    const entry = scope.resolve("types", type.name, this.report);
    if (entry.kind === "trait") this.report(type.name.span, messages.notAType(entry.name));
    if (entry.kind !== "type") return invalid;
    const pending = pendingKinds.get(entry.id);
    const declaration = pending === undefined ? environment.type(entry.id) : environment.types.get(entry.id);
    const headKind = pending ?? environment.type(entry.id).typeKind;
    if (leavesFirstOpen(type, headKind, kind)) return this.opened(type);
    const isRecordAsRow =
      followKind(kind) === "row" &&
      declaration?.kind === "alias" &&
      unalias(declaration.type).kind === "record";
    const terms = this.arguments(type, headKind, isRecordAsRow ? "*" : kind);
    if (terms === null) return invalid;
    if (declaration === undefined) return named(entry.id, terms);
    for (let index = 0; index < terms.length; index++) {
      const lacks = declaration.parameters[index]?.lacks;
      if (lacks !== undefined && !this.requireLacks(terms[index], lacks, type.arguments[index].span))
        return invalid;
    }
    return declaration.kind === "alias" ? this.alias(declaration, terms, type.span) : named(entry.id, terms);
  }

  /** Reads the `_` as a variable of its own, and then takes that out of the type. */
  private opened(type: ast.Type & { kind: "named" }): Term {
    const outer = this.variables.get("_");
    const open = this.declare("_", "*");
    const whole = this.read(type);
    if (outer === undefined) this.variables.delete("_");
    else this.variables.set("_", outer);
    const opened = withoutArguments(whole, [open]);
    if (opened === null) this.report(type.span, messages.cannotLeaveOpen(type.name.text));
    return opened ?? invalid;
  }

  private alias(declaration: TypeDeclaration & { kind: "alias" }, terms: readonly Term[], span: Span): Term {
    const { id, parameters } = declaration;
    const shared = terms.length === 0 ? this.around.aliasTerms.get(id) : undefined;
    if (shared !== undefined) return shared;
    if (terms.length < parameters.length) return this.partialAlias(declaration, terms, span);
    const own = terms.slice(0, parameters.length);
    const expansion = thaw(declaration.type, own);
    if (terms.length > own.length) return apply(expansion, terms.slice(own.length));
    const type = shapeOf(expansion);
    if (type.kind === "invalid") return invalid;
    const term: Term = { kind: "alias", id, arguments: own, type };
    if (own.length === 0) this.around.aliasTerms.set(id, term);
    if (own.length === 0) return term;
    const mentioned = variablesOf(type);
    return own.every((part) => [...variablesOf(part)].every((inner) => mentioned.has(inner)))
      ? term
      : expansion;
  }

  private partialAlias(
    declaration: TypeDeclaration & { kind: "alias" },
    terms: readonly Term[],
    span: Span,
  ): Term {
    const missing = freshVariables(declaration.parameters.slice(terms.length), TOP_LEVEL);
    const shorter = withoutArguments(thaw(declaration.type, [...terms, ...missing]), missing);
    if (shorter !== null) return shorter;
    this.report(span, messages.partialAlias(nameOf(declaration.id), declaration.parameters.length));
    return invalid;
  }

  private record(type: ast.Type & { kind: "record" }): Term {
    const fields = new Map<string, Term>();
    for (const { label, value } of type.fields) {
      if (fields.has(label.text)) this.report(label.span, repeatedLabel(label.text));
      else fields.set(label.text, this.read(value));
    }
    if (type.rest === null) return record(fields, null);
    const rest = this.read({ kind: "variable", name: type.rest, arguments: [], span: type.rest.span }, "row");
    this.requireLacks(rest, [...fields.keys()], type.rest.span);
    return rest.kind === "invalid" ? invalid : record(fields, rest);
  }

  private requireLacks(row: Term, labels: readonly string[], span: Span): boolean {
    const repeated = forbidLabels(row, labels);
    if (repeated !== undefined) this.report(span, repeatedLabel(repeated));
    return repeated === undefined;
  }
}
