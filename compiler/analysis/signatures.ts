/** Declarations written out as Coal, and doc comments taken apart. */
import type { TraitDeclaration, TypeDeclaration } from "../check/interface.ts";
import { showScheme } from "../check/terms/print.ts";
import type { Scheme, Type } from "../check/types.ts";
import { type GlobalId, nameOf } from "../resolve/symbols.ts";

export const isOperatorName = (name: string): boolean => !/^\w/.test(name);

export const writtenName = (name: string): string => (isOperatorName(name) ? `\`${name}\`` : name);

export const valueSignature = (name: string, scheme: Scheme): string =>
  `${writtenName(name)} : ${showScheme(scheme)}`;

/** With its constructors or fields if it `isOpen`. */
export function typeSignature(declaration: TypeDeclaration, isOpen: boolean): string {
  const { id, parameters } = declaration;
  const head =
    nameOf(id) + (parameters.length > 0 ? `<${parameters.map(({ name }) => name).join(", ")}>` : "");
  const show = (type: Type): string => showScheme({ variables: parameters, constraints: [], type });
  if (declaration.kind === "alias") return `type alias ${head} = ${show(declaration.type)}`;
  if (declaration.kind === "cotype") {
    const fields = declaration.fields.map(({ label, type }) => `${label} : ${show(type)}`);
    return isOpen ? `cotype ${head} { ${fields.join(", ")} }` : `cotype ${head}`;
  }
  if (!isOpen || declaration.constructors.length === 0) return `type ${head}`;
  const constructors = declaration.constructors.map(({ name, fields }) =>
    fields.length > 0 ? `${name}(${fields.map(show).join(", ")})` : name,
  );
  return `type ${head}\n  = ${constructors.join("\n  | ")}`;
}

export function traitSignature({ id, parents, methods }: TraitDeclaration): string {
  const parameter = methods.at(0)?.scheme.variables[0].name ?? "a";
  const applied = (trait: GlobalId): string => `${nameOf(trait)}<${parameter}>`;
  const lines = methods.map(
    ({ name, scheme }) =>
      `  ${valueSignature(name, { ...scheme, constraints: scheme.constraints.slice(1) })}\n`,
  );
  const context = parents.length > 0 ? ` with (${parents.map(applied).join(", ")})` : "";
  return `trait ${applied(id)}${context} {\n${lines.join("")}}`;
}

/** `> expression` is followed by what `show` gives for it, and `>> action` by the lines that it prints. */
export interface Example {
  readonly source: string;
  readonly isAction: boolean;
  readonly output: string[];
}

export function parseDoc(doc: string): { readonly prose: string; readonly examples: readonly Example[] } {
  const prose: string[] = [];
  const examples: Example[] = [];
  for (const line of doc.split("\n")) {
    const prompt = /^(>>?) (.*)/.exec(line);
    if (prompt) examples.push({ source: prompt[2], isAction: prompt[1] === ">>", output: [] });
    else (examples.at(-1)?.output ?? prose).push(line);
  }
  return { prose: prose.join("\n").trim(), examples };
}
