/**
 * The last passes. They bring Core close to JavaScript, and `simplify` may not run after them. No fold is
 * left, nor any `@` variable or curried call: each is a loop, a top-level function, a memo or a closure.
 *
 *   size = fn(t, k): k(recur go(t): match t | Leaf -> 1 | Node -> go(t.left) + go(t.right), 0)
 * becomes
 *   size$go = fn(t): match t | Leaf -> 1 | Node -> size$go(t.left) + size$go(t.right)
 *   size = fn(t, k): k(size$go(t))(0)
 */
import type { Atom, Block, Definition } from "../../core/ir.ts";
import type { GlobalId } from "../../resolve/symbols.ts";
import type { Define } from "../definer.ts";
import { PassDriver } from "../driver.ts";
import { arityOf, functionOf } from "../groups.ts";
import { loopWithinFolds } from "../passes/loops.ts";
import { expandMemos } from "./expand-memos.ts";
import { fillHoles } from "./fill-holes.ts";
import { foldInPlace, lift } from "./lift.ts";
import { saturate } from "./saturate.ts";
import { markTowers } from "./towers.ts";
import { unwind } from "./unwind.ts";

/** A top-level function is called by name, so it is neither curried nor a closure. */
const insideOf = (definition: Definition): Block => functionOf(definition)?.body ?? definition.body;

/** Gives the functions that were lifted out. `group` is the definitions that this one is recursive with. */
export function runLatePasses(
  driver: PassDriver,
  group: ReadonlySet<GlobalId>,
  define: Define,
): PassDriver[] {
  const { context } = driver;
  const { library, effectful, recursive } = context;
  const { folds, loops, lazy } = driver.census;
  if (folds) makeMoreLoops(driver);
  driver.stage = "saturated";
  driver.apply("saturate", (definition) => saturate(insideOf(definition), library));
  const mayRecurse = folds || loops || lazy || recursive;
  if (!mayRecurse || !(driver.census.folds || driver.census.closures || lazy)) return [];

  const isRecursiveGlobal = (atom: Atom): boolean => atom.kind === "global" && group.has(atom.id);
  if (driver.census.closures)
    driver.apply("towers", (definition) => markTowers(insideOf(definition), isRecursiveGlobal, recursive));
  driver.apply("expand-memos", ({ body }) => {
    if (lazy) expandMemos(body);
    return lazy;
  });
  driver.apply("lift", foldInPlace);
  driver.stage = "lifted";
  let lifted: Definition[] = [];
  driver.apply("lift", (definition) => {
    lifted = lift(definition, isRecursiveGlobal, define);
    for (const made of lifted) library.learn(made.id, { arity: arityOf(made), effectful, unfolding: null });
    return lifted.length > 0;
  });
  return lifted.map((made) => new PassDriver(made, context, "lift", "lifted"));
}

function makeMoreLoops(driver: PassDriver): void {
  // A fold that holds one that has just changed waits for the next round.
  let changed = true;
  while (changed && driver.census.folds) {
    changed =
      driver.apply("fill-holes", ({ body }) => fillHoles(body, driver.context.effectful)) ||
      driver.apply("unwind", ({ body }) => unwind(body));
  }
  if (driver.census.folds) driver.apply("loops", ({ body }) => loopWithinFolds(body));
}
