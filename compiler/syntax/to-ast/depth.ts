/** Holds the finished tree to the nesting limit, which is what lets later phases recurse over it. */
import * as messages from "../../diagnostics/catalogue/syntax.ts";
import { MAX_NESTING } from "../../diagnostics/limits.ts";
import type { Span } from "../../diagnostics/source.ts";
import type { Node } from "../ast.ts";
import { Rejection } from "./reader.ts";

/** Any object in the tree. Those with a kind and a span are its levels. */
interface Part {
  readonly [key: string]: unknown;
  readonly span?: Span;
}

export function checkDepth(definition: Node): void {
  const parts = [definition as unknown as Part];
  const depths = [-1];
  const visit = (value: unknown, depth: number): void => {
    if (typeof value !== "object" || value === null) return;
    parts.push(value as Part);
    depths.push(depth);
  };
  for (let part = parts.pop(); part !== undefined; part = parts.pop()) {
    let depth = depths.pop() ?? 0;
    if (part.kind !== undefined && part.span !== undefined) {
      // A list pattern is tested one cell inside another.
      const isListPattern = part.kind === "list" && "rest" in part;
      depth += isListPattern ? Math.max(1, (part.items as unknown[]).length) : 1;
      if (depth > MAX_NESTING)
        throw new Rejection(part.span, isListPattern ? messages.listPatternTooLong() : messages.tooDeep());
    }
    if (Array.isArray(part)) for (const item of part) visit(item, depth);
    else
      for (const key in part)
        if (key !== "span" && key !== "name" && key !== "literal") visit(part[key], depth);
  }
}
