/**
 * Removes dictionaries. A constrained definition, from any module, gets a copy in this one for each set of
 * instances that it is used with, so its methods become plain globals. That is only substitution. Past a
 * bound, or in polymorphic recursion, it gets one copy that takes dictionaries as records.
 */
import { comparison, headHint, isComparison, methodId } from "../../core/dictionaries.ts";
import type {
  Atom,
  Binding,
  Block,
  Definition,
  Dictionary,
  Expression,
  Overloaded,
  Template,
} from "../../core/ir.ts";
import * as make from "../../core/make.ts";
import { bind, block, just } from "../../core/make.ts";
import { copy, rewrite } from "../../core/traverse.ts";
import type { GlobalId } from "../../resolve/symbols.ts";
import type { Define } from "../definer.ts";
import type { Library } from "../library.ts";
import { cacheId, needsCache } from "./cached-values.ts";
import { keepsGrowing, type Lineage } from "./lineage.ts";
import { describe, readField, reify, type Resolver } from "./records.ts";
import { type Applied, dynamic, keyOf, type Resolved, sizeOf } from "./resolved.ts";

const DEEPEST_DICTIONARY = 12;
const LARGEST_DICTIONARIES = 500;
const MOST_COPIES_OF_ONE_DEFINITION = 128;

/** A copy that is asked for by name: the definition `of`, at instances that have no context. */
export interface Instantiation {
  readonly id: GlobalId;
  readonly of: GlobalId;
  readonly instances: readonly GlobalId[];
}

/** Gives the module's unconstrained definitions, and the copies that they need. */
export function specialize(
  templates: readonly Template[],
  instantiations: readonly Instantiation[],
  library: Library,
  define: Define,
): Definition[] {
  return new Specializer(library, define).run(templates, instantiations);
}

class Specializer implements Resolver {
  readonly library: Library;
  private readonly define: Define;
  private readonly numbers = new Map<string, number>();
  private readonly made = new Map<string, Definition>();
  private readonly copyCounts = new Map<GlobalId, number>();
  /** Bodies are filled in from a list, so that a long chain of calls needs no stack. */
  private readonly unfinished: (() => void)[] = [];
  /** Of the copy that is being filled in. */
  private lineage: Lineage | null = null;

  constructor(library: Library, define: Define) {
    this.library = library;
    this.define = define;
  }

  run(templates: readonly Template[], instantiations: readonly Instantiation[]): Definition[] {
    const own: Definition[] = [];
    for (const { id, of, instances } of instantiations) {
      const template = this.library.template(of);
      const dictionaries = instances.map((instance) => this.apply(instance, []));
      const definition = { id, name: template.name, body: just(make.UNIT) };
      this.add(keyOf(of, dictionaries) ?? id, definition, (out) =>
        this.instantiate(template, dictionaries, out),
      );
    }
    for (const template of templates) {
      const { id, name, body } = template;
      if (template.dictionaryCount === 0) own.push({ id, name, body: this.substitute(body, []) });
      if (needsCache(template))
        own.push({ id: cacheId(id), name: `${name}$cache`, body: just(make.primitive("newCache", [])) });
    }
    for (const finish of this.unfinished) finish();
    return [...own, ...this.made.values()];
  }

  private substitute(body: Block, given: readonly Resolved[]): Block {
    rewrite(body, (expression, out) =>
      expression.kind === "overloaded" ? this.replace(expression, given, out) : expression,
    );
    return body;
  }

  private replace(
    { target, dictionaries }: Overloaded,
    given: readonly Resolved[],
    out: Binding[],
  ): Expression {
    const resolved = dictionaries.map((dictionary) => this.resolve(dictionary, given, out));
    return target.kind === "global"
      ? this.reference(target.id, resolved, out)
      : this.method(target.name, resolved, out);
  }

