/** Recognises a list that is only read: its cells are matched on and taken apart, and none is kept or given back. */
import type { Atom, Block, Call, Expression, Join, Lambda, Local, Recursion } from "../core/ir.ts";
import { isAtom } from "../core/make.ts";
import { visit } from "../core/traverse.ts";
import { indexesWhere } from "./indexes.ts";
import { unfoldingOf } from "./inline-call.ts";
import type { Library } from "./library.ts";

export interface Scan {
  /** The variables that hold the list or one of its tails, and never any other. */
  readonly tails: Set<Atom>;
  /** The calls that hand one of those to a top-level function, which only reads it in turn. */
  readonly calls: Set<Call>;
  /** Whether a tail is taken. If not, nothing says that the value is a list at all. */
  isWalked: boolean;
}

type Target = Recursion | Join | Lambda;

interface Use {
  readonly user: Expression;
  /** The variable that the user is bound to. */
  readonly result: Local | null;
  readonly position: number;
}

const isEntry = ({ kind }: Expression): boolean => kind === "call" || kind === "jump" || kind === "lazy";

export class ListScans {
  private readonly library: Library;
  private readonly uses = new Map<Atom, Use[]>();
  /** The folds, join points and functions that the block defines, by their names. */
  private readonly targets = new Map<Atom, Target>();

  constructor(block: Block, library: Library) {
    this.library = library;
    visit(block, (user, result) => {
      if (user.kind === "lambda" && result) this.targets.set(result, user);
      if (user.kind === "recur" || user.kind === "loop" || user.kind === "join")
        this.targets.set(user.label, user);
      (isAtom(user) ? [user] : user.operands).forEach((atom, position) => {
        if (atom.kind !== "local") return;
        if (!this.uses.has(atom)) this.uses.set(atom, []);
        this.uses.get(atom)?.push({ user, result, position });
      });
    });
  }

  /** Null unless the block only reads this list, which is bound outside it. */
  scanOf(list: Local): Scan | null {
    const scan: Scan = { tails: new Set([list]), calls: new Set(), isWalked: false };
    const passed: Atom[] = [];
    const passTo = (name: Atom, index: number): boolean => {
      const parameter = this.targets.get(name)?.parameters[index];
      if (parameter && scan.tails.has(parameter)) return true;
      const args = parameter && this.argumentsOf(name, index);
      if (!parameter || !args) return false;
      scan.tails.add(parameter);
      for (const argument of args) passed.push(argument);
      return true;
    };
    const isRead = ({ user, result, position }: Use): boolean => {
      if (user.kind === "match") return true;
      if (user.kind === "select" && user.key === "head") return true;
      if (user.kind === "select" && user.key === "tail" && result) {
        scan.tails.add(result);
        scan.isWalked = true;
        return true;
      }
      if (user.kind === "recur" || user.kind === "loop") return passTo(user.label, position);
      if (
        user.kind === "call" &&
        unfoldingOf(user, { library: this.library })?.facts.scans.includes(position - 1)
      ) {
        scan.calls.add(user);
        scan.isWalked = true;
        return true;
      }
      return !isAtom(user) && isEntry(user) && passTo(user.operands[0], position - 1);
    };
    for (const tail of scan.tails) if (!this.usesOf(tail).every(isRead)) return null;
    return passed.every((argument) => scan.tails.has(argument)) ? scan : null;
  }

  private usesOf(atom: Atom): readonly Use[] {
    return this.uses.get(atom) ?? [];
  }

  /** Everything that one parameter can be given, or null if some of that is out of sight. */
  private argumentsOf(name: Atom, index: number): Atom[] | null {
    const target = this.targets.get(name);
    const args = target?.kind === "recur" || target?.kind === "loop" ? [target.operands[index]] : [];
    for (const { user, position } of this.usesOf(name)) {
      if (isAtom(user) || !isEntry(user) || position !== 0) return null;
      args.push(user.operands[index + 1]);
    }
    return args.every((argument) => argument !== undefined) ? args : null;
  }
}

/** The parameters that are lists which the function walks along, and only reads. */
export function scannedParameters(parameters: readonly Local[], body: Block, library: Library): number[] {
  const scans = new ListScans(body, library);
  return indexesWhere(parameters, (parameter) => scans.scanOf(parameter)?.isWalked === true);
}
