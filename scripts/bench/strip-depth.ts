/** Takes stack safety out of emitted code, to measure what it costs. Nothing else in the text changes. */
import type * as es from "estree";
import { walk } from "estree-walker";
import { parseAst } from "rollup/parseAst";

type Placed = es.Node & { start: number; end: number };
type Cut = readonly [start: number, end: number];

/** The name of the depth parameter, in `function f(..., depth = 0) { if (depth > limit) ...`. */
function depthOf({ params, body }: es.FunctionDeclaration): string | undefined {
  const last = params.at(-1);
  const [first] = body.body;
  if (last?.type !== "AssignmentPattern" || last.left.type !== "Identifier") return undefined;
  return first?.type === "IfStatement" && startsWith(first.test, last.left.name) ? last.left.name : undefined;
}

const startsWith = (node: es.Node | undefined, name: string): boolean =>
  node?.type === "BinaryExpression" && node.left.type === "Identifier" && node.left.name === name;

function lastOf(items: readonly es.Node[]): Cut {
  const last = items.at(-1) as Placed;
  return [(items.at(-2) as Placed | undefined)?.end ?? last.start, last.end];
}

export function stripDepth(code: string): string {
  const cuts: Cut[] = [];
  for (const statement of (parseAst(code) as es.Program).body) {
    const declared = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (declared?.type !== "FunctionDeclaration") continue;
    const depth = depthOf(declared);
    if (depth === undefined) continue;
    const check = declared.body.body[0] as Placed;
    cuts.push(lastOf(declared.params), [check.start, check.end]);
    walk(declared.body, {
      enter(node) {
        if (node.type === "CallExpression" && startsWith(node.arguments.at(-1), depth))
          cuts.push(lastOf(node.arguments));
      },
    });
  }
  return cuts
    .sort((a, b) => b[0] - a[0])
    .reduce((text, [start, end]) => text.slice(0, start) + text.slice(end), code);
}
