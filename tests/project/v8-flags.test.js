import { command, Folder, printed } from "./support.js";

/** The comment makes it a long build. */
const project = () =>
  new Folder({
    "Main.coal": `// ${"x".repeat(20_000)}\nmodule Main { fun main() = trace_string("program") }`,
    "spy.cjs": `const v8 = require("node:v8");
      const set = v8.setFlagsFromString;
      v8.setFlagsFromString = (flags) => {
        console.log(flags.split(" ")[0]);
        set(flags);
      };`,
  }).link();

test("the command puts V8's flags back before the program runs", () => {
  const { stdout, stderr } = project().node("-r", "./spy.cjs", command, "run");
  // On a V8 that is newer than coalc knows, it sets none.
  expect(stdout).toMatch(/^(--no-turbo-inlining\n--turbo-inlining\n)?program\n$/);
  expect(stderr).toBe("");
});

test("the API leaves its host's flags alone", () => {
  const script = 'import { build } from "coalc"; console.log((await build()).ok);';
  expect(project().node("-r", "./spy.cjs", "--input-type=module", "-e", script)).toEqual(printed("true\n"));
});
