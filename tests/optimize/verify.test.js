// The verifier runs on every fixture and generated program. These show that it can fail, and how.
import * as make from "../../compiler/core/make.ts";
import { printDefinition } from "../../compiler/core/print.ts";
import { verify } from "../../compiler/core/verify.ts";
import { countUses, dropUnused } from "../../compiler/optimize/uses.ts";

const { call, global, ifElse, join, jump, just, lambda, literal, local, primitive, recursion, tuple } = make;
const ONE = literal(1);

const definitionOf = (body) => ({ id: "Main/f", name: "f", body });
const letIn = (variable, value, result) => ({ bindings: [{ local: variable, value }], result });

function check(body, stage = "curried", spoil = () => {}) {
  countUses(body, true);
  spoil();
  verify({ pass: "a-pass", definition: definitionOf(body), stage, arityOf: () => 2 });
}

test.each([
  ["a variable that nothing binds", (x) => just(x), "x%0 is not in scope"],
  ["a binding that uses itself", (x) => letIn(x, call(x, [ONE]), x), "is not in scope"],
  [
    "a variable of another branch",
    (x) => just(ifElse(make.TRUE, letIn(x, tuple([]), x), just(x))),
    "is not in scope",
  ],
  [
    "a binder that two branches share",
    (x) => just(ifElse(make.TRUE, letIn(x, tuple([]), x), letIn(x, tuple([]), x))),
    "is bound twice",
  ],
  [
    "a jump with too few arguments",
    (x, label) => just(join(label, [x], just(x), just(jump(label, [])))),
    "takes 1 arguments, and is given 0",
  ],
  [
    "a jump out of a function",
    (x, label) => just(join(label, [], just(ONE), just(lambda([x], just(jump(label, [])))))),
    "is jumped to from outside its tail position",
  ],
  [
    "a jump whose value is bound",
    (x, label) => just(join(label, [], just(ONE), letIn(x, jump(label, []), x))),
    "is jumped to from outside its tail position",
  ],
  ["a label as a value", (_, label) => just(join(label, [], just(ONE), just(label))), "is used as a value"],
  [
    "a loop with too many starting values",
    (x, label) => just(recursion("loop", label, [x], [ONE, ONE], just(x))),
    "takes 1 arguments, and is given 2",
  ],
  ["a cell with one field", () => just(make.build(make.CONS, [ONE])), "takes 2 fields, and is given 1"],
  [
    "a force of a plain value",
    () => just({ kind: "force", operands: [global("Main/g")] }),
    "is forced, and is not lazy",
  ],
  ["a dictionary", () => just(make.overloaded(global("Main/g"), [])), "a dictionary is left"],
])("refuses %s", (_, bodyWith, complaint) => {
  expect(() => check(bodyWith(local("x"), local("label")))).toThrow(complaint);
});

test.each([
  ["a partial call", just(call(global("Main/g"), [ONE])), "saturated", "takes 2 arguments, and is given 1"],
  ["an uncurried function as a value", just(tuple([global("Main/g")])), "saturated", "is used as a value"],
  ["a fold", just(recursion("recur", local(), [local()], [ONE], just(ONE))), "final", "a recur is left"],
])("refuses %s only once the late passes have run", (_, body, stage, complaint) => {
  check(body);
  expect(() => check(body, stage)).toThrow(complaint);
});

test.each([
  [{ uses: 2 }, "has 1 uses, counted as 2"],
  [{ calls: 0 }, "has 1 calls, counted as 0"],
  [{ inspections: 1 }, "has 0 inspections, counted as 1"],
  [{ home: null }, "is not bound in the block that was counted"],
  [{ usedIn: null }, "is not used in the block that was counted"],
])("refuses the stale count %j", (stale, complaint) => {
  const f = local("f");
  const body = just(lambda([f], just(call(f, [ONE]))));
  check(body);
  expect(() => check(body, "curried", () => Object.assign(f, stale))).toThrow(complaint);
});

test("a failure names the pass and shows the definition", () => {
  const [x, other, sum] = [local("x"), local("x"), local()];
  const body = just(lambda([x], letIn(sum, primitive("int32Add", [x, other]), tuple([sum, literal("a")]))));
  expect(() => check(body)).toThrow(
    [
      "After a-pass, x%2 is not in scope.",
      "",
      "Main/f =",
      "  fn(x%0)",
      "    %1 = #int32Add(x%0, x%2)",
      '    build tuple(%1, "a")',
    ].join("\n"),
  );
});

test("counting deletes nothing, and tells the driver what is unused", () => {
  const definition = definitionOf(letIn(local("unused"), tuple([ONE]), ONE));
  const before = printDefinition(definition);
  const census = countUses(definition.body, false);
  expect(printDefinition(definition)).toBe(before);
  dropUnused(census);
  expect(printDefinition(definition)).toBe("Main/f =\n  1");
});
