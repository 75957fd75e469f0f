/** What the boundary needs to know about the declarations that one module can reach. */
import type { PlainType } from "../../check/types.ts";
import type {
  InterfaceLookup,
  ModuleInterface,
  TypeDeclaration,
  ValueDeclaration,
} from "../../check/interface.ts";
import { builtin, moduleOf, type GlobalId, type ModuleId } from "../../resolve/symbols.ts";
import { contentsOf, IO, LIST, partsOf } from "./type-parts.ts";

interface ModuleIndex {
  readonly types: Map<GlobalId, TypeDeclaration>;
  readonly values: Map<GlobalId, ValueDeclaration>;
  /** For each type that the module exports, the name that it has there. */
  readonly exportedTypes: Map<GlobalId, string>;
  /** The exported types, less the cotypes that hide their fields. */
  readonly openTypes: Set<GlobalId>;
  readonly exportedConstructors: Map<GlobalId, Set<string>>;
}

function indexModule(module: ModuleInterface): ModuleIndex {
  const exportedTypes = new Map<GlobalId, string>();
  const openTypes = new Set<GlobalId>();
  const exportedConstructors = new Map<GlobalId, Set<string>>();
  for (const item of module.exports) {
    if (item.kind === "type") exportedTypes.set(item.id, item.name);
    if (item.kind === "type" && !item.hidesFields) openTypes.add(item.id);
    if (item.kind === "constructor")
      exportedConstructors.set(item.type, (exportedConstructors.get(item.type) ?? new Set()).add(item.name));
  }
  return {
    types: new Map(module.types.map((type) => [type.id, type])),
    values: new Map(module.values.map((value) => [value.id, value])),
    exportedTypes,
    openTypes,
    exportedConstructors,
  };
}

export const isFunctionOrAction = (part: PlainType): boolean =>
  part.kind === "function" || (part.kind === "named" && part.id === IO);

export class TypeCatalogue {
  readonly module: ModuleInterface;
  private readonly lookup: InterfaceLookup;
  private readonly indexes = new Map<ModuleId, ModuleIndex>();

  /** Whether JavaScript's form of the type is not Coal's, whatever its arguments. */
  readonly alwaysDiffers = this.holding(
    (part) => isFunctionOrAction(part) || (part.kind === "named" && part.id === builtin("char")),
    (declaration) => !this.isSealed(declaration),
  );

  constructor(module: ModuleInterface, lookup: InterfaceLookup) {
    this.module = module;
    this.lookup = lookup;
  }

  interfaceOf(id: ModuleId): ModuleInterface {
    return id === this.module.id ? this.module : this.lookup(id);
  }

  /** The primitives and `List` have no declaration. */
  declaration(id: GlobalId): TypeDeclaration | undefined {
    return this.home(id).types.get(id);
  }

  value(id: GlobalId): ValueDeclaration {
    return this.home(id).values.get(id) as ValueDeclaration;
  }

  isExported(type: GlobalId): boolean {
    return this.home(type).exportedTypes.has(type);
  }

  isConstructorExported(type: GlobalId, name: string): boolean {
    return this.home(type).exportedConstructors.get(type)?.has(name) === true;
  }

  /** Whether the type's own module keeps all of its inside private. */
  isOpaque(declaration: TypeDeclaration): boolean {
    if (declaration.kind === "cotype") return !this.home(declaration.id).openTypes.has(declaration.id);
    return declaration.kind === "data" && !this.home(declaration.id).exportedConstructors.has(declaration.id);
  }

  /** Opaque, and with no parameter through which a JavaScript value could get in: it crosses untouched. */
  isSealed(declaration: TypeDeclaration): boolean {
    return declaration.kind === "data" && declaration.parameters.length === 0 && this.isOpaque(declaration);
  }

  /** Holds no list, codata or other data except through its arguments. */
  isFlat(data: TypeDeclaration): boolean {
    return [...partsOf(contentsOf(data))].every((part) =>
      part.kind === "named"
        ? part.id !== LIST && !this.declaration(part.id)
        : part.kind !== "variable" || part.arguments.length === 0,
    );
  }

  /** Makes a test of whether a declared type holds a wanted part, itself or in the declarations that it leads to. */
  holding(
    isWanted: (part: PlainType) => boolean,
    looksInside: (declaration: TypeDeclaration) => boolean = () => true,
  ): (type: GlobalId) => boolean {
    const answers = new Map<GlobalId, boolean>();
    return (type) => {
      const known = answers.get(type);
      if (known !== undefined) return known;
      const mentionedBy = new Map<GlobalId, GlobalId[]>([[type, []]]);
      const holders = new Set<GlobalId>();
      for (const id of mentionedBy.keys()) {
        const declaration = this.declaration(id);
        if (answers.get(id)) holders.add(id);
        if (answers.has(id) || !declaration || !looksInside(declaration)) continue;
        for (const part of partsOf(contentsOf(declaration))) {
          if (isWanted(part)) holders.add(id);
          if (part.kind !== "named") continue;
          if (!mentionedBy.has(part.id)) mentionedBy.set(part.id, []);
          mentionedBy.get(part.id)?.push(id);
        }
      }
      for (const holder of holders) for (const id of mentionedBy.get(holder) ?? []) holders.add(id);
      for (const id of mentionedBy.keys()) answers.set(id, holders.has(id));
      return holders.has(type);
    };
  }

  private home(id: GlobalId): ModuleIndex {
    const module = moduleOf(id);
    let index = this.indexes.get(module);
    if (!index) this.indexes.set(module, (index = indexModule(this.interfaceOf(module))));
    return index;
  }
}
