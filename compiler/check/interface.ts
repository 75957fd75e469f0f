/** What a module tells the modules that import it. It is plain JSON with no spans, so it caches well. */
import type { Export, InvalidName } from "../resolve/library.ts";
import type { GlobalId, ModuleId } from "../resolve/symbols.ts";
import type { Constraint, FieldType, Kind, Scheme, Type, TypeVariable } from "./types.ts";

export interface ModuleInterface {
  readonly id: ModuleId;
  readonly doc: string | null;
  readonly imports: readonly ModuleId[];
  /** The module's own declarations, private ones too, in source order. */
  readonly values: readonly ValueDeclaration[];
  readonly types: readonly TypeDeclaration[];
  readonly traits: readonly TraitDeclaration[];
  readonly instances: readonly InstanceDeclaration[];
  readonly exports: readonly Export[];
  /** False if this module or one that it reaches had an error. Then the typed tree must not be lowered. */
  readonly isComplete: boolean;
  /** Exported names whose definitions had errors that left nothing to declare. */
  readonly invalidExports: readonly InvalidName[];
  /** The names of the traits of which an instance had such an error, here or in a module imported. */
  readonly invalidInstances: readonly string[];
  /** The modules in reach, this one too, with an instance that lives with neither its trait nor its type. */
  readonly orphanModules: readonly ModuleId[];
}

export type { Export };

interface Declaration {
  readonly id: GlobalId;
  readonly doc: string | null;
}

export interface ValueDeclaration extends Declaration {
  readonly scheme: Scheme;
  /** One for each written parameter; null where it is not a plain variable. */
  readonly parameterNames: readonly (string | null)[];
  readonly isFold: boolean;
  readonly reach: Reach;
}

/** For each dictionary parameter, the methods of it that can be called, as `<trait id>.<name>`. */
export type Reach = readonly (readonly string[])[];

export type TypeDeclaration = Declaration & {
  readonly parameters: readonly TypeVariable[];
  readonly typeKind: Kind;
  /** The indexes of the parameters that stand left of an arrow. */
  readonly negativeParameters: readonly number[];
} & (
    | { readonly kind: "data"; readonly constructors: readonly ConstructorDeclaration[] }
    | { readonly kind: "cotype"; readonly fields: readonly FieldType[] }
    | { readonly kind: "alias"; readonly type: Type }
  );

export interface ConstructorDeclaration {
  readonly name: string;
  readonly fields: readonly Type[];
}

export interface TraitDeclaration extends Declaration {
  readonly parameterKind: Kind;
  readonly parents: readonly GlobalId[];
  /** In a method's scheme, the trait's variable and the trait's own constraint come first. */
  readonly methods: readonly {
    readonly name: string;
    readonly doc: string | null;
    readonly scheme: Scheme;
  }[];
}

export interface InstanceDeclaration {
  /** The trait's name and the head, unique in the module: `coal:Coal.Builtin/Numeric<int32>`. */
  readonly id: GlobalId;
  readonly trait: GlobalId;
  readonly variables: readonly TypeVariable[];
  readonly head: Type;
  readonly context: readonly Constraint[];
  /** For each method, inherited ones too, that calls any: the context's dictionaries, then the method's own. */
  readonly reaches: readonly (readonly [method: string, reach: Reach])[];
}

/** Gives the interface of any module that the one being compiled reaches through imports. */
export type InterfaceLookup = (module: ModuleId) => ModuleInterface;
