/** The names that need no import. */
import type { Export } from "./library.ts";
import { builtin, type ModuleId, standardModule } from "./symbols.ts";

export const primitiveNames = "bool char float double int32 int64 bignum string unit void nat".split(" ");

/** What `Coal.Builtin` owns and has no source for. */
export const sourcelessExports: readonly Export[] = [
  ...[...primitiveNames, "List"].map((name): Export => ({ kind: "type", name, id: builtin(name) })),
  { kind: "constructor", name: "Zero", type: builtin("nat") },
  { kind: "constructor", name: "Succ", type: builtin("nat") },
];

/** Exports of `Coal.Builtin` that only the standard library sees. The others are all in the Prelude. */
export const internalNames: ReadonlySet<string> = new Set(["power", "JsPrimitive"]);

export const traitSynonyms: ReadonlyMap<string, string> = new Map([
  ["Mod", "Modulo"],
  ["Equal", "Comparable"],
]);

const namesByModule = {
  "Coal.Functor": "Functor map",
  "Coal.Applicative": "Applicative pure ap",
  "Coal.Monad": "Monad bind",
  "Coal.Combinators": "identity curry uncurry flipped",
  "Codata.Machine": "Machine",
  IO: "println",
  List: "length head tail uncons take drop slice filter reduce reduce_right is_empty is_nonempty is_singleton enum_to sum product",
  Nat: "pack unpack",
  String: "int32_to_string float_to_string double_to_string",
};

export interface PreludeEntry {
  readonly module: ModuleId;
  readonly exported: string;
}

/** Where the rest of the Prelude comes from. A module is read only when one of its names is used. */
export const prelude: ReadonlyMap<string, PreludeEntry> = new Map([
  ...Object.entries(namesByModule).flatMap(([module, names]) =>
    names.split(" ").map((name) => [name, { module: standardModule(module), exported: name }] as const),
  ),
  ..."int32 int64 bignum float double bool char string"
    .split(" ")
    .map((type) => [`trace_${type}`, { module: standardModule("IO"), exported: `println_${type}` }] as const),
]);
