/** The walks over Core that passes share. Passes change blocks in place; other nodes are immutable. */
import type { Atom, Binding, Block, Expression, Local } from "./ir.ts";
import { isAtom, join, lambda, local, match, recursion, withOperands } from "./make.ts";

const NO_BLOCKS: readonly Block[] = [];
const NO_LOCALS: readonly Local[] = [];

export function blocksOf(expression: Expression): readonly Block[] {
  switch (expression.kind) {
    case "lambda":
    case "recur":
    case "loop":
      return [expression.body];
    case "join":
      return [expression.body, expression.continuation];
    case "codata":
      return expression.fields.map((field) => field.body);
    case "match": {
      const { cases, otherwise } = expression;
      if (cases.length === 1 && otherwise) return [cases[0].body, otherwise];
      const blocks = cases.map((branch) => branch.body);
      if (otherwise) blocks.push(otherwise);
      return blocks;
    }
    default:
      return NO_BLOCKS;
  }
}

export function bindersOf(expression: Expression): readonly Local[] {
  switch (expression.kind) {
    case "lambda":
      return expression.parameters;
    case "join":
    case "recur":
    case "loop":
      return [expression.label, ...expression.parameters];
    default:
      return NO_LOCALS;
  }
}

/** Whether the expression's value is that of one of its blocks, reached without a call. */
export function isBranching({ kind }: Expression): boolean {
  return kind === "match" || kind === "join" || kind === "loop";
}

/** Whether the expression only matches on its first operand, or reads fields of it. */
export function isInspection({ kind }: Expression): boolean {
  return kind === "select" || kind === "extend" || kind === "restrict" || kind === "match";
}

/** Whether the expression's blocks run later, perhaps many times. */
export function isDeferred({ kind }: Expression): boolean {
  return kind === "lambda" || kind === "codata";
}

/** Whether the expression's blocks may run more than once. */
export function isRepeating(expression: Expression): boolean {
  return isDeferred(expression) || expression.kind === "recur" || expression.kind === "loop";
}

type Visitor = (expression: Expression, local: Local | null) => boolean | void;

/** Visits each expression, outermost first, with the variable it is bound to. `false` skips its inside. */
export function visit({ bindings, result }: Block, visitor: Visitor): void {
  // Passes spend much of their time in these walks, so they make no iterators.
  for (let index = 0; index < bindings.length; index++) {
    const { local, value } = bindings[index];
    if (visitor(value, local) !== false) visitInside(value, visitor);
  }
  if (visitor(result, null) !== false) visitInside(result, visitor);
}

function visitInside(expression: Expression, visitor: Visitor): void {
  const blocks = blocksOf(expression);
  for (let index = 0; index < blocks.length; index++) visit(blocks[index], visitor);
}

export function visitAtoms(block: Block, visitor: (atom: Atom) => void): void {
  visit(block, (expression) =>
    isAtom(expression) ? visitor(expression) : expression.operands.forEach(visitor),
  );
}

/** Visits each block, innermost first. */
export function visitBlocks(block: Block, visitor: (block: Block) => void): void {
  const { bindings } = block;
  for (let index = 0; index < bindings.length; index++) visitBlocksInside(bindings[index].value, visitor);
  visitBlocksInside(block.result, visitor);
  visitor(block);
}

function visitBlocksInside(expression: Expression, visitor: (block: Block) => void): void {
  const blocks = blocksOf(expression);
  for (let index = 0; index < blocks.length; index++) visitBlocks(blocks[index], visitor);
}

/** Whether the expression, or any inside it, passes the test. */
export function contains(expression: Expression, test: (expression: Expression) => boolean): boolean {
  if (test(expression)) return true;
  const blocks = blocksOf(expression);
  for (let index = 0; index < blocks.length; index++) if (blockContains(blocks[index], test)) return true;
  return false;
}

export function blockContains(
  { bindings, result }: Block,
  test: (expression: Expression) => boolean,
): boolean {
  for (let index = 0; index < bindings.length; index++)
    if (contains(bindings[index].value, test)) return true;
  return contains(result, test);
}

export function usesDirectly(expression: Expression, variable: Local): boolean {
  return isAtom(expression) ? expression === variable : expression.operands.includes(variable);
}

export function mentions(expression: Expression, variable: Local): boolean {
  return contains(expression, (inner) => usesDirectly(inner, variable));
}

export function blockMentions(block: Block, variable: Local): boolean {
  return blockContains(block, (inner) => usesDirectly(inner, variable));
}

