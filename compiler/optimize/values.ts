/** Top-level values: what is split off from them, and what other code may know of them. */
import type { Atom, Block, Definition, Local } from "../core/ir.ts";
import * as make from "../core/make.ts";
import { copy } from "../core/traverse.ts";
import type { Define } from "./definer.ts";
import type { Library } from "./library.ts";

const MOST_PARTS = 24;
const LONGEST_COPIED_STRING = 40;

/** Another name for a known function becomes a function of the same arity, so calls of it are direct. */
export function expandAlias({ body }: Definition, library: Library): boolean {
  const { result } = body;
  if (result.kind !== "global") return false;
  const { arity } = library.value(result.id);
  if (arity > 0) body.result = make.lambdaOf(arity, (args) => make.call(result, args));
  return arity > 0;
}

/**
 * Gives each binding of a value that is a function, or holds one, a top-level definition, in order. A call
 * of the function is then direct, and can be inlined. They are all computed once, as before.
 */
export function splitValue(definition: Definition, define: Define): Definition[] {
  const { bindings, result } = definition.body;
  const holdsFunction = result.kind === "build" && bindings.some(({ value }) => value.kind === "lambda");
  if (bindings.length > MOST_PARTS || !(holdsFunction || result.kind === "lambda")) return [];

  // An `@` variable is not a value, and can only be forced where it is bound.
  if (bindings.some(({ value }) => value.kind === "lazy")) return [];

  const globals = new Map<Local, Atom>();
  const parts = bindings.map(({ local, value }) => {
    const part = define(`${definition.name}$${local.name || "part"}`, copy(make.just(value), globals));
    globals.set(local, make.global(part.id));
    return part;
  });
  if (parts.length > 0) definition.body = copy(make.just(result), globals);
  return parts;
}

/** Whether uses of the value may be replaced by it, or may read its fields at compile time. */
export function isTransparent({ bindings, result }: Block): boolean {
  const isShort = (atom: Atom): boolean =>
    atom.kind !== "literal" || String(atom.value).length <= LONGEST_COPIED_STRING;
  if (bindings.length > 0) return false;
  return make.isAtom(result)
    ? isShort(result)
    : result.kind === "build" && result.operands.length <= MOST_PARTS && result.operands.every(isShort);
}
