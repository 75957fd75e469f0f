import { inspect } from "node:util";
import { effect, ioBind, ioPure, listAppend, listOf, nil, runAction } from "../../runtime/index.ts";

const increment = (n) => ioPure(n + 1);

test("a million binds run, nested either way", async () => {
  let leftNested = ioPure(0);
  for (let count = 0; count < 1e6; count++) leftNested = ioBind(leftNested, increment);
  const rightNested = (n) => (n === 1e6 ? ioPure(n) : ioBind(increment(n), rightNested));
  expect([await runAction(leftNested), await runAction(rightNested(0))]).toEqual([1e6, 1e6]);
});

test("the runner is synchronous until an effect gives a promise", async () => {
  const log = [];
  const note = (entry) => effect(() => log.push(entry));
  const wait = effect(() => Promise.resolve("after"));
  const running = runAction(ioBind(note("before"), () => ioBind(wait, note)));
  expect(log).toEqual(["before"]);
  await running;
  expect(log).toEqual(["before", "after"]);
});

test("an action runs each time it is reached, and not when it is built", async () => {
  let runs = 0;
  const count = effect(() => ++runs);
  const twice = ioBind(count, () => count);
  expect(runs).toBe(0);
  expect(await runAction(twice)).toBe(2);
});

test("a rejected promise ends the action", async () => {
  const failing = effect(() => Promise.reject(new Error("refused")));
  await expect(runAction(ioBind(failing, increment))).rejects.toThrow("refused");
});

test("JavaScript sees a list's elements", () => {
  const list = listAppend(listOf([1, 2]), listOf([3]));
  expect([[...list], JSON.stringify(list), inspect(list)]).toEqual([[1, 2, 3], "[1,2,3]", "[ 1, 2, 3 ]"]);
  expect([...nil]).toEqual([]);
});
