/**
 * A build ends before V8's optimiser can repay its work: left alone, it takes more processor time than the
 * compiler does. So a long build turns it down, and puts it back before any of the user's code runs.
 * `npm run bench -- v8-flags` measures the gain, which has to be a tenth for the flags to be worth keeping.
 */

/** Each flag for the build, and then V8's default. */
const FLAGS = [
  ["--no-turbo-inlining", "--turbo-inlining"],
  ["--semi-space-growth-factor=16", "--semi-space-growth-factor=2"],
];

const FLAGS_OF_V8_11 = [["--interrupt-budget=500000", "--interrupt-budget=67584"]];

/** V8 complains of a flag that it does not know, so later versions are left alone. */
const LATEST_KNOWN_V8 = 14;

const v8Version = parseInt(process.versions.v8);

let isTuned = false;

export function tuneV8(): void {
  const hasOwnFlags = /turbo|semi.space.growth|interrupt/.test(process.execArgv.join(" "));
  if (!hasOwnFlags && v8Version <= LATEST_KNOWN_V8) setTuned(true);
}

export const restoreV8 = (): void => setTuned(false);

function setTuned(wanted: boolean): void {
  if (isTuned === wanted) return;
  isTuned = wanted;
  const flags = v8Version === 11 ? [...FLAGS, ...FLAGS_OF_V8_11] : FLAGS;
  const line = flags.map(([tuned, usual]) => (wanted ? tuned : usual)).join(" ");
  process.getBuiltinModule("node:v8").setFlagsFromString(line);
}
