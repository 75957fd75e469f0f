/** Prints a module with astring, adding pure marks, compact cases, blank lines and the places of calls. */
import { GenMapping, maybeAddSegment, toEncodedMap } from "@jridgewell/gen-mapping";
import { GENERATOR, generate, type Generator, type State } from "astring";
import type * as es from "estree";
import type { ThrowPlace } from "../core/ir.ts";
import type { ModuleId } from "../resolve/symbols.ts";

type Print = (this: Generator, node: es.Node, state: State) => void;
const base = GENERATOR as unknown as Record<es.Node["type"], Print>;
const print = (node: es.Node, state: State): void =>
  (generator as unknown as typeof base)[node.type].call(generator, node, state);

const marked =
  (type: es.Node["type"]): Print =>
  (node, state) => {
    if (node.leadingComments) state.write("/* @__PURE__ */ ");
    if (node.loc) state.write("", node);
    base[type].call(generator, node, state);
  };

const isFlat = (node: es.Node): boolean =>
  node.type !== "Property" || !/Function|Object/.test(node.value.type);

const generator: Generator = {
  ...GENERATOR,
  CallExpression: marked("CallExpression"),
  NewExpression: marked("NewExpression"),
  ArrowFunctionExpression: marked("ArrowFunctionExpression"),
  Program(node: es.Program, state: State): void {
    node.body.forEach((statement, index) => {
      const isRun =
        index === 0 ||
        (statement.type === node.body[index - 1].type && !/Function|Class/.test(statement.type));
      if (!isRun) state.write("\n");
      print(statement, state);
      state.write("\n");
    });
  },
  SwitchStatement(node: es.SwitchStatement, state: State): void {
    const startLine = (): void => {
      // astring counts a line only when it ends what is written.
      state.write("\n");
      state.write(state.indent.repeat(state.indentLevel));
    };
    state.write("switch (");
    print(node.discriminant, state);
    state.write(") {");
    state.indentLevel++;
    for (const { test, consequent } of node.cases) {
      startLine();
      state.write(test ? "case " : "default");
      if (test) print(test, state);
      state.write(":");
      const isOnSameLine = consequent.length === 1;
      if (!isOnSameLine) state.indentLevel++;
      for (const statement of consequent) {
        if (isOnSameLine) state.write(" ");
        else startLine();
        print(statement, state);
      }
      if (!isOnSameLine) state.indentLevel--;
    }
    state.indentLevel--;
    startLine();
    state.write("}");
  },
  ObjectExpression(node: es.ObjectExpression, state: State): void {
    const { properties } = node;
    if (properties.length === 0 || properties.length > 4 || !properties.every(isFlat))
      return base.ObjectExpression.call(generator, node, state);
    properties.forEach((property, index) => {
      state.write(index === 0 ? "{ " : ", ");
      print(property, state);
    });
    state.write(" }");
  },
} as Generator;

interface AstringMapping {
  readonly original: ThrowPlace;
  readonly generated: { readonly line: number; readonly column: number };
}

export function printModule(
  body: es.Program["body"],
  sourcePath: (module: ModuleId) => string,
): { code: string; sourceMap: string } {
  const map = new GenMapping();
  const addMapping = ({ original, generated }: AstringMapping): void =>
    maybeAddSegment(
      map,
      generated.line - 1,
      generated.column,
      sourcePath(original.module),
      original.line - 1,
      original.column - 1,
    );
  const program: es.Program = { type: "Program", sourceType: "module", body };
  const code = generate(program, { generator, sourceMap: { addMapping } as never });
  return { code, sourceMap: JSON.stringify(toEncodedMap(map)) };
}
