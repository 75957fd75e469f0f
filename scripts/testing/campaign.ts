/** Tries generated programs and mutants, and shrinks the first cases of each kind of fault. */
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import fc from "fast-check";
import type { Files } from "./compile.ts";
import { filesOf, programs } from "./generator/program.ts";
import { mutants } from "./mutants.ts";
import { judgeGenerated, judgeMutant, type Verdict } from "./verdicts.ts";

const { values: flags } = parseArgs({
  options: {
    programs: { type: "string", default: "500" },
    mutants: { type: "string", default: "2500" },
    seed: { type: "string", default: String(Date.now() % 1e9) },
    saved: { type: "string", default: "2" },
    shrink: { type: "string", default: "5" },
    out: { type: "string", default: "generated/faults" },
  },
});

function numberOf(flag: "programs" | "mutants" | "seed" | "saved" | "shrink"): number {
  if (/^\d+$/.test(flags[flag])) return Number(flags[flag]);
  console.error(`--${flag} takes a whole number.`);
  process.exit(2);
}

const PROGRESS_EVERY = 1000;

interface Subject<Case> {
  readonly name: "programs" | "mutants";
  readonly arbitrary: fc.Arbitrary<Case>;
  readonly filesOf: (item: Case) => Files;
  readonly judge: (item: Case, boundary: boolean) => Promise<Verdict>;
}

/** Case `n` depends only on `seed + n`, so that seed with a count of 1 repeats it. */
async function campaign<Case>(subject: Subject<Case>): Promise<void> {
  const [first, total] = [numberOf("seed"), numberOf(subject.name)];
  const counts = new Map<string, number>();
  const start = process.cpuUsage();
  for (let done = 1; done <= total; done++) {
    const seed = first + done - 1;
    const [item] = fc.sample(subject.arbitrary, { seed, numRuns: 1 });
    const verdict = await subject.judge(item, hasBoundary(seed));
    const earlier = counts.get(verdict.kind) ?? 0;
    counts.set(verdict.kind, earlier + 1);
    if (verdict.detail !== undefined) {
      process.exitCode = 1;
      console.log(`FAULT at seed ${seed}, ${verdict.kind}`);
      if (earlier < numberOf("saved")) await shrinkAndSave(subject, seed, item, verdict);
    }
    if (done !== total && done % PROGRESS_EVERY !== 0) continue;
    const { user, system } = process.cpuUsage(start);
    const each = Math.round((user + system) / 1000 / done);
    const tally = [...counts].map(([kind, count]) => `${count} ${kind}`).join("; ");
    console.log(`${done} ${subject.name} from seed ${first}, ${each} ms of processor each: ${tally}`);
  }
}

/** Some cases are compiled as a library for JavaScript, which has more to emit. */
const hasBoundary = (seed: number): boolean => seed % 4 === 0;

async function shrinkAndSave<Case>(
  subject: Subject<Case>,
  seed: number,
  item: Case,
  verdict: Verdict,
): Promise<void> {
  let smallest = { item, verdict };
  const start = process.cpuUsage();
  const property = fc.asyncProperty(subject.arbitrary, async (candidate) => {
    if (process.cpuUsage(start).user > numberOf("shrink") * 1e6) return true;
    const now = await subject.judge(candidate, hasBoundary(seed));
    if (now.kind === verdict.kind) smallest = { item: candidate, verdict: now };
    return now.kind !== verdict.kind;
  });
  await fc.check(property, { seed, numRuns: 1 });
  const folder = path.join(flags.out, `${subject.name}-${seed}`);
  fs.rmSync(folder, { recursive: true, force: true });
  for (const [file, content] of Object.entries(subject.filesOf(smallest.item))) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), content);
  }
  console.log(`Saved in ${folder}\n${smallest.verdict.detail}\n`);
}

await campaign({
  name: "programs",
  arbitrary: programs,
  filesOf,
  judge: (program, boundary) => judgeGenerated(filesOf(program), boundary, program.doubt),
});
await campaign({
  name: "mutants",
  arbitrary: mutants(),
  filesOf: ({ files }) => files,
  judge: ({ files, stdin }, boundary) => judgeMutant(files, boundary, stdin),
});
