/** What is declared of a symbol that other modules can name, read from the interface of its module. */
import type { TraitDeclaration, TypeDeclaration } from "../check/interface.ts";
import type { Scheme, Type } from "../check/types.ts";
import type { NameSymbol } from "../resolve/name-symbols.ts";
import { BUILTIN, type GlobalId, moduleOf } from "../resolve/symbols.ts";
import type { ModuleAnalysis } from "./module-analysis.ts";
import { traitSignature, typeSignature, valueSignature } from "./signatures.ts";

export interface Declared {
  readonly signature: string;
  readonly doc: string | null;
  /** The general type, of anything that has one. */
  readonly scheme?: Scheme;
  readonly parameterNames?: readonly (string | null)[];
  readonly isFold?: boolean;
}

/** Null for a local, a label and the like, and for what had too bad an error to be declared. */
export function declarationOf(analysis: ModuleAnalysis, symbol: NameSymbol): Declared | null {
  const typed = (scheme: Scheme, doc: string | null): Declared => ({
    signature: valueSignature(symbol.name, scheme),
    doc,
    scheme,
  });
  switch (symbol.kind) {
    case "module":
      return { signature: `module ${symbol.name}`, doc: analysis.interfaceOf(symbol.id).doc };
    case "value": {
      const value = analysis.interfaceOf(moduleOf(symbol.id)).values.find(({ id }) => id === symbol.id);
      return value
        ? { ...typed(value.scheme, value.doc), parameterNames: value.parameterNames, isFold: value.isFold }
        : null;
    }
    case "type": {
      const type = typeDeclaration(analysis, symbol.id);
      return type && { signature: typeSignature(type, isOpen(analysis, type)), doc: type.doc };
    }
    case "trait": {
      const trait = traitDeclaration(analysis, symbol.id);
      return trait && { signature: traitSignature(trait), doc: trait.doc };
    }
    case "method": {
      const trait = traitDeclaration(analysis, symbol.trait);
      const method = trait?.methods.find(({ name }) => name === symbol.name);
      return trait && method ? typed(method.scheme, method.doc ?? trait.doc) : null;
    }
    case "constructor": {
      const type = typeDeclaration(analysis, symbol.type);
      const member = type?.kind === "data" && type.constructors.find(({ name }) => name === symbol.name);
      return member ? typed(constructorScheme(type, member.fields), type.doc) : null;
    }
    case "observation": {
      const type = typeDeclaration(analysis, symbol.cotype);
      const field = type?.kind === "cotype" && type.fields.find(({ label }) => label === symbol.name);
      return field
        ? typed({ variables: type.parameters, constraints: [], type: field.type }, type.doc)
        : null;
    }
    default:
      return null;
  }
}

export function typeDeclaration(analysis: ModuleAnalysis, id: GlobalId): TypeDeclaration | null {
  const written = analysis.interfaceOf(moduleOf(id)).types.find((type) => type.id === id);
  // The primitives have no source, and so are in no interface.
  return written ?? analysis.checked.environment.types.get(id) ?? null;
}

export function traitDeclaration(analysis: ModuleAnalysis, id: GlobalId): TraitDeclaration | null {
  return analysis.interfaceOf(moduleOf(id)).traits.find((trait) => trait.id === id) ?? null;
}

/** Whether this module may see the type's constructors or fields. */
export function isOpen(analysis: ModuleAnalysis, { id, kind }: TypeDeclaration): boolean {
  const home = moduleOf(id);
  if (home === analysis.id || home === BUILTIN) return true;
  const { exports } = analysis.interfaceOf(home);
  if (kind === "cotype")
    return !exports.some((entry) => entry.kind === "type" && entry.id === id && entry.hidesFields);
  return exports.some((entry) => entry.kind === "constructor" && entry.type === id);
}

function constructorScheme({ id, parameters }: TypeDeclaration, fields: readonly Type[]): Scheme {
  const variables = parameters.map((_, index): Type => ({ kind: "variable", index, arguments: [] }));
  const type = fields.reduceRight<Type>((result, parameter) => ({ kind: "function", parameter, result }), {
    kind: "named",
    id,
    arguments: variables,
  });
  return { variables: parameters, constraints: [], type };
}