  resolve(dictionary: Dictionary, given: readonly Resolved[], out: Binding[]): Resolved {
    if (dictionary.kind === "parameter") return given[dictionary.index];
    if (dictionary.kind === "instance")
      return this.apply(
        dictionary.id,
        dictionary.arguments.map((argument) => this.resolve(argument, given, out)),
      );
    const child = this.resolve(dictionary.child, given, out);
    if (child.kind === "dynamic")
      return dynamic(bind(out, readField(this, child.atom, dictionary.trait, [], out)));
    const parent = this.library.instance(child.id).parents.find(({ trait }) => trait === dictionary.trait);
    if (!parent) throw new Error(`${child.id} has no parent ${dictionary.trait}`);
    return this.resolve(parent.dictionary, child.arguments, out);
  }

  apply(id: GlobalId, args: readonly Resolved[]): Applied {
    const depth = 1 + args.reduce((deepest, argument) => Math.max(deepest, argument.depth), 0);
    const key = keyOf(id, args);
    if (key !== null && !this.numbers.has(key)) this.numbers.set(key, this.numbers.size);
    return {
      kind: "applied",
      id,
      arguments: args,
      depth,
      size: 1 + sizeOf(args),
      number: key === null ? null : (this.numbers.get(key) ?? null),
    };
  }

  method(name: string, [owner, ...own]: readonly Resolved[], out: Binding[]): Expression {
    if (owner.kind === "dynamic") return readField(this, owner.atom, name, own, out);
    if (!isComparison(name))
      return this.reference(methodId(owner.id, name), [...owner.arguments, ...own], out);
    const instance: Dictionary = {
      kind: "instance",
      id: owner.id,
      arguments: owner.arguments.map((_, index) => ({ kind: "parameter", index })),
    };
    const operator = make.lambdaOf(2, (args, inner) => comparison(name, instance, args, inner));
    return this.substitute(just(operator), owner.arguments).result;
  }

  private reference(id: GlobalId, dictionaries: readonly Resolved[], out: Binding[]): Expression {
    if (dictionaries.length === 0) return make.global(id);
    const key = keyOf(id, dictionaries);
    const copies = this.copyCounts.get(id) ?? 0;
    const lineage = { id, size: sizeOf(dictionaries), parent: this.lineage };
    const isBounded =
      lineage.size <= LARGEST_DICTIONARIES &&
      !keepsGrowing(lineage) &&
      copies < MOST_COPIES_OF_ONE_DEFINITION &&
      dictionaries.every(({ depth }) => depth <= DEEPEST_DICTIONARY);
    const template = this.library.template(id);
    if (key === null || !(isBounded || this.made.has(key))) {
      const generic = this.once(`${id} generic`, `${template.name}$generic`, () =>
        make.lambdaOf(dictionaries.length, (records, inner) =>
          this.instantiate(template, records.map(dynamic), inner),
        ),
      );
      return make.call(
        generic,
        dictionaries.map((dictionary) => reify(this, dictionary, out)),
      );
    }
    if (!this.made.has(key)) this.copyCounts.set(id, copies + 1);
    const hints = new Set(
      dictionaries.map((dictionary) => (dictionary.kind === "applied" ? headHint(dictionary.id) : "")),
    );
    return this.once(
      key,
      [template.name, ...[...hints].slice(0, 3)].join("$"),
      (inner) => {
        this.lineage = lineage;
        const body = this.instantiate(template, dictionaries, inner);
        this.lineage = null;
        return body;
      },
      false,
    );
  }

  private instantiate(template: Template, dictionaries: readonly Resolved[], out: Binding[]): Expression {
    const body = this.substitute(copy(template.body), dictionaries);
    if (!needsCache(template)) return make.splice(out, body);
    const compute = bind(out, make.lambda([make.local()], body));
    return make.primitive("cached", [
      make.global(cacheId(template.id)),
      describe(this.library, "", dictionaries, out),
      compute,
    ]);
  }

  /** Code that passes dictionaries is opaque, or inlining would specialise it after all. */
  once(key: string, name: string, fill: (out: Binding[]) => Expression, opaque = true): Atom {
    return make.global(
      (this.made.get(key) ?? this.add(key, { ...this.define(name, just(make.UNIT)), opaque }, fill)).id,
    );
  }

  private add(key: string, definition: Definition, fill: (out: Binding[]) => Expression): Definition {
    this.made.set(key, definition);
    this.unfinished.push(() => void (definition.body = block(fill)));
    return definition;
  }
}
