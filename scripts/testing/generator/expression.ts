/** Chooses a rule for an expression of a given type. */
import type { Choices } from "../random.ts";
import type { Code } from "./code.ts";
import * as constants from "./constants.ts";
import * as control from "./control.ts";
import * as costs from "./costs.ts";
import { derivedInstances, ownNumbers } from "./data.ts";
import * as definitions from "./definitions.ts";
import * as effects from "./effects.ts";
import * as folds from "./folds.ts";
import { roundTrip } from "./foreign.ts";
import * as lists from "./lists.ts";
import * as operations from "./operations.ts";
import { replacedInstance } from "./replacements.ts";
import type { Draft, Rule, Scope } from "./scope.ts";
import { textFold } from "./texts.ts";
import * as topFolds from "./top-folds.ts";
import * as traits from "./traits.ts";
import { partsOf, same, type Type } from "./types.ts";
import { convert, introduce } from "./values.ts";

const WEIGHTS: readonly (readonly [number, Rule])[] = [
  [10, introduce],
  [16, operations.arithmetic],
  [4, operations.bits],
  [40, operations.logic],
  [10, operations.text],
  [4, control.conditional],
  [5, control.binding],
  [7, control.matching],
  [1, control.eitherSide],
  [8, control.elimination],
  [2, control.application],
  [3, control.localFunction],
  [8, control.composition],
  [10, control.update],
  [16, folds.fold],
  [2, folds.sharedFold],
  [1, folds.closuresInLoop],
  [4, textFold],
  [30, lists.producer],
  [6, lists.consumer],
  [2, lists.iteration],
  [10, effects.doBlock],
  [2, effects.monadic],
  [1, effects.unfolding],
  [1, effects.machine],
  [8, definitions.topFunction],
  [1, definitions.topConstant],
  [1, definitions.topClauses],
  [2, definitions.openRecord],
  [3, topFolds.topFold],
  [1, topFolds.mutualFolds],
  [1, topFolds.polymorphicRecursion],
  [1, constants.constrainedLet],
  [1, roundTrip],
];

/** These write much code of their own, so a program has two at most. */
const FEATURES: readonly Rule[] = [
  traits.overlapping,
  traits.overlapping,
  traits.overlapping,
  traits.stackedInstances,
  replacedInstance,
  replacedInstance,
  replacedInstance,
  derivedInstances,
  ownNumbers,
  effects.anyMonad,
  folds.wrappedFunctionFold,
  topFolds.inferredFolds,
  topFolds.foldedEitherSide,
  topFolds.changingArgument,
  topFolds.doublingType,
  constants.costlyConstant,
  constants.loadedConstant,
  constants.tangledConstants,
  costs.sharedResult,
  costs.sharedResult,
  costs.sharedGenericResult,
  costs.searchedFunction,
  roundTrip,
];

function leaf(type: Type, scope: Scope): Code {
  const { choices, locals } = scope;
  const exact = locals.filter((local) => same(local.type, type));
  if (exact.length > 0 && choices.chance(80)) return choices.pick(exact.slice(-3)).name;
  const simple = locals.filter((local) => partsOf(local.type).length <= 2 && local.type.kind !== "function");
  if (simple.length === 0 || type.parts.length > 0 || choices.chance(50)) return introduce(type, scope);
  const { name, type: from } = choices.pick(simple.slice(-4));
  return convert(from, type, name, scope);
}

/** Most programs leave out many rules, so that the rest meet each other more often (swarm testing). */
export function someRules(choices: Choices): Draft["fill"] {
  const percent = choices.pick([25, 50, 100]);
  const rules = WEIGHTS.filter(
    ([, rule]) => rule === introduce || rule === folds.fold || choices.chance(percent),
  ).flatMap(([weight, rule]) => Array<Rule>(weight).fill(rule));
  const features = choices.several(0, 2, () => choices.pick(FEATURES));
  return (type, scope) => {
    let content = scope.size === 0 ? leaf(type, scope) : null;
    if (content === null && features.length > 0 && choices.chance(40)) content = features.pop()!(type, scope);
    while (content === null) content = choices.pick(rules)(type, scope);
    return scope.slot(type, content);
  };
}
