/**
 * Finds where a script names other files. A copy of it differs only in where it lies, so every use of its
 * own place must be one that is followed, one that cannot matter, or one that is reported.
 */
import type { Node, Program } from "estree";
import { walk } from "estree-walker";
import type { Span } from "../../diagnostics/source.ts";
import { calleeName, isCall, isCallOf, nameOf, type Trail } from "./nodes.ts";
import { Variables } from "./variables.ts";

export interface Reference {
  readonly kind: "import" | "require" | "url";
  /** More than one if the specifier is computed: the fixed parts, around those that are not. */
  readonly parts: readonly string[];
  readonly span: Span;
  /** Whether it is an error for the file to be missing or broken. */
  readonly isNeeded: boolean;
  /** What an `import` or `export` statement takes from the file; `*` stands for `export *`. */
  readonly names: readonly string[];
}

export interface References {
  readonly references: readonly Reference[];
  /** Computed paths, and other uses of the script's own place. */
  readonly unfollowed: readonly Span[];
}

/** The variables in which Node gives a CommonJS script its place. */
const GIVEN_BY_NODE = ["require", "module", "__filename", "__dirname"];
const CONVERSIONS = ["URL", "fileURLToPath", "pathToFileURL"];
const GUARDS = ["TryStatement", "IfStatement", "ConditionalExpression", "LogicalExpression", "SwitchCase"];
const TEXT_TESTS = ["startsWith", "endsWith", "includes"];
const COMPARISONS = ["===", "!==", "==", "!="];

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

export function findReferences(program: Program): References {
  const references: Reference[] = [];
  const unfollowed: Span[] = [];
  const variables = new Variables(program);

  function add(kind: Reference["kind"], specifier: Node, isNeeded: boolean, names: string[] = []): void {
    const parts = fixedParts(specifier);
    const isPattern = kind !== "url" && /^\.\.?\//.test(parts[0]);
    if (parts.length === 1 || isPattern) {
      references.push({
        kind,
        parts,
        span: spanOf(specifier),
        isNeeded: isNeeded && parts.length === 1,
        names,
      });
    } else if (!/^\w+:/.test(parts[0]) && !isAbsolute(specifier)) unfollowed.push(spanOf(specifier));
  }

  /** `trail` starts at an expression whose value is the script's `require`. */
  function useRequire(trail: Trail, isBuiltIn: boolean): void {
    const [node, parent, outer] = trail;
    const method = parent.type === "MemberExpression" && parent.object === node ? nameOf(parent) : null;
    if (isCallOf(parent, node)) add("require", parent.arguments[0], isBuiltIn && !isGuarded(trail));
    else if (method === "resolve" && isCallOf(outer, parent)) add("require", outer.arguments[0], false);
    else if (method !== "main" && method !== "cache" && !isOnlyTested(trail)) unfollowed.push(spanOf(node));
  }

  /** `trail` starts at an expression whose value is the script's path or URL. */
  function useOwnFile(trail: Trail): void {
    const [node, parent, outer] = trail;
    const position = isCall(parent) ? (parent.arguments as Node[]).indexOf(node) : -1;
    const callee = isCall(parent) && position >= 0 ? nameOf(parent.callee) : null;
    if (isCall(parent) && callee === "URL" && position === 1 && calleeName(outer) !== "createRequire") {
      add("url", parent.arguments[0], false);
    } else if (position === 0 && CONVERSIONS.includes(callee!)) {
      useOwnFile(trail.slice(1));
    } else if (callee === "createRequire") {
      const isKept = outer.type === "VariableDeclarator" && trail[4]?.type !== "ExportNamedDeclaration";
      if (!isKept || outer.id.type !== "Identifier") useRequire(trail.slice(1), false);
    } else if (callee !== "Worker" && callee !== "fork" && !isOnlyTested(trail))
      unfollowed.push(spanOf(node));
  }

  function useImportMeta(trail: Trail): void {
    const [node, parent, outer] = trail;
    const field = parent.type === "MemberExpression" ? nameOf(parent) : null;
    if (field === "url" || field === "filename") useOwnFile(trail.slice(1));
    else if (field === "resolve" && isCallOf(outer, parent)) {
      add(isRelative(fixedParts(outer.arguments[0])[0]) ? "url" : "import", outer.arguments[0], false);
    } else if (field === "resolve" || field === "dirname") unfollowed.push(spanOf(parent));
    else if (field === null && !isOnlyTested(trail)) unfollowed.push(spanOf(node));
  }

  function useModule(trail: Trail): void {
    const parent = trail[1];
    const field = parent.type === "MemberExpression" ? nameOf(parent) : null;
    if (field === "require") useRequire(trail.slice(1), false);
    else if (field === "filename") useOwnFile(trail.slice(1));
    else if (field === "path") unfollowed.push(spanOf(parent));
  }

  function useVariable(name: string, trail: Trail): void {
    if (!isRead(trail)) return;
    const declared = variables.lookUp(name, trail);
    if (declared) {
      if (declared.value && makesOwnRequire(declared.value)) useRequire(trail, false);
    } else if (name === "require") useRequire(trail, true);
    else if (name === "module") useModule(trail);
    else if (name === "__filename") useOwnFile(trail);
    else if (name === "__dirname" && !isOnlyTested(trail)) unfollowed.push(spanOf(trail[0]));
  }

  const ancestors: Node[] = [];
  const placeNames = new Set([...GIVEN_BY_NODE, ...variables.namesOf(makesOwnRequire)]);
  walk(program, {
    enter(node) {
      ancestors.push(node);
      if (node.type === "ImportExpression") add("import", node.source, !isGuarded(ancestors.toReversed()));
      else if ("source" in node && node.source) add("import", node.source, true, namesTaken(node));
      else if (node.type === "MetaProperty" && node.meta.name === "import")
        useImportMeta(ancestors.toReversed());
      else if (node.type === "Identifier" && placeNames.has(node.name))
        useVariable(node.name, ancestors.toReversed());
      const start = startOfDerivedPath(node);
      if (start && isNamedFile(start, variables, ancestors.toReversed())) unfollowed.push(spanOf(node));
    },
    leave: () => void ancestors.pop(),
  });
  return { references, unfollowed };
}

