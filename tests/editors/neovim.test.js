import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { inModule, Project } from "../server/editor.js";
import { env } from "../support/node.js";
import { command } from "../support/places.js";
import { scratchFolder } from "../support/scratch.js";

const hasNeovim = spawnSync("nvim", ["--version"]).status === 0;
if (!hasNeovim) process.stderr.write("Skipped the test in Neovim, since there is no `nvim` on the PATH.\n");

const shapes = `  type Shape = Dot | Square

  /// How many it has.
  fun sides(shape : Shape) : nat = if shape == Dot then 0 else 4`;

const before = `  import Shapes(Shape(Dot))

  fun label(shape, other : string) =
    match(shape) {
      | Dot => "🪨"
    }

  fun main()=println(("🪨", label(Dot, "?"), sides(Dot)))`;

const after = `  import Shapes(Shape(Dot, Square), corners)

  fun label(shape, other : string) =
    match(shape) {
      | Dot => "🪨"
      | Square => other
    }

  fun main() = println(("🪨", label(Dot, "?"), corners(Dot)))`;

const crlf = (text) => text.replaceAll("\n", "\r\n");

(hasNeovim ? test : test.skip)("Neovim mends, renames and formats a CRLF file, and the result runs", () => {
  const project = new Project(null, {
    "src/Shapes.coal": inModule("Shapes", shapes),
    "src/Main.coal": crlf(inModule("Main", before)),
  });
  const home = scratchFolder();
  const report = path.join(home, "report.json");
  const script = path.join(import.meta.dirname, "neovim.lua");
  const { status, stderr } = spawnSync(
    "nvim",
    ["--headless", "--clean", "-n", "src/Main.coal", "-c", "lua dofile(vim.env.SCRIPT)"],
    {
      cwd: project.root,
      encoding: "utf8",
      env: {
        ...env,
        XDG_STATE_HOME: home,
        NODE: process.execPath,
        COALC: command,
        REPORT: report,
        SCRIPT: script,
      },
    },
  );
  if (status !== 0) throw new Error(stderr);

  expect(JSON.parse(fs.readFileSync(report, "utf8"))).toEqual({
    hover: expect.stringMatching(/sides : Shape -> nat[^]*How many it has/),
    definition: fs.realpathSync(project.pathOf("src/Shapes.coal")),
    completions: expect.arrayContaining(["sides"]),
  });
  expect(fs.readFileSync(project.pathOf("src/Main.coal"), "utf8")).toBe(crlf(inModule("Main", after)));
  expect(project.coalc("run")).toMatchObject({ status: 0, stdout: '("🪨", "🪨", 0)\n' });
});