/** The variables that the block uses and does not bind, in order of first use. */
export function freeLocals(block: Block): Local[] {
  const bound = new Set<Local>();
  const free = new Set<Local>();
  const use = (atom: Atom): void => {
    if (atom.kind === "local" && !bound.has(atom)) free.add(atom);
  };
  visit(block, (expression, variable) => {
    if (variable) bound.add(variable);
    for (const binder of bindersOf(expression)) bound.add(binder);
    if (isAtom(expression)) use(expression);
    else expression.operands.forEach(use);
  });
  return [...free];
}

/** The number of expressions, counted no further than the limit. */
export function sizeOf(block: Block, limit = Infinity): number {
  let size = 0;
  blockContains(block, () => ++size > limit);
  return size;
}

/** The blocks whose results are the results of this one. Jumps to labels inside it are left out. */
export function tailsOf(block: Block): Block[] {
  if (!isBranching(block.result)) return [block];
  const tails: Block[] = [];
  const labels = new Set<Atom>();
  const collect = (current: Block): void => {
    const { result } = current;
    if (result.kind === "join" || result.kind === "loop") labels.add(result.label);
    if (isBranching(result)) blocksOf(result).forEach(collect);
    else if (result.kind !== "jump" || !labels.has(result.operands[0])) tails.push(current);
  };
  collect(block);
  return tails;
}

/**
 * Gives each expression, innermost first, the chance to be replaced, and says whether any was. New bindings
 * go in `out`, before it.
 */
export function rewrite(
  block: Block,
  replace: (expression: Expression, out: Binding[], local: Local | null) => Expression,
): boolean {
  let changed = false;
  visitBlocks(block, (current) => {
    const out: Binding[] = [];
    for (const binding of current.bindings) {
      const value = replace(binding.value, out, binding.local);
      changed ||= value !== binding.value;
      binding.value = value;
      out.push(binding);
    }
    const result = replace(current.result, out, null);
    changed ||= result !== current.result;
    current.result = result;
    current.bindings = out;
  });
  return changed;
}

/** The expression with each atom that it uses directly replaced, or the same one if none is. */
export function mapAtoms(expression: Expression, replace: (atom: Atom) => Atom): Expression {
  if (isAtom(expression)) return replace(expression);
  const operands = expression.operands.map(replace);
  const isSame = operands.every((operand, index) => operand === expression.operands[index]);
  return isSame ? expression : { ...expression, operands };
}

/** Replaces, in place, the free variables that the map has. */
export function substitute(block: Block, replacements: ReadonlyMap<Atom, Atom>): void {
  rewrite(block, (expression) => mapAtoms(expression, (atom) => replacements.get(atom) ?? atom));
}

/** Copies a block with fresh binders, replacing the free variables that the map has. */
export function copy(block: Block, replacements: Map<Local, Atom> = new Map()): Block {
  const atom = (old: Atom): Atom => (old.kind === "local" ? (replacements.get(old) ?? old) : old);
  const binder = (old: Local): Local => {
    const fresh = local(old.name, old.labels);
    replacements.set(old, fresh);
    return fresh;
  };
  const copyBlock = (old: Block): Block => ({
    bindings: old.bindings.map((binding) => {
      const value = copyExpression(binding.value);
      return { local: binder(binding.local), value };
    }),
    result: copyExpression(old.result),
  });
  const copyExpression = (old: Expression): Expression => {
    if (isAtom(old)) return atom(old);
    const operands = old.operands.map(atom);
    switch (old.kind) {
      case "lambda":
        return lambda(old.parameters.map(binder), copyBlock(old.body));
      case "recur":
      case "loop":
        return recursion(
          old.kind,
          binder(old.label),
          old.parameters.map(binder),
          operands,
          copyBlock(old.body),
          old.polymorphic,
          old.hasHiddenTypes,
        );
      case "join":
        return join(
          binder(old.label),
          old.parameters.map(binder),
          copyBlock(old.continuation),
          copyBlock(old.body),
          old.hasHiddenTypes,
        );
      case "codata":
        return { ...old, fields: old.fields.map(({ label, body }) => ({ label, body: copyBlock(body) })) };
      case "match": {
        const cases = old.cases.map(({ tests, body }) => ({ tests, body: copyBlock(body) }));
        return match(operands[0], cases, old.otherwise && copyBlock(old.otherwise));
      }
      default:
        return withOperands(old, operands);
    }
  };
  return copyBlock(block);
}
