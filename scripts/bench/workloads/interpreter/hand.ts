import type { List } from "../list.ts";

type Expr =
  | { readonly kind: "literal"; readonly value: number }
  | { readonly kind: "variable"; readonly value: number }
  | { readonly kind: "add" | "multiply" | "let"; readonly a: Expr; readonly b: Expr }
  | { readonly kind: "ifEven"; readonly test: Expr; readonly a: Expr; readonly b: Expr };

function evaluate(expr: Expr, scope: List<number>): number {
  switch (expr.kind) {
    case "literal":
      return expr.value;
    case "variable":
      for (let index = expr.value; index > 0 && scope !== null; index--) scope = scope.tail;
      return scope === null ? 0 : scope.head;
    case "add":
      return (evaluate(expr.a, scope) + evaluate(expr.b, scope)) | 0;
    case "multiply":
      return (Math.imul(evaluate(expr.a, scope), evaluate(expr.b, scope)) % 10007) | 0;
    case "ifEven":
      return evaluate((evaluate(expr.test, scope) & 1) === 0 ? expr.a : expr.b, scope);
    case "let":
      return evaluate(expr.b, { head: evaluate(expr.a, scope), tail: scope });
  }
}

const part = (depth: number, seed: number, salt: number): Expr =>
  generate(depth - 1, (seed * 75 + salt) % 65537);

function generate(depth: number, seed: number): Expr {
  if (depth === 0)
    return seed % 2 === 0 ? { kind: "literal", value: seed % 100 } : { kind: "variable", value: seed % 3 };
  switch (seed % 4) {
    case 0:
      return { kind: "add", a: part(depth, seed, 1), b: part(depth, seed, 2) };
    case 1:
      return { kind: "multiply", a: part(depth, seed, 3), b: part(depth, seed, 4) };
    case 2:
      return { kind: "ifEven", test: part(depth, seed, 5), a: part(depth, seed, 6), b: part(depth, seed, 7) };
    default:
      return { kind: "let", a: part(depth, seed, 8), b: part(depth, seed, 9) };
  }
}

export function run(size: number): number {
  const program = generate(size, 1);
  let total = 0;
  for (let x = 0; x < 100; x++) {
    const scope = { head: x, tail: { head: x + 1, tail: { head: 7, tail: null } } };
    total = (total + evaluate(program, scope)) | 0;
  }
  return total;
}
