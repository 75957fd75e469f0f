import { MAX_NESTING } from "../../diagnostics/limits.ts";
import type { Node } from "../ast.ts";
import type { Tree } from "../ohm/matcher.ts";
import type { Tokens } from "../tokens.ts";
import { checkDepth } from "./depth.ts";
import { Reader, Rejection } from "./reader.ts";

/** Runs a builder, and holds what it gives to the nesting limit. */
export function attempt<Built extends Node>(
  tokens: Tokens,
  tree: Tree,
  build: (reader: Reader, tree: Tree) => Built,
): Built | Rejection {
  try {
    const built = build(new Reader(tokens), tree);
    // Every level takes a token, so most definitions are too short to be too deep.
    if (tree.end - tree.start > MAX_NESTING) checkDepth(built);
    return built;
  } catch (thrown) {
    if (thrown instanceof Rejection) return thrown;
    throw thrown;
  }
}
