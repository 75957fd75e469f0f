/** Which declaration a name in a script refers to. */
import type { Node, Program } from "estree";
import { walk } from "estree-walker";
import { namesBound, type Trail } from "./nodes.ts";

export interface Variable {
  /** The `value` of `const name = value`. Null for a parameter, an import and the like. */
  readonly value: Node | null;
}

const holdsVar = (node: Node): boolean => "params" in node || node.type === "Program";

const holdsLet = ({ type }: Node): boolean =>
  /^(Program|StaticBlock|(Block|Switch|For\w*)Statement)$/.test(type);

export class Variables {
  private readonly scopes = new Map<Node, Map<string, Variable>>();

  constructor(program: Program) {
    const open: Node[] = [];
    walk(program, {
      enter: (node) => {
        this.declareAll(node, open);
        open.push(node);
      },
      leave: () => void open.pop(),
    });
  }

  /** Null for a name that the script does not declare there. */
  lookUp(name: string, trail: Trail): Variable | null {
    for (const node of trail) {
      const variable = this.scopes.get(node)?.get(name);
      if (variable) return variable;
    }
    return null;
  }

  /** The names that are given such a value, in any scope. */
  namesOf(accepts: (value: Node) => boolean): string[] {
    const all = [...this.scopes.values()].flatMap((scope) => [...scope]);
    return all.filter(([, { value }]) => value !== null && accepts(value)).map(([name]) => name);
  }

  /** `outer` has the nodes around this one, outermost first. */
  private declareAll(node: Node, outer: readonly Node[]): void {
    if ("params" in node) this.declare(node, node.params.flatMap(namesBound));
    switch (node.type) {
      case "VariableDeclaration": {
        const scope = outer.findLast(node.kind === "var" ? holdsVar : holdsLet)!;
        for (const { id, init } of node.declarations)
          this.declare(scope, namesBound(id), id.type === "Identifier" ? init : null);
        return;
      }
      case "FunctionDeclaration":
      case "ClassDeclaration":
        return this.declare(outer.findLast(holdsVar)!, namesBound(node));
      case "FunctionExpression":
        return this.declare(node, namesBound(node.id ?? null));
      case "CatchClause":
        return this.declare(node, namesBound(node.param));
      case "ImportDeclaration":
        return this.declare(
          outer[0],
          node.specifiers.map(({ local }) => local.name),
        );
    }
  }

  private declare(scope: Node, names: readonly string[], value: Node | null = null): void {
    if (!this.scopes.has(scope)) this.scopes.set(scope, new Map());
    for (const name of names) this.scopes.get(scope)!.set(name, { value });
  }
}