const makesOwnRequire = (node: Node): boolean =>
  isCall(node) && calleeName(node) === "createRequire" && isOwnFile(node.arguments[0]);

/** The `file` of `dirname(file)`, `join(file, "..")` or `new URL(other, file)`, which lead to its neighbours. */
function startOfDerivedPath(node: Node): Node | undefined {
  if (!isCall(node)) return undefined;
  const [first, second] = node.arguments;
  switch (calleeName(node)) {
    case "dirname":
      return first;
    case "URL":
      return second;
    case "join":
    case "resolve":
      return second && fixedParts(second)[0].startsWith("..") ? first : undefined;
    default:
      return undefined;
  }
}

/** Whether the value is the place of a file that the script names by its path. That is copied, but not its folder. */
function isNamedFile(start: Node, variables: Variables, trail: Trail): boolean {
  const sources = new Set([start]);
  for (const node of sources) {
    if (node.type === "Identifier") sources.add(variables.lookUp(node.name, trail)?.value ?? node);
    else if (node.type === "MemberExpression") sources.add(node.object);
    else if (isCall(node) && node.arguments.length > 0) {
      const [first, second] = node.arguments;
      if (calleeName(node) === "URL" && isOwnFile(second)) return true;
      if (isResolver(node.callee) && isRelative(fixedParts(first)[0])) return true;
      if (CONVERSIONS.includes(calleeName(node)!)) sources.add(first);
    }
  }
  return false;
}

/** `require.resolve` or `import.meta.resolve`. */
function isResolver(node: Node): boolean {
  if (node.type !== "MemberExpression" || nameOf(node) !== "resolve") return false;
  return node.object.type === "MetaProperty" || nameOf(node.object) === "require";
}

function isOwnFile(node: Node | undefined): boolean {
  if (node === undefined) return false;
  if (isCall(node)) return CONVERSIONS.includes(calleeName(node)!) && isOwnFile(node.arguments[0]);
  if (node.type !== "MemberExpression") return nameOf(node) === "__filename";
  if (nameOf(node.object) === "module") return nameOf(node) === "filename";
  return node.object.type === "MetaProperty" && ["url", "filename"].includes(nameOf(node)!);
}

/** `"./a/" + name + ".js"` gives `["./a/", ".js"]`. */
function fixedParts(node: Node): string[] {
  if (node.type === "Literal" && typeof node.value === "string") return [node.value];
  if (node.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked ?? "");
  if (node.type !== "BinaryExpression" || node.operator !== "+") return ["", ""];
  const left = fixedParts(node.left);
  const [first, ...rest] = fixedParts(node.right);
  return [...left.slice(0, -1), left.at(-1)! + first, ...rest];
}

/** Such a specifier means the same from anywhere. If it is made from the script's place, that is looked at apart. */
function isAbsolute(node: Node): boolean {
  if (node.type === "MemberExpression") return nameOf(node) === "href" && isAbsolute(node.object);
  return [...CONVERSIONS, "resolve"].includes(calleeName(node)!);
}

function namesTaken(node: Node): string[] {
  // With a `type`, the file is taken as text or data, whatever it would export as a script.
  if ("attributes" in node && node.attributes.length > 0) return [];
  if (node.type === "ExportAllDeclaration") return node.exported ? [] : ["*"];
  if (node.type === "ExportNamedDeclaration") return node.specifiers.map(({ local }) => nameOf(local)!);
  if (node.type !== "ImportDeclaration") return [];
  return node.specifiers.flatMap((specifier) => {
    if (specifier.type === "ImportSpecifier") return [nameOf(specifier.imported)!];
    return specifier.type === "ImportDefaultSpecifier" ? ["default"] : [];
  });
}

function spanOf(node: Node): Span {
  const [start, end] = node.range!;
  return { start, end };
}

/** False for a name that is being declared, or is a field's. */
function isRead([node, parent]: Trail): boolean {
  if ("id" in parent && parent.id === node) return false;
  if (parent.type === "MemberExpression") return parent.object === node || parent.computed;
  return !("key" in parent && parent.key === node && !parent.computed) && !parent.type.startsWith("Import");
}

/** As in `typeof require`, or the test of whether a script is the main one. */
function isOnlyTested([node, parent]: Trail): boolean {
  if (parent.type === "BinaryExpression") return COMPARISONS.includes(parent.operator);
  if (parent.type === "MemberExpression") return TEXT_TESTS.includes(nameOf(parent)!);
  return parent.type === "UnaryExpression" || ("test" in parent && parent.test === node);
}

/** Under a condition, in a `try`, or followed by `.catch` or `.then`. */
function isGuarded(trail: Trail): boolean {
  const parent = trail[1];
  if (parent.type === "MemberExpression" && ["catch", "then"].includes(nameOf(parent)!)) return true;
  return trail.some(({ type }) => GUARDS.includes(type));
}
