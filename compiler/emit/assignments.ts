import type * as es from "estree";
import { walk } from "estree-walker";
import * as js from "./builders.ts";

function namesRead(expression: es.Expression): Set<string> {
  if (expression.type === "Identifier") return new Set([expression.name]);
  const names = new Set<string>();
  walk(expression, {
    enter(node, parent, key) {
      const isProperty = key === "property" && parent?.type === "MemberExpression";
      if (node.type === "Identifier" && !isProperty) names.add(node.name);
    },
  });
  return names;
}

/** Sets a loop's variables as if all at once, with a temporary only where two need each other's old value. */
export function assignTogether(
  targets: readonly es.Identifier[],
  values: readonly es.Expression[],
  fresh: (hint: string) => es.Identifier,
): es.Statement[] {
  const waiting = targets
    .map((target, index) => ({ target, value: values[index], reads: namesRead(values[index]) }))
    .filter(({ target, value }) => value.type !== "Identifier" || value.name !== target.name);
  const statements: es.Statement[] = [];
  while (waiting.length > 0) {
    const free = waiting.findIndex((move) =>
      waiting.every((other) => other === move || !other.reads.has(move.target.name)),
    );
    if (free >= 0) {
      const [{ target, value }] = waiting.splice(free, 1);
      statements.push(js.statement(js.assign(target, value)));
      continue;
    }
    const stuck = waiting.find(({ reads }) => reads.size > 0) ?? waiting[0];
    const temporary = fresh(`next_${stuck.target.name}`);
    statements.push(js.constant(temporary, stuck.value));
    stuck.value = temporary;
    stuck.reads.clear();
  }
  return statements;
}
