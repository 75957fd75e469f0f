/**
 * The parts of Ohm 17 that this folder uses and its declarations leave out. Its public interface cannot
 * start at a given token or bound its stack, and its semantics layer is slower than the matching itself.
 */
import { pexprs } from "ohm-js";

export interface OhmNode {
  readonly ruleName?: string;
  readonly matchLength: number;
  readonly children?: readonly OhmNode[];
  readonly childOffsets: readonly number[];
}

/** Which of the optional parts it has depends on its class. */
export interface OhmExpression {
  eval(state: OhmState): boolean;
  getArity(): number;
  readonly terms?: readonly OhmExpression[];
  readonly factors?: readonly OhmExpression[];
  readonly expr?: OhmExpression;
  readonly minNumMatches?: number;
  readonly ruleName?: string;
  readonly obj?: string;
  readonly from?: string;
  readonly to?: string;
}

export interface OhmState {
  readonly input: string;
  readonly inputStream: { pos: number };
  readonly _applicationStack: readonly { readonly ruleName: string }[];
  readonly positionToRecordFailures: number | undefined;
  readonly memoTable: unknown[];
  userData: { readonly hasPostponed: boolean };
  readonly _posStack: readonly number[];
  eval(expression: OhmExpression): boolean;
  maybeSkipSpacesBefore(): number;
  getPosInfo(position: number): { exit(): void };
  pushBinding(node: OhmNode, position: number): void;
  processFailure(position: number, expression: OhmExpression): void;
}

export interface OhmResult {
  readonly _cst: OhmNode | undefined;
  getRightmostFailurePosition(): number;
  getRightmostFailures(): readonly { readonly pexpr: OhmExpression }[];
}

export interface OhmGrammar {
  readonly rules: Record<string, { readonly body: OhmExpression }>;
  matcher(): {
    _input: string;
    _match(start: OhmExpression, options: { positionToRecordFailures: number | undefined }): OhmResult;
  };
}

export const { Apply, Seq } = pexprs as unknown as {
  Apply: new (rule: string) => OhmExpression;
  Seq: new (factors: OhmExpression[]) => OhmExpression;
};

/** The first and last of the characters that a terminal or a range can start with. */
export function leadingRange({ obj, from, to }: OhmExpression): [string, string] | null {
  if (obj !== undefined) return [obj[0], obj[0]];
  return from === undefined || to === undefined ? null : [from, to];
}
