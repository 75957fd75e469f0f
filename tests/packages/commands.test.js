import fs from "node:fs";
import path from "node:path";
import { command, eventually, mainPrinting } from "../project/support.js";
import { App, needing, realGit, Repository, wordModule } from "./support.js";

const main = (module) => ({ "src/Main.coal": mainPrinting("word", `import ${module}(word)`) });

const moon = new Repository("moon").publish(["v1.2.0", "1.10.0", "v2.0.0-rc.1"]);
const tides = new Repository("tide-tables").publish("v1.0.0", {
  manifest: needing([moon, ">=1.0.0 <2.0.0"]),
  files: {
    "src/TideTables.coal": wordModule("TideTables", '"moon " +++ Moon.word', "import namespace Moon"),
  },
  isAnnotated: true,
});

test("a fresh clone runs two levels of packages after install --frozen, and then needs no git", () => {
  const app = new App({}, main("TideTables"));
  expect(app.succeeds("add", tides.url)).toBe("Installed moon 1.10.0\nInstalled tide-tables 1.0.0\n");
  const packages = {
    moon: { commit: moon.commitOf("1.10.0"), source: moon.url, version: "1.10.0" },
    "tide-tables": { commit: tides.commitOf("v1.0.0"), source: tides.url, version: "1.0.0" },
  };
  expect(app.read("coal.lock.json")).toBe(`${JSON.stringify({ packages }, null, 4)}\n`);
  expect(app.list(".coal/packages/moon")).toEqual(
    ["coal.json", "src/Moon.coal"].map((file) => `${packages.moon.commit}/${file}`),
  );

  const clone = new App(app.read("coal.json"), {
    ...main("TideTables"),
    "coal.lock.json": app.read("coal.lock.json"),
  });
  expect(clone.fails("run")).toContain("Run `coalc install`");
  clone.succeeds("install", "--frozen");
  const calls = clone.replaceGit();
  expect(clone.succeeds("install")).toBe("");
  expect(clone.succeeds("run")).toBe("moon 1.10.0\n");
  expect(calls()).toEqual([]);
});

test("add takes a range, a name and a folder, and keeps the manifest's encoding and mode", () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
  const app = new App(utf16('{ "x": 1 }'), { "deep/file": "" });
  fs.chmodSync(app.path("coal.json"), 0o600);
  fs.symlinkSync(moon.root, app.path("../moon"));
  const args = [command, "add", "../../moon", "--name", "luna", "--version", "2.0.0-rc.1"];
  expect(app.exec(process.execPath, args, { cwd: "deep" }).stdout).toBe("Installed luna 2.0.0-rc.1\n");
  expect(fs.readFileSync(app.path("coal.json"))).toEqual(
    utf16('{ "x": 1, "dependencies": { "luna": { "git": "../moon", "version": "2.0.0-rc.1" } } }'),
  );
  expect(fs.statSync(app.path("coal.json")).mode & 0o777).toBe(0o600);
});

test("install keeps a diamond's versions, update moves those named, and remove drops what only one needed", () => {
  const base = new Repository("base").publish(["1.0.0", "2.0.0"]);
  const left = new Repository("left").publish("1.0.0", { manifest: needing([base, "<2.0.0"], moon) });
  const right = new Repository("right").publish("1.0.0", { manifest: needing(base) });
  const app = new App(needing(right, left));
  app.succeeds("install");
  expect(app.versions).toEqual({ base: "1.0.0", left: "1.0.0", moon: "1.10.0", right: "1.0.0" });

  base.publish("1.1.0");
  right.publish("1.1.0", { manifest: needing(base) });
  expect(app.succeeds("install")).toBe("");
  expect(app.succeeds("update", "right")).toBe("Updated right 1.0.0 -> 1.1.0\n");
  expect(app.fails("update", "rigth")).toContain("Did you mean `right`?");
  expect(app.fails("remove", "base")).toContain("another package needs it");
  expect(app.succeeds("remove", "left")).toBe("Removed left 1.0.0\nRemoved moon 1.10.0\n");
  expect([...fs.readdirSync(app.path(".coal/packages"))]).toEqual(["base", "right"]);
  expect(app.succeeds("update")).toBe("Updated base 1.0.0 -> 2.0.0\n");
});

test("an older parent solves a conflict, and one that nothing solves says who asked for what", () => {
  const parent = new Repository("parent")
    .publish("1.0.0", { manifest: needing([moon, "<1.5.0"]) })
    .publish("2.0.0", { manifest: needing([moon, ">=1.5.0"]) });
  const app = new App(needing([moon, "1.2.0"], parent));
  app.succeeds("install");
  expect(app.versions).toEqual({ moon: "1.2.0", parent: "1.0.0" });
  expect(app.fails("add", parent.url, "--version", "2.0.0")).toContain(
    "this project asks for `1.2.0`; parent 2.0.0 asks for `>=1.5.0`",
  );
});

