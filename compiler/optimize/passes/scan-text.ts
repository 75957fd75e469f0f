/**
 * Where the list of a string's characters is only read, an offset in the string stands for each of its tails, and the
 * list is never built. Each read takes constant time as before, so, unlike `fuse`, this suits a fold that looks
 * ahead or goes back, and a list that is walked twice.
 *
 *   cs = String.to_list(text)
 *   recur total(cs, t): match cs | [] -> t | _ -> total(cs.tail, t + cs.head)
 * becomes
 *   recur total(at, t) from 0: if at < units(text) then c = codePointAt(text, at); total(offsetPast(at, c), t + c) else t
 */
import type { Atom, Block, Call, Expression, Match, Test } from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { rewrite, visitBlocks } from "../../core/traverse.ts";
import { globalId, standardModule } from "../../resolve/symbols.ts";
import { inlineCall } from "../inline-call.ts";
import type { Context } from "../library.ts";
import { ListScans, type Scan } from "../list-scans.ts";

const TO_LIST = make.global(globalId(standardModule("String"), "to_list"));

export const isToList = (value: Expression): value is Call =>
  value.kind === "call" && value.operands.length === 2 && make.sameAtom(value.operands[0], TO_LIST);

export function scanText(body: Block, context: Context): boolean {
  let changed = false;
  visitBlocks(body, (block) => {
    for (let index = block.bindings.length - 1; index >= 0; index--) {
      const { local: list, value } = block.bindings[index];
      if (!isToList(value)) continue;
      // A label from outside this scope has no sight of the text, so it counts as keeping the list.
      const scope: Block = { bindings: block.bindings.splice(index + 1), result: block.result };
      const scanOfList = (): Scan | null => new ListScans(scope, context.library).scanOf(list);
      let scan = scanOfList();
      while (scan && scan.calls.size > 0 && inlineAll(scope, scan.calls, context)) {
        changed = true;
        scan = scanOfList();
      }
      if (scan?.calls.size === 0) {
        changed = true;
        block.bindings[index].value = make.literal(0);
        useOffsets(scope, scan, value.operands[1]);
      }
      block.result = make.splice(block.bindings, scope);
    }
  });
  return changed;
}

/** Gives each call a copy of its function, while there is fuel. */
function inlineAll(scope: Block, calls: ReadonlySet<Expression>, context: Context): boolean {
  if (context.fuel <= 0) return false;
  return rewrite(scope, (expression, out) =>
    calls.has(expression) && context.fuel > 0 ? inlineCall(expression, out, context) : expression,
  );
}

function useOffsets(scope: Block, { tails }: Scan, text: Atom): void {
  rewrite(scope, (expression, out) => {
    if (make.isAtom(expression)) return expression;
    const [offset] = expression.operands;
    if (expression.kind === "match" && tails.has(offset)) {
      const [atEnd, atCell] = [make.NIL, make.constant(make.CONS.of)].map((test) =>
        branchFor(expression, test),
      );
      if (atEnd === atCell) return make.splice(out, atEnd);
      shareCharacter(atCell, text, offset);
      const units = make.bind(out, make.primitive("stringUnits", [text]));
      return make.ifElse(make.bind(out, make.primitive("less", [offset, units])), atCell, atEnd);
    }
    if (expression.kind === "select" && tails.has(offset)) {
      const char = make.primitive("codePointAt", [text, offset]);
      return expression.key === "head" ? char : make.primitive("offsetPast", [offset, make.bind(out, char)]);
    }
    return expression;
  });
}

/** The head and the tail both need the character, so it is read once. */
function shareCharacter(atCell: Block, text: Atom, offset: Atom): void {
  const isRead = (read: Expression): boolean =>
    read.kind === "primitive" && read.name === "codePointAt" && read.operands[1] === offset;
  const char = make.local();
  rewrite(atCell, (expression) => (isRead(expression) ? char : expression));
  atCell.bindings.unshift({ local: char, value: make.primitive("codePointAt", [text, offset]) });
}

/** A match leaves a constructor out only where that cannot come, so any branch will do for it. */
function branchFor({ cases, otherwise }: Match, test: Test): Block {
  const named = cases.find(({ tests }) => tests.some((other) => make.sameTest(other, test)));
  return named?.body ?? otherwise ?? cases[0].body;
}
