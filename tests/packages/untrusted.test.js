/** The values are harmless, and where git must not start, a script that only notes its calls stands in for it. */
import fs from "node:fs";
import { isSafeSource, isSameRepository } from "../../compiler/project/packages/urls.ts";
import { App, needing, realGit, Repository } from "./support.js";

const COMMIT = "a".repeat(40);
const INSTALLED = `.coal/packages/kit/${COMMIT}`;
const kit = { name: "kit", url: "/nowhere/kit" };
const locking = (fields = {}, key = "kit") => ({
  "coal.lock.json": { packages: { [key]: { commit: COMMIT, source: kit.url, version: "1.0.0", ...fields } } },
});
const withKit = (manifest) =>
  new App(needing(kit), { ...locking(), [`${INSTALLED}/coal.json`]: manifest, "src/A.coal": "module A {}" });

test.each([
  "",
  "--version",
  " -h",
  "ext::true",
  "fd::0",
  "other://host.invalid/x",
  "ssh://-V/x",
  "ssh://%2dV/x",
  "me@-V:x",
  "host.invalid:-V",
  "a\nb",
])("%j is no place of a repository", (source) => expect(isSafeSource(source)).toBe(false));

test.each([
  "https://host.invalid/a-b.git",
  "ssh://me@host.invalid:22/a",
  "me@my-host.invalid:a/b",
  "file:///a/-b",
  "../a b",
  "C:\\a",
])("%j is a place of a repository", (source) => expect(isSafeSource(source)).toBe(true));

test("one repository has several addresses", () => {
  expect(isSameRepository("https://host.invalid/a/b.git", "git@HOST.invalid:a/b", "/")).toBe(true);
  expect(isSameRepository("file:///a/b%20c/", "../b c", "/a/app")).toBe(true);
  expect(isSameRepository("https://host.invalid/a/b", "https://host.invalid/c/b", "/")).toBe(false);
});

describe("refused before git starts:", () => {
  function refuses(app, args, expected) {
    const calls = app.replaceGit();
    expect(app.fails(...args)).toMatch(expected);
    expect(calls()).toEqual([]);
  }

  test.each([
    ["a key that is a path", { name: "../up", url: "/nowhere" }, /cannot be the name/],
    ["a URL that is an option", { name: "x", url: "--version" }, /is refused/],
    ["a URL that is a command", { name: "x", url: "ext::true" }, /is refused/],
    ["a URL that is no string", { name: "x", url: ["/nowhere"] }, /is refused/],
  ])("%s, in the project's manifest or a package's", (_, dependency, expected) => {
    refuses(new App(needing(kit, dependency)), ["install"], expected);
    refuses(withKit(needing(dependency)), ["install"], expected);
  });

  test.each([
    ["a key that is a path", locking({}, ".."), /cannot be the name/],
    ["a commit that is a path", locking({ commit: "../../.." }), /not a full hash/],
    ["a commit that is an option", locking({ commit: "--version" }), /not a full hash/],
    ["a commit that is a branch", locking({ commit: "beef" }), /not a full hash/],
    ["a commit that is a number", locking({ commit: 7 }), /not a full hash/],
    ["a source that is a command", locking({ source: "ext::true" }), /is refused/],
  ])("%s, in the lock", (_, files, expected) => {
    refuses(new App(needing(kit), files), ["install"], expected);
  });

  test("the same on the command line", () => {
    refuses(new App(), ["add", "ext::true"], /is refused/);
    refuses(new App(), ["add", kit.url, "--name", "a/b"], /cannot be the name/);
  });

  test("a source folder or a link that leaves an installed package, by a build too", () => {
    const linked = withKit({}).write({ [`${INSTALLED}/src/B.coal`]: "module B {}" });
    fs.symlinkSync(linked.path("src/A.coal"), linked.path(`${INSTALLED}/src/A.coal`));
    for (const command of ["install", "check"]) {
      refuses(withKit({ source_dirs: ["../../../../src"] }), [command], /source folder .* leads out/);
      refuses(linked, [command], /link `src\/A.coal` leads out/);
    }
  });
});

test.each([
  [
    "a source folder outside it",
    { manifest: { source_dirs: ["src", "../other"] } },
    /source folder `..\/other`/,
  ],
  [
    "a link to outside it",
    { files: { "docs/up": { linkTo: "../../other" } } },
    /^kit\/coal.json.*link `docs\/up`/s,
  ],
  [
    "a link that leaves through another",
    { files: { "a/b": { linkTo: ".." }, c: { linkTo: "a/b/.." } } },
    /link `c`/,
  ],
  ["a name that is a path", { manifest: { name: "../up" } }, /calls itself `..\/up`/],
])("a fetched package with %s is not installed", (_, content, expected) => {
  const app = new App();
  expect(app.fails("add", new Repository("kit").publish("1.0.0", content).url)).toMatch(expected);
  expect(app.has(".coal")).toBe(false);
});

test("a package's links within itself work, and it cannot start a filter of the user's", () => {
  const files = { ".gitattributes": "* filter=shout\n", word: "quiet", alias: { linkTo: "src/../word" } };
  const repository = new Repository("kit").publish("1.0.0", { files });
  const app = new App(needing(repository), { gitconfig: '[filter "shout"]\nsmudge = tr q Q\n' });
  app.env.GIT_CONFIG_GLOBAL = app.path("gitconfig");
  app.succeeds("install");
  expect(app.read(`.coal/packages/kit/${app.lock.kit.commit}/alias`)).toBe("quiet");
});

test("with no terminal git is told not to ask, and inside a hook it is not sent to the user's repository", () => {
  const app = new App(needing(new Repository("kit").publish("1.0.0")));
  app.env.GIT_INDEX_FILE = app.path("index");
  app.replaceGit(
    `echo "$GIT_TERMINAL_PROMPT $SSH_ASKPASS $SSH_ASKPASS_REQUIRE" > told; exec "${realGit}" "$@"`,
  );
  app.succeeds("install");
  expect([app.read("told"), app.has("index")]).toEqual(["0 false force\n", false]);
});