test("a faulty old version hides neither a conflict nor the versions below it", () => {
  const buoy = new Repository("buoy")
    .publish("v1.0.0")
    .publish("v1.1.0", { files: { "coal.json": "{" } })
    .publish("v1.2.0", { manifest: needing([moon, ">=9.0.0"]) });
  expect(new App(needing([buoy, ">1.0.0"])).fails("install")).toContain("buoy 1.2.0 asks for `>=9.0.0`");
  expect(new App(needing([buoy, "1.1.0"])).fails("install")).toContain("buoy 1.1.0/coal.json");
  expect(new App(needing(buoy)).succeeds("install")).toBe("Installed buoy 1.0.0\n");
});

test("a build warns of a lock that does not give what the manifest asks for", () => {
  const app = new App(needing([moon, "1.2.0"]), main("Moon"));
  app.succeeds("install");
  const warningWith = (files) => {
    const { status, stderr } = app.write(files).coalc("check");
    expect(status).toBe(0);
    return stderr;
  };
  expect(warningWith({ "coal.json": needing([moon, ">=1.10.0"]) })).toContain("in use is `1.2.0`");
  expect(warningWith({ "coal.json": needing({ name: "moon", url: "../fork" }) })).toContain(
    "asks for `../fork`",
  );
  expect(warningWith({ "coal.json": needing({ name: "moon", url: moon.root }) })).not.toContain("warning");
  expect(warningWith({ "coal.lock.json": { packages: {} } })).toContain("does not list `moon`");
});

test("install warns of a setting that looks as if it chose a version", () => {
  const { status, stderr } = new App({ dependencies: { moon: { git: moon.url, tag: "v1.2.0" } } }).coalc(
    "install",
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining("`tag` has no effect")]);
});

test("a repository that is gone is traced to the package that names it", () => {
  const raft = new Repository("raft").publish("v1.0.0", {
    manifest: needing({ name: "oar", url: "../gone" }),
  });
  expect(new App(needing(raft)).fails("install")).toContain("where raft 1.0.0 gets `oar`");
});

test("a lock with a merge conflict says what to do", () => {
  const app = new App(needing(moon), { "coal.lock.json": "<<<<<<< HEAD" });
  expect(app.fails("install")).toContain("from either side");
});

test("one folder is one repository, by path or by URL", () => {
  const app = new App(needing(tides));
  app.succeeds("add", path.relative(app.root, moon.root));
  expect(app.versions).toEqual({ moon: "1.10.0", "tide-tables": "1.0.0" });
});

test("packages may need each other", () => {
  const [hen, egg] = [new Repository("hen"), new Repository("egg")];
  hen.publish("1.0.0", { manifest: needing(egg) });
  egg.publish("1.0.0", { manifest: needing(hen) });
  const app = new App(needing(hen), main("Egg"));
  app.succeeds("install");
  expect(app.succeeds("run")).toBe("1.0.0\n");
});

test("a moved tag changes nothing until update, and a commit that is gone is explained", () => {
  const drift = new Repository("drift").publish("v1.0.0");
  const first = drift.commitOf("v1.0.0");
  const app = new App(needing(drift));
  app.succeeds("install");
  const second = drift.publish("v1.0.0").commitOf("v1.0.0");
  app.write({ ".coal": null }).succeeds("install");
  expect(app.has(`.coal/packages/drift/${first}/coal.json`)).toBe(true);

  drift.git(["prune", "--expire=now"]);
  expect(app.write({ ".coal": null }).fails("install")).toContain("coalc update drift");
  expect(app.succeeds("update")).toBe(
    `Updated drift 1.0.0 (${first.slice(0, 7)}) -> 1.0.0 (${second.slice(0, 7)})\n`,
  );
});

test("a server that gives out no single commit is fetched whole", () => {
  const app = new App(needing(moon));
  const calls = app.replaceGit(`case "$*" in *--depth*) exit 1;; esac; exec "${realGit}" "$@"`);
  expect(app.succeeds("install")).toBe("Installed moon 1.10.0\n");
  expect(calls().filter((call) => call.includes(" fetch "))).toHaveLength(2);
});

