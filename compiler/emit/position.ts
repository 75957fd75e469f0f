/** Where a piece of code stands in the statements around it, and how it gets out. */
import type * as es from "estree";
import * as js from "./builders.ts";

/** A place to go on from: the top of a loop, or the end of a block. It is given a label only if it needs one. */
export interface Exit {
  readonly kind: "break" | "continue";
  readonly hint: string;
  label: es.Identifier | null;
}

export interface Position {
  /** Where the value goes, and where to go then. Null returns it. */
  readonly result: { readonly target: es.Identifier | es.MemberExpression; readonly exit: Exit } | null;
  /** What running off the end does, and what `break` and `continue` do with no label. */
  readonly next: Exit | null;
  readonly bareBreak: Exit | null;
  readonly bareContinue: Exit | null;
}

export const RETURN: Position = { result: null, next: null, bareBreak: null, bareContinue: null };

export const exitOf = (kind: Exit["kind"], hint: string): Exit => ({ kind, hint, label: null });

export function assigning(target: es.Identifier | es.MemberExpression): Position & { result: object } {
  const exit = exitOf("break", "found");
  return { ...RETURN, result: { target, exit }, next: exit };
}

export function goTo(
  exit: Exit,
  position: Position,
  nameLabel: (hint: string) => es.Identifier,
): es.Statement[] {
  if (exit === position.next) return [];
  if (exit === position.bareBreak) return [js.breaks(null)];
  if (exit === position.bareContinue) return [js.continues(null)];
  exit.label ??= nameLabel(exit.hint);
  return [exit.kind === "break" ? js.breaks(exit.label) : js.continues(exit.label)];
}

export function withLabel({ label }: Exit, statements: es.Statement[]): es.Statement[] {
  if (!label) return statements;
  return [
    js.labelled(
      label,
      statements.length === 1 && statements[0].type === "WhileStatement"
        ? statements[0]
        : js.block(statements),
    ),
  ];
}

/** The value that the statements deliver, if that is all they do. */
export function soleValue(statements: readonly es.Statement[], { result }: Position): es.Expression | null {
  const [only] = statements;
  if (statements.length !== 1) return null;
  if (!result) return only.type === "ReturnStatement" ? (only.argument ?? null) : null;
  if (only.type !== "ExpressionStatement" || only.expression.type !== "AssignmentExpression") return null;
  return only.expression.left === result.target ? only.expression.right : null;
}
