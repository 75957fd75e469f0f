import { spawnSync } from "node:child_process";
import { runNode } from "../support/node.js";
import { bundle, fixture } from "./support.js";

const program = bundle(fixture("Tracing"), "--minify");

test("traces come in the order of evaluation, among the output", () => {
  const { stdout } = spawnSync("bash", ["-c", `'${process.execPath}' '${program}' 2>&1`], {
    encoding: "utf8",
  });
  expect(stdout.trimEnd().split("\n")).toEqual([
    "start",
    ...["first: 1", "unused: 1", "second: 2", "1"],
    ...["handed: 1", "handed: 2", "1"],
    ...["down: 1", "down: 2", "3"],
    ...["at: 2", "at: 1", "2"],
    ...["in: 1", "in: 2", "out: -1", "out: -2", "2"],
    ...['shared: "x"', '"xxxx"'],
  ]);
});

test("traces stay out of standard output", () => {
  expect(runNode([program]).stdout).toBe('start\n1\n1\n3\n2\n2\n"xxxx"\n');
});
