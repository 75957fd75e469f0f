/** Everything that a name in the source can stand for. */
import type { Span } from "../diagnostics/source.ts";
import type { Export } from "./library.ts";
import type { Local } from "./meanings.ts";
import { type GlobalId, type ModuleId, moduleOf } from "./symbols.ts";

export type NameSymbol =
  | Export
  | Local
  /** Its span is where it is first written. */
  | { readonly kind: "type-variable"; readonly name: string; readonly span: Span }
  | { readonly kind: "module"; readonly name: string; readonly id: ModuleId }
  /** Records are structural, so all labels with one spelling are one symbol. */
  | { readonly kind: "label"; readonly name: string }
  | { readonly kind: "observation"; readonly name: string; readonly cotype: GlobalId }
  | { readonly kind: "foreign"; readonly name: string; readonly module: ModuleId };

/** The module that defines the symbol, if other modules can name it. */
export function homeOf(symbol: NameSymbol): ModuleId | null {
  switch (symbol.kind) {
    case "value":
    case "type":
    case "trait":
      return moduleOf(symbol.id);
    case "constructor":
      return moduleOf(symbol.type);
    case "method":
      return moduleOf(symbol.trait);
    case "observation":
      return moduleOf(symbol.cotype);
    case "module":
      return symbol.id;
    default:
      return null;
  }
}

/** Whether only the module where the symbol was met can name it. */
export const isConfined = (symbol: NameSymbol): boolean => homeOf(symbol) === null && symbol.kind !== "label";

/** The same for every mention of one symbol. That of a confined symbol means something only in its module. */
export function keyOf(symbol: NameSymbol): string {
  switch (symbol.kind) {
    case "local":
    case "type-variable":
      return `${symbol.kind} ${symbol.span.start}`;
    case "value":
    case "type":
    case "trait":
      // The Prelude has second names for a few things.
      return `${symbol.kind} ${symbol.id}`;
    case "observation":
      return `${symbol.kind} ${symbol.cotype} ${symbol.name}`;
    default:
      return `${symbol.kind} ${homeOf(symbol)} ${symbol.name}`;
  }
}
