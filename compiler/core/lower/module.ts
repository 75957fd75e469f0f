import type * as typed from "../../check/typed.ts";
import type { Report } from "../../diagnostics/diagnostic.ts";
import type { Locator, Span } from "../../diagnostics/source.ts";
import { type GlobalId, isStandard, nameOf } from "../../resolve/symbols.ts";
import { headHint, methodId } from "../dictionaries.ts";
import { valueHint } from "../hints.ts";
import type { CoreModule, Dictionary, Foreign, Instance, Template, ThrowPlace } from "../ir.ts";
import { block } from "../make.ts";
import { TooLarge } from "../too-large.ts";
import { deriveMethod } from "./derived.ts";
import { derivedKeys } from "./derived-keys.ts";
import { lowerExpression } from "./expression.ts";
import { lowerFold } from "./functions.ts";
import { dictionaryOf, type DefinitionScope } from "./scope.ts";

const methodName = (instance: GlobalId, name: string): string => `${valueHint(name)}$${headHint(instance)}`;

function numberDictionaries(
  parameters: readonly typed.DictionaryParameter[],
): DefinitionScope["dictionaries"] {
  return new Map(
    parameters.map((parameter, index): [typed.DictionaryParameter, Dictionary] => [
      parameter,
      { kind: "parameter", index },
    ]),
  );
}

/** Typed tree to Core. A definition that would grow too large is reported and left out. */
export function lowerModule(module: typed.TypedModule, locate: Locator, report: Report): CoreModule {
  const templates: Template[] = [];
  const instances: Instance[] = [];
  const foreigns: Foreign[] = [];

  const placeOf = ({ start }: Span): ThrowPlace | null => {
    if (isStandard(module.id)) return null;
    const { line, column } = locate(start);
    return { module: module.id, line, column };
  };

  const lowerDefinition = (
    id: GlobalId,
    name: string,
    parameters: readonly typed.DictionaryParameter[],
    { body, span }: { body: typed.Expression; span: Span },
  ): void => {
    const dictionaries = numberDictionaries(parameters);
    const scope: DefinitionScope = {
      module: module.id,
      definition: id,
      name,
      ownDictionaries: [...dictionaries.values()],
      variables: new Map(),
      dictionaries,
      foreigns,
      copies: 0,
      placeOf,
      lower: (expression, out) => lowerExpression(expression, out, scope),
    };
    try {
      templates.push({
        id,
        name,
        dictionaryCount: parameters.length,
        body: block((out) =>
          body.kind === "fold" ? lowerFold(body.clauses, scope, true) : scope.lower(body, out),
        ),
      });
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      report(span, error.diagnostic);
    }
  };

  for (const definition of module.definitions) {
    lowerDefinition(
      definition.id,
      valueHint(nameOf(definition.id)),
      definition.dictionaryParameters,
      definition,
    );
  }
  for (const { id, trait, head, dictionaryParameters, parents, methods } of module.instances) {
    const dictionaries = numberDictionaries(dictionaryParameters);
    instances.push({
      id,
      ...(head === null && { sharedKey: `${trait} reparented` }),
      trait,
      dictionaryCount: dictionaryParameters.length,
      parents: parents.map((parent) => ({
        trait: parent.trait,
        dictionary: dictionaryOf(parent.dictionary, { dictionaries }),
      })),
      methods: methods.map((method) => ({
        name: method.name,
        dictionaryCount: method.dictionaryParameters.length,
      })),
    });
    for (const method of methods) {
      lowerDefinition(
        methodId(id, method.name),
        methodName(id, method.name),
        [...dictionaryParameters, ...method.dictionaryParameters],
        method,
      );
    }
  }
  const sharedKeys = derivedKeys(module.derivedInstances);
  for (const derived of module.derivedInstances) {
    const { id, trait } = derived;
    const dictionaryCount = derived.dictionaryParameters.length;
    const { name, body } = deriveMethod(derived, {
      dictionaries: numberDictionaries(derived.dictionaryParameters),
    });
    instances.push({
      id,
      sharedKey: sharedKeys.get(id),
      trait,
      dictionaryCount,
      parents: [],
      methods: [{ name, dictionaryCount: 0 }],
    });
    templates.push({ id: methodId(id, name), name: methodName(id, name), dictionaryCount, body });
  }
  return { id: module.id, templates, instances, foreigns };
}
