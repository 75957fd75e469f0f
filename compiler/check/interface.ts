/** What a module tells the modules that import it. It is plain JSON with no spans, so it caches well. */
import type { GlobalId, ModuleId } from "../resolve/symbols.ts";
import type { Constraint, FieldType, Scheme, Type, TypeVariable } from "./types.ts";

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
}

/** An export may name something that the module imported. */
export type Export =
  | { readonly kind: "value" | "type" | "trait"; readonly name: string; readonly id: GlobalId }
  | { readonly kind: "constructor"; readonly name: string; readonly type: GlobalId }
  | { readonly kind: "method"; readonly name: string; readonly trait: GlobalId };

interface Declaration {
  readonly id: GlobalId;
  readonly doc: string | null;
}

export interface ValueDeclaration extends Declaration {
  readonly scheme: Scheme;
  /** One for each written parameter; null where it is not a plain variable. */
  readonly parameterNames: readonly (string | null)[];
}

export type TypeDeclaration = Declaration & { readonly parameters: readonly TypeVariable[] } & (
    | { readonly kind: "data"; readonly constructors: readonly ConstructorDeclaration[] }
    | { readonly kind: "cotype"; readonly fields: readonly FieldType[] }
    | { readonly kind: "alias"; readonly type: Type }
  );

export interface ConstructorDeclaration {
  readonly name: string;
  readonly fields: readonly Type[];
}

export interface TraitDeclaration extends Declaration {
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
}

/** Gives the interface of any module that the one being compiled reaches through imports. */
export type InterfaceLookup = (module: ModuleId) => ModuleInterface;