describe("a failure changes nothing:", () => {
  let app;
  beforeAll(() => {
    app = new App(needing(moon));
    app.succeeds("install");
  });

  test.each([
    ["no tags at all", () => [new Repository("bare").url], /has no versions/],
    [
      "no tag that is a version",
      () => [new Repository("vague").publish(["v1", "latest"]).url],
      /has no versions/,
    ],
    [
      "only pre-releases",
      () => [new Repository("early").publish("1.0.0-a").url],
      /pre-release is taken only/,
    ],
    ["no repository", () => [`${moon.url}/nothing`], /Git said: .*not appear to be a git repository/],
    [
      "no coal.json",
      () => [new Repository("js").publish("1.0.0", { files: { "coal.json": null } }).url],
      /not a Coal package/,
    ],
    [
      "a broken coal.json",
      () => [new Repository("torn").publish("1.0.0", { files: { "coal.json": "{" } }).url],
      /^torn 1.0.0\/coal.json:1/,
    ],
    ["a name that is taken", () => [new Repository("moon").publish("1.0.0").url], /already has another/],
    [
      "one name for two repositories",
      () => [new Repository("sky").publish("1.0.0", { manifest: needing(new Repository("moon")) }).url],
      /different repositories/,
    ],
    ["a range that is none", () => [tides.url, "--version", "newest"], /not a range/],
  ])("%s", (_, argumentsOf, expected) => {
    expect(app.fails("add", ...argumentsOf())).toMatch(expected);
  });

  test("no git on the PATH", () => {
    const gitless = new App(needing(moon));
    gitless.env.PATH = gitless.root;
    expect(gitless.fails("install")).toContain("no `git` on the PATH");
  });

  test("--frozen with a lock that lacks a package, has another version, or has one too many", () => {
    for (const manifest of [needing(moon, tides), needing([moon, "1.2.0"]), {}]) {
      const stale = new App(manifest, { "coal.lock.json": app.read("coal.lock.json") });
      expect(stale.fails("install", "--frozen")).toContain("out of date");
    }
  });
});

test("a killed install leaves no half package, and the next clears up after it", () => {
  const app = new App(needing(tides));
  const manifest = app.read("coal.json");
  app.replaceGit(`"${realGit}" "$@" || exit; case "$*" in *read-tree*) kill -9 $PPID;; esac`);
  expect(app.coalc("install").status).toBe("SIGKILL");
  expect([app.read("coal.json"), app.has("coal.lock.json"), app.has(".coal/packages")]).toEqual([
    manifest,
    false,
    false,
  ]);
  app.restoreGit();
  app.succeeds("install");
  expect([...fs.readdirSync(app.path(".coal"))]).toEqual(["packages"]);
});

test("two installs at once both succeed", async () => {
  const app = new App(needing(tides));
  const both = [app.start(command, "install"), app.start(command, "install")];
  expect(await Promise.all(both.map(({ ended }) => ended))).toEqual([0, 0]);
  expect(app.versions).toEqual({ moon: "1.10.0", "tide-tables": "1.0.0" });
  expect(app.list(".coal")).toHaveLength(4);
});

test("an add that another overtakes keeps the other's work", () => {
  const app = new App();
  const other = `PATH="${process.env.PATH}" "${process.execPath}" "${command}" add "${moon.url}" --version 1.2.0`;
  app.replaceGit(`[ -f coal.lock.json ] || ${other} >&2; exec "${realGit}" "$@"`);
  app.succeeds("add", tides.url);
  expect(Object.keys(JSON.parse(app.read("coal.json")).dependencies)).toEqual(["moon", "tide-tables"]);
  expect(app.versions).toEqual({ moon: "1.2.0", "tide-tables": "1.0.0" });
});

test("packages from git and from npm need each other, and either tool may go first", () => {
  const top = new Repository("top").publish("1.0.0", {
    manifest: { dependencies: { middle: "*" } },
    files: { "src/Top.coal": wordModule("Top", "Middle.word", "import namespace Middle") },
  });
  const app = new App(needing(top), {
    ...main("Top"),
    "node_modules/middle/coal.json": needing(moon),
    "node_modules/middle/src/Middle.coal": wordModule("Middle", "Moon.word", "import namespace Moon"),
  });
  app.succeeds("install");
  expect(app.succeeds("run")).toBe("1.10.0\n");

  const clone = new App(needing(top), { "coal.lock.json": app.read("coal.lock.json") });
  expect(clone.coalc("install", "--frozen")).toEqual({
    status: 0,
    stdout: "Installed moon 1.10.0\nInstalled top 1.0.0\n",
    stderr: expect.stringMatching(/warning.*\n.*`middle`/),
  });
});

test("a lock with only commits, and with fields of its own, is kept and filled in", () => {
  const commit = moon.commitOf("v1.2.0");
  const app = new App(needing(moon), {
    "coal.lock.json": { by: "hand", packages: { moon: { commit, note: 1 } } },
  });
  app.succeeds("install");
  expect(JSON.parse(app.read("coal.lock.json"))).toEqual({
    by: "hand",
    packages: { moon: { commit, note: 1, source: moon.url, version: "1.2.0" } },
  });
});

test("watch mode notices an install, with or without a change of the lock", async () => {
  const app = new App(needing([moon, "1.2.0"]), main("Moon"));
  const watcher = app.start(command, "build", "--watch");
  const says = (text) => eventually(() => expect(watcher.output).toContain(text));
  const builds = (word) => eventually(() => expect(app.read("dist/Moon.mjs")).toContain(word));
  await says("`moon` is not installed");
  app.succeeds("install");
  await builds("1.2.0");

  const pulled = { commit: moon.commitOf("1.10.0"), source: moon.url, version: "1.10.0" };
  app.write({ "coal.json": needing(moon), "coal.lock.json": { packages: { moon: pulled } } });
  await says("which is not installed");
  app.succeeds("install", "--frozen");
  await builds("1.10.0");
});
