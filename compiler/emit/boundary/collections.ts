/** The standard types whose shapes the runtime knows, since their declarations do not tell the whole story. */
import type * as es from "estree";
import { isNamed } from "../../check/types.ts";
import { methodId } from "../../core/dictionaries.ts";
import { globalId, nameOf, standardModule, type GlobalId } from "../../resolve/symbols.ts";
import type { Linker } from "../linker.ts";
import type { TypeCatalogue } from "./type-catalogue.ts";

const standardType = (name: string): GlobalId => globalId(standardModule(name), name);

export const MAP = standardType("Map");
export const SET = standardType("Set");
export const ARRAY = standardType("Array");
const HEAP = standardType("Heap");
const PARSER = standardType("Parser");

/** The types that keep their first argument in order. */
export const ORDERED_TYPES: ReadonlySet<GlobalId> = new Set([MAP, SET, HEAP]);

/** For each type that JavaScript sees as an iterable, the runtime function that makes its classes so. */
export const ITERABLE_CLASSES: ReadonlyMap<GlobalId, string> = new Map([
  [MAP, "mapClass"],
  [SET, "setClass"],
  [ARRAY, "arrayClass"],
]);

export const isKnownToRuntime = (type: GlobalId): boolean => [MAP, SET, ARRAY, HEAP, PARSER].includes(type);

/** The runtime function that makes a type's shape, and what it takes ahead of the type's arguments. */
type ShapeCall = readonly [name: string, ...parts: es.Expression[]];

export function standardShape(type: GlobalId, types: TypeCatalogue, linker: Linker): ShapeCall | undefined {
  const mapTree = (): es.Expression[] => [linker.constructorOf(MAP, "Tip"), linker.classOf(MAP, 5)];
  switch (type) {
    case MAP:
      return ["mapShape", ...mapTree()];
    case SET:
      return ["setShape", linker.classOf(SET, 1), ...mapTree()];
    case ARRAY:
      return [
        "arrayShape",
        linker.classOf(ARRAY, 4),
        linker.global(globalId(standardModule("Array"), "from_list")),
      ];
    case HEAP:
      return ["heapShape", linker.constructorOf(HEAP, "Bare"), linker.classOf(HEAP, 4)];
    case PARSER:
      return ["parserShape", linker.classOf(PARSER, 1), linker.global(parserMap(types))];
    default:
      return undefined;
  }
}

function parserMap(types: TypeCatalogue): GlobalId {
  const { instances } = types.interfaceOf(standardModule("Parser"));
  const [functor] = instances.filter(
    ({ trait, head }) => nameOf(trait) === "Functor" && isNamed(head, PARSER),
  );
  return methodId(functor.id, "map");
}
