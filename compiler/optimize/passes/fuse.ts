/**
 * Joins a fold that makes a list to the one fold that walks it, so the list is never built: wherever the
 * producer would make a cell, the consumer's clause runs on it. Both are pure and total, so interleaving
 * them changes no result, and the consumer asks for each tail once at most, so no work is repeated.
 *
 *   ys = recur make(n): match n | 0 -> [] | _ -> n :: make(n - 1)
 *   recur total(ys, t): match ys | [] -> t | _ -> total(ys.tail, t + ys.head)
 * becomes
 *   recur total(n, t):  match n | 0 -> t | _ -> total(n - 1, t + n)
 */
import type { Atom, Binding, Block, Expression, Local, Recursion } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { copy, rewrite, sizeOf } from "../../core/traverse.ts";
import { inlineCall, unfoldingOf } from "../inline-call.ts";
import { applyRule, isCallTo } from "../labels.ts";
import type { Context } from "../library.ts";
import { consumes, isEnd, isProducer, type Yield, yieldsOf } from "../list-folds.ts";
import { tailCallsOf } from "./loops.ts";

/** The most code that copies of the consumer's clauses may add up to. */
const LARGEST_GROWTH = 600;

export function fuse(body: Block, context: Context): boolean {
  if (context.effectful) return false;
  const lists = new Set<Atom>();
  return applyRule(body, (expression, out, local) => {
    const fused = lists.size > 0 ? fuseUser(expression, lists, out, context) : null;
    if (!fused && local && isListForOneUse(local, expression, context)) lists.add(local);
    return fused;
  });
}

/** Whether a fold makes the list for one use, in the same block. */
export function isListForOneUse(list: Local, value: Expression, context: Context): boolean {
  if (list.uses !== 1 || list.usedIn !== list.home) return false;
  return value.kind === "recur" ? isProducer(value) : unfoldingOf(value, context)?.facts.produces === true;
}

/** Where either side is still a call, it is inlined, and the next round fuses them. */
function fuseUser(
  user: Expression,
  lists: ReadonlySet<Atom>,
  out: Binding[],
  context: Context,
): Expression | null {
  if (context.fuel <= 0) return null;
  if (user.kind === "call") {
    const isFed = unfoldingOf(user, context)?.facts.consumes.some((index) =>
      lists.has(user.operands[index + 1]),
    );
    return isFed ? inlineCall(user, out, context) : null;
  }
  if (user.kind !== "recur") return null;
  const index = user.operands.findIndex((operand, at) => lists.has(operand) && consumes(user, at));
  const source = index < 0 ? undefined : out.findLast(({ local }) => local === user.operands[index]);
  if (!source) return null;
  if (source.value.kind === "recur") {
    const fused = fuseFolds(source.value, user, index);
    if (fused) out.splice(out.lastIndexOf(source), 1);
    return fused;
  }
  const before: Binding[] = [];
  source.value = inlineCall(source.value, before, context);
  out.splice(out.lastIndexOf(source), 0, ...before);
  return user;
}

/** The consumer is copied for each item, and what follows an item is copied for each of its recursive calls. */
function copiesFor({ items, next }: Yield, producer: Recursion, consumer: Recursion): number {
  const atEnd = isCallTo(producer.label, next) ? 0 : 1;
  return items.reduceRight((later, item) => 1 + later * ("one" in item ? consumer.label.uses : 1), atEnd);
}

function fuseFolds(producer: Recursion, consumer: Recursion, listIndex: number): Expression | null {
  const yields = yieldsOf(producer) ?? [];
  const copies = yields.reduce((total, step) => total + copiesFor(step, producer, consumer), 0);
  // A loop over each part, inside the fold over the parts, stays a loop only if the consumer is one.
  if (
    tailCallsOf(consumer).length < consumer.label.uses &&
    yields.some(({ items }) => items.some((item) => "many" in item))
  )
    return null;
  if (copies > 2 && copies * sizeOf(consumer.body) > LARGEST_GROWTH) return null;

  const others = <Item>(items: readonly Item[]): Item[] => items.filter((_, index) => index !== listIndex);
  const withList = (list: Atom, state: readonly Atom[]): Atom[] => state.toSpliced(listIndex, 0, list);
  const freshState = (): Local[] => others(consumer.parameters).map(({ name }) => make.local(name));
  const label = make.local(consumer.label.name);

  /** The consumer's body on a known list, going on with `rest` where it would recurse. */
  const consume = (
    list: Atom,
    state: readonly Atom[],
    rest: (state: readonly Atom[], out: Binding[]) => Expression,
    out: Binding[],
  ): Expression => {
    const args = withList(list, state);
    const body = copy(
      consumer.body,
      new Map(consumer.parameters.map((parameter, index) => [parameter, args[index]])),
    );
    rewrite(body, (expression, inner) =>
      isCallTo(consumer.label, expression) ? rest(others(expression.operands.slice(1)), inner) : expression,
    );
    return make.splice(out, body);
  };
  const consumeOne = (
    item: Atom,
    state: readonly Atom[],
    rest: Parameters<typeof consume>[2],
    out: Binding[],
  ): Expression => consume(make.bind(out, make.build(make.CONS, [item, make.NIL])), state, rest, out);

  const run = (
    { items, next }: Pick<Yield, "items" | "next">,
    state: readonly Atom[],
    out: Binding[],
  ): Expression => {
    const [first] = items;
    const rest = (later: readonly Atom[], inner: Binding[]): Expression =>
      run({ items: items.slice(1), next }, later, inner);
    if (first && "one" in first) return consumeOne(first.one, state, rest, out);
    if (first) {
      const [each, list, inner] = [make.local("each"), make.local(), freshState()];
      const onCell = make.block((into) => {
        const tail = make.bind(into, make.select(list, "tail"));
        return consumeOne(
          make.bind(into, make.select(list, "head")),
          inner,
          (later) => make.call(each, [tail, ...later]),
          into,
        );
      });
      const body = make.match(
        list,
        [{ tests: [make.NIL], body: make.block((into) => rest(inner, into)) }],
        onCell,
      );
      return make.recursion(
        "recur",
        each,
        [list, ...inner],
        [first.many, ...state],
        make.just(body),
        consumer.polymorphic,
      );
    }
    if (isCallTo(producer.label, next)) return make.call(label, [...next.operands.slice(1), ...state]);
    if (isEnd(next)) return consume(make.NIL, state, () => make.primitive("unreachable", []), out);
    const list = make.bind(out, copy(make.just(next)).result);
    return copy(make.just({ ...consumer, operands: withList(list, state) })).result;
  };

  const state = freshState();
  for (const step of yields) {
    const { block, spine } = step;
    block.bindings = block.bindings.filter(({ local }) => !spine.includes(local));
    block.result = run(step, state, block.bindings);
  }
  const operands = [...producer.operands, ...others(consumer.operands)];
  return make.recursion(
    "recur",
    label,
    [...producer.parameters, ...state],
    operands,
    producer.body,
    producer.polymorphic || consumer.polymorphic,
  );
}
