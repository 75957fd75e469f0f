/** Installs the package with npm, as a user would. It needs the registry, or npm's cache of it. */
import fs from "node:fs";
import { checkout, Folder } from "./support.js";

const QUIET = ["--no-audit", "--no-fund", "--prefer-offline"];

function succeed(folder, program, ...args) {
  const result = folder.exec(program, args);
  expect(result).toEqual({ ...result, status: 0 });
  return result.stdout;
}

/** The checkout's files, uncommitted changes included, with nothing built. */
function copyOfSources() {
  const copy = new Folder({}, "coalc");
  const listed = succeed(
    copy,
    "git",
    "-C",
    checkout,
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  const files = listed
    .split("\0")
    .filter((file) => file && !/^(fixtures|tests)\//.test(file) && fs.existsSync(`${checkout}/${file}`));
  for (const file of files) fs.cpSync(`${checkout}/${file}`, copy.path(file));
  return copy;
}

function startProject(...installArguments) {
  const project = new Folder();
  succeed(project, "npm", "init", "-y");
  succeed(project, "npm", "install", "--save-dev", ...QUIET, ...installArguments);
  succeed(project, "npx", "--no-install", "coalc", "init");
  succeed(project, "npm", "run", "build");
  expect(project.evaluate('import { greeting } from "./dist/Main.mjs"; console.log(greeting("npm"))')).toBe(
    "Hello, npm!",
  );
  expect(succeed(project, "npm", "start", "--silent")).toBe("Hello, world!\n");
  expect(succeed(project, "npm", "test", "--silent")).toBe("1 passed, 0 failed\n");
  return project;
}

test("the tarball works with no install script, and so does a Coal library from npm", () => {
  const sources = copyOfSources();
  fs.symlinkSync(`${checkout}/node_modules`, sources.path("node_modules"));
  const tarballOf = (folder) =>
    folder.path(succeed(folder, "npm", "pack", "--silent").trim().split("\n").at(-1));
  const project = startProject("--ignore-scripts", tarballOf(sources));
  expect(project.read("node_modules/coalc/lib/THIRD-PARTY-NOTICES.txt")).toContain("ohm-js");
  expect(project.has("node_modules/coalc/editors/coal.tmLanguage.json")).toBe(true);
  expect(succeed(project, "npx", "--no-install", "coalc", "--help")).toContain("coalc build");
  expect(
    project.evaluate('for (const name of ["", "/vite", "/rollup", "/esbuild"]) await import(`coalc${name}`)'),
  ).toBe("");

  const library = new Folder({
    "package.json": { name: "loud", version: "1.0.0" },
    "coal.json": { name: "loud" },
    "src/Loud.coal": "module Loud { fun loud(s : string) : string = #{loud : string -> string}(s) }",
    "src/Loud.ffi.mjs": "export const loud = (text) => text.toUpperCase();",
  });
  succeed(project, "npm", "install", "--ignore-scripts", ...QUIET, tarballOf(library));
  project.write({
    "coal.json": { dependencies: { loud: "1.0.0" } },
    "src/Main.coal": 'module Main { import Loud(loud) fun main() = trace_string(loud("hi")) }',
  });
  succeed(project, "npm", "run", "build", "--", "--bundle");
  expect(project.node("dist/bundle.mjs").stdout).toBe("HI\n");
});

test("a git URL builds itself when it is installed", () => {
  const sources = copyOfSources();
  succeed(sources, "git", "init", "-q");
  succeed(sources, "git", "add", ".");
  succeed(
    sources,
    "git",
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "-qm",
    "Test",
  );
  startProject(`git+file://${sources.root}`);
});
