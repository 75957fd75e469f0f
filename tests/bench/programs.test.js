import { PROGRAMS } from "../../scripts/bench/programs/programs.ts";
import { ProgramRunner } from "../../scripts/bench/programs/runner.ts";
import { scratchFolder } from "../support/scratch.js";

test.each(PROGRAMS)("$name prints what its JavaScript does", (program) => {
  const runner = new ProgramRunner(scratchFolder());
  const { coal, hand, input } = runner.prepare(program, program.tinySize);
  const { answer, peakBytes } = runner.run(coal, input);
  expect(answer).toMatch(/\d/);
  expect(answer).toBe(runner.run(hand, input).answer);
  expect(peakBytes).toBeGreaterThan(0);
});
