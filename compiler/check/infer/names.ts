/** Uses of locals, top-level values, methods and constructors. */
import { quoted } from "../../diagnostics/catalogue/words.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Entry } from "../../resolve/library.ts";
import { isHole, type Local } from "../../resolve/meanings.ts";
import { type GlobalId, moduleOf, nameOf } from "../../resolve/symbols.ts";
import type * as ast from "../../syntax/ast.ts";
import { isMissing } from "../../syntax/tokens.ts";
import { freshVariables, substitute, thaw } from "../terms/convert.ts";
import { arrows, invalid, named, type Term, type Variable } from "../terms/term.ts";
import { type Goal, NUMERIC, type Origin } from "../traits/goal.ts";
import { methodKey } from "../traits/methods.ts";
import type { Constructor, Expression, Wanted } from "../typed.ts";
import type { Scheme } from "../types.ts";
import { inferHole } from "./holes.ts";
import type { Inference, LocalScheme, Peers } from "./inference.ts";
import { checkNamedInteger } from "./literals.ts";

export interface Inferred {
  readonly node: Expression;
  readonly type: Term;
}

const noDictionaries: readonly Goal[] = [];

export function inferName(inference: Inference, name: ast.QualifiedName, span: Span): Inferred {
  const inferred = isMissing(name)
    ? unknown(inference, span, inference.fresh())
    : inferMeaning(inference, inference.meaningOf(name), name.text, span);
  inference.record(name, inferred.type);
  return inferred;
}

export function inferMeaning(
  inference: Inference,
  meaning: Local | Entry,
  written: string,
  span: Span,
): Inferred {
  if (isHole(meaning)) return inferHole(inference, meaning, span);
  switch (meaning.kind) {
    case "local":
      return inferLocal(inference, meaning, span);
    case "value":
      return inferGlobal(inference, meaning.id, { span, subject: quoted(written) });
    case "method":
      return inferMethod(inference, meaning.trait, meaning.name, { span, subject: quoted(written) });
    case "constructor": {
      const { of, fields, type } = instantiateConstructor(inference, meaning.type, meaning.name);
      return { node: { kind: "constructor", span, of }, type: arrows(fields, type) };
    }
    default:
      return unknown(inference, span);
  }
}

function unknown(inference: Inference, span: Span, type = invalid): Inferred {
  inference.faults.doubt();
  return { node: { kind: "invalid", span }, type };
}

function inferLocal(inference: Inference, symbol: Local, span: Span): Inferred {
  const { type, variables, predicates, parameters, integer } = inference.locals.get(symbol) as LocalScheme;
  if (variables.length === 0)
    return { node: { kind: "local", span, symbol, dictionaries: noDictionaries }, type };
  const copies = new Map<Variable, Term>();
  for (const generic of variables) {
    const copy = inference.fresh();
    copy.typeKind = generic.typeKind;
    copy.number = generic.number;
    copy.lacks = generic.lacks;
    copies.set(generic, copy);
  }
  const origin = { span, subject: quoted(symbol.name) };
  const dictionaries = predicates.map((predicate) =>
    inference.want(predicate.trait, substitute(predicate.type, copies), origin),
  );
  if (dictionaries.length > 0) inference.body.uses.push({ kind: "local", span, parameters, dictionaries });
  const used = substitute(type, copies);
  if (integer !== undefined) checkNamedInteger(inference, integer, used, origin);
  return { node: { kind: "local", span, symbol, dictionaries }, type: used };
}

export function inferGlobal(inference: Inference, id: GlobalId, origin: Origin): Inferred {
  const { checker } = inference;
  const { peers } = inference.body;
  const { span } = origin;
  if (peers.cycle.has(id)) return unknown(inference, span);
  const peer = peers.types.get(id);
  const { type, dictionaries } =
    peer === undefined
      ? instantiate(inference, schemeOf(inference, id), origin)
      : { type: peer, dictionaries: callPeer(peers, id, origin) };
  if (dictionaries.length > 0 || checker.values.has(id))
    inference.body.uses.push({ kind: "global", span, id, dictionaries });
  return { node: { kind: "global", span, id, dictionaries }, type };
}

function callPeer({ calls }: Peers, id: GlobalId, origin: Origin): readonly Wanted[] {
  const dictionaries: Wanted[] = [];
  calls.push({ id, origin, dictionaries });
  return dictionaries;
}

function schemeOf(inference: Inference, id: GlobalId): Scheme {
  const { values, scheduler, environment } = inference.checker;
  const own = values.get(id);
  if (own === undefined) {
    if (!environment.imports.interfaceOf(moduleOf(id)).isComplete) inference.faults.doubt();
    return environment.importedValue(id).scheme;
  }
  scheduler.use(own.task);
  if (own.isDoubtful) inference.faults.doubt();
  return own.scheme;
}

function inferMethod(inference: Inference, trait: GlobalId, name: string, origin: Origin): Inferred {
  const method = inference.checker.environment
    .trait(trait)
    .methods.find((candidate) => candidate.name === name);
  if (method === undefined) throw new Error(`${nameOf(trait)} has no method ${name}`);
  const { type, dictionaries } = instantiate(inference, method.scheme, origin);
  dictionaries[0].needsParents = false;
  inference.body.uses.push({ kind: "method", span: origin.span, key: methodKey(trait, name), dictionaries });
  return { node: { kind: "method", span: origin.span, name, dictionaries }, type };
}

/** Notes a call of a method that the source does not name, such as the one behind an operator. */
export function noteCall(
  inference: Inference,
  dictionary: Goal,
  trait: GlobalId,
  name: string,
  span: Span,
): void {
  dictionary.needsParents = false;
  inference.body.uses.push({ kind: "method", span, key: methodKey(trait, name), dictionaries: [dictionary] });
}

function instantiate(
  inference: Inference,
  scheme: Scheme,
  origin: Origin,
): { type: Term; dictionaries: readonly Goal[] } {
  const { plainTerms, environment } = inference.checker;
  if (scheme.variables.length === 0 && scheme.constraints.length === 0) {
    const type = plainTerms.get(scheme) ?? thaw(scheme.type, []);
    plainTerms.set(scheme, type);
    return { type, dictionaries: noDictionaries };
  }
  const variables = freshVariables(scheme.variables, inference.level);
  const dictionaries = scheme.constraints.map((constraint) => {
    const type = thaw(constraint.type, variables);
    if (type.kind === "variable" && environment.ancestors(constraint.trait).has(NUMERIC)) type.number = "any";
    return inference.want(constraint.trait, type, origin);
  });
  const type = thaw(scheme.type, variables);
  if (scheme.integer !== undefined) checkNamedInteger(inference, scheme.integer, type, origin);
  return { type, dictionaries };
}

export function instantiateConstructor(
  inference: Inference,
  id: GlobalId,
  name: string,
): { of: Constructor; fields: Term[]; type: Term } {
  const { declaration, shape, indexes } = inference.checker.environment.dataInfo(id);
  const index = indexes.get(name) as number;
  const variables = freshVariables(declaration.parameters, inference.level);
  const fields = declaration.constructors[index].fields.map((field) => thaw(field, variables));
  return { of: { type: shape, index }, fields, type: named(id, variables) };
}
