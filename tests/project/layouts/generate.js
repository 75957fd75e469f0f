/**
 * Projects whose foreign file reaches a word through a chain of scripts. Each step names the next in its own way,
 * and each script adds its own word, so a wrong, stale or doubly loaded file changes the answer.
 */
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";

const FOLDERS = ["app/src", "app/src/js", "app", "app/lib/deep", "app/nested", "beside", "app/odd #1"];

/** How an ES module gets `next`, the answer of the script at `to`. */
const WAYS = {
  import: (to) => `import next from ${url(to)};`,
  query: (to) => `import next from ${url(to, "?v=1")};`,
  dynamic: (to) => `const { default: next } = await import(${url(to)});`,
  resolve: (to) => `const { default: next } = await import(import.meta.resolve(${url(to)}));`,
  pattern(to) {
    const [, start, digit, end] = /(.*)(\d)(\.\w+)$/.exec(to);
    return `const { default: next } = await import(${url(start)} + ${digit} + ${url(end)});`;
  },
  url: (to) => `const { default: next } = await import(new URL(${url(to)}, import.meta.url).href);`,
  worker: (to) => `import { Worker } from "node:worker_threads";
    const workerData = new URL(${url(to)}, import.meta.url).href;
    const code = 'const t = require("worker_threads"); import(t.workerData).then((m) => t.parentPort.postMessage(m.default));';
    const next = await new Promise((done, failed) => new Worker(code, { eval: true, workerData }).on("message", done).on("error", failed));`,
  dirname: (to) => `import { pathToFileURL } from "node:url";
    const { default: next } = await import(pathToFileURL(import.meta.dirname + "/" + ${JSON.stringify(to)}).href);`,
};

/** What a script adds of its own, as `own`, and the files that this takes. */
const EXTRAS = {
  nothing: (name, word) => [`const own = "${word}";`, {}],
  asset: (name, word) => [
    `import { readFileSync } from "node:fs"; const own = readFileSync(new URL("${name}.txt", import.meta.url), "utf8");`,
    { [`${name}.txt`]: word },
  ],
  program: (name, word, isOn) => [
    `import { statSync } from "node:fs"; const own = statSync(new URL("./${name}.sh", import.meta.url)).mode & 0o100;`,
    { [`${name}.sh`]: { text: "true", mode: isOn ? 0o755 : 0o644 } },
  ],
  required: (name, word, isOn) => [
    `${MAKE_REQUIRE} const own = load("./${name}-data");`,
    { [isOn ? `${name}-data.json` : `${name}-data/index.json`]: `"${word}"` },
  ],
  optional: (name, word, isOn) => [
    `${MAKE_REQUIRE} let own = "none"; try { own = load("./${name}-local.cjs"); } catch {}`,
    isOn
      ? {
          [`${name}-local.cjs`]: `module.exports = require("./${name}.json");`,
          [`${name}.json`]: `"${word}"`,
        }
      : {},
  ],
  package: (name, word) => [
    'import own from "words";',
    {
      "node_modules/words/index.js": `module.exports = "${word}" + (globalThis.loads = (globalThis.loads ?? 0) + 1);`,
    },
  ],
};

const MAKE_REQUIRE =
  'import { createRequire } from "node:module"; const load = createRequire(import.meta.url);';

const url = (to, query = "") => JSON.stringify(to.replaceAll("#", "%23") + query);

const step = fc.record({
  folder: fc.constantFrom(...FOLDERS),
  way: fc.constantFrom(...Object.keys(WAYS), "import", "import"),
  route: fc.constantFrom(
    "direct",
    "linked file",
    "linked folder",
    "alias",
    "linked alias",
    "own name",
    "detour",
  ),
  extra: fc.constantFrom(...Object.keys(EXTRAS)),
  extension: fc.constantFrom(".mjs", ".js"),
  word: fc.constantFrom("a", "b", "c"),
  isOn: fc.boolean(),
});

export const layouts = fc.record({
  steps: fc.array(step, { minLength: 2, maxLength: 4 }),
  isRootLinked: fc.boolean(),
  output: fc.constantFrom("plain", "linked", "far"),
});

/** The same layout with one property of one step changed, several times over. */
export const histories = fc
  .tuple(
    layouts,
    fc.array(fc.tuple(fc.nat(), fc.constantFrom("route", "word", "isOn", "folder", "extra"), step), {
      minLength: 2,
      maxLength: 3,
    }),
  )
  .map(([first, changes]) => {
    const history = [first];
    for (const [index, field, other] of changes) {
      const steps = history.at(-1).steps.map((one) => ({ ...one }));
      const changed = steps[index % steps.length];
      changed[field] = field === "isOn" ? !changed.isOn : other[field];
      history.push({ ...first, steps });
    }
    return history;
  });

/** Whether the layout does something that a build is allowed to warn about. */
export const mayWarn = ({ steps }) =>
  steps.slice(0, -1).some(({ way }) => way === "dirname" || way === "pattern");

/** Each file is text, `{ text, mode }` or `{ linkTo }`. */
function filesOf({ steps, isRootLinked }) {
  const scopes = Object.fromEntries(
    ["app", "app/nested", "beside"].map((folder) => [
      folder,
      { name: "self", type: "module", imports: {}, exports: {} },
    ]),
  );
  const scripts = steps.map(({ folder, extension }, index) => `${folder}/step${index}${extension}`);
  const files = {
    "app/coal.json": "{}",
    "app/src/Main.coal": "module Main { fun main() = trace_string(#{word : unit -> string}(())) }",
  };
  if (isRootLinked) files["app/src/Main.ffi.mjs"] = { linkTo: scripts[0] };
  else scripts[0] = "app/src/Main.ffi.mjs";

  for (const [index, { way, route, extra, word, isOn }] of steps.entries()) {
    const folder = path.dirname(scripts[index]);
    const [own, extras] = EXTRAS[extra](`extra${index}`, word, isOn);
    for (const [name, content] of Object.entries(extras)) files[`${folder}/${name}`] = content;
    const next = scripts[index + 1];
    const reach = next ? reachNext({ folder, next, way, route, files, scopes }) : 'const next = ".";';
    files[scripts[index]] =
      `${reach}\n${own}\nexport default own + next;\nexport const word = () => own + next;\n`;
  }
  for (const [folder, fields] of Object.entries(scopes))
    files[`${folder}/package.json`] = JSON.stringify(fields);
  return files;
}

function reachNext({ folder, next, way, route, files, scopes }) {
  const name = path.basename(next);
  const scope = Object.keys(scopes).findLast((one) => `${folder}/`.startsWith(`${one}/`));
  const from = (start, file) => `./${path.relative(start, file)}`;
  if (route === "linked file") {
    files[`${folder}/to-${name}`] = { linkTo: next };
    return WAYS[way](`./to-${name}`);
  }
  if (route === "linked folder") {
    files[`${folder}/via-${name}`] = { linkTo: path.dirname(next) };
    return WAYS[way](`./via-${name}/${name}`);
  }
  if (route === "direct") return WAYS[way](from(folder, next));
  if (route === "detour") return WAYS[way](`../${path.basename(folder)}/${from(folder, next)}`);

  // A package.json can only name what is inside its folder.
  const isLinked = route === "linked alias" || !next.startsWith(`${scope}/`);
  if (isLinked) files[`${scope}/alias-${name}`] = { linkTo: next };
  const target = JSON.parse(url(isLinked ? `./alias-${name}` : from(scope, next)));
  if (route === "own name") {
    scopes[scope].exports[`./${name}`] = target;
    return `import next from "self/${name}";`;
  }
  scopes[scope].imports[`#${name}/*`] = { require: "./wrong.js", node: target.replace("step", "*") };
  return `import next from "#${name}/step";`;
}

/** Replaces the sources under `home`, and leaves the output alone. Gives the output folder. */
export function writeLayout(home, layout) {
  const app = path.join(home, "app");
  fs.mkdirSync(app, { recursive: true });
  for (const name of ["../beside", ...fs.readdirSync(app)]) {
    if (name !== "dist") fs.rmSync(path.join(app, name), { recursive: true, force: true });
  }
  for (const [name, content] of Object.entries(filesOf(layout))) {
    const file = path.join(home, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (content.linkTo) fs.symlinkSync(path.join(home, content.linkTo), file);
    else fs.writeFileSync(file, content.text ?? content, { mode: content.mode });
  }
  if (layout.output === "far") return path.join(home, "far");
  if (layout.output === "linked" && !fs.existsSync(path.join(app, "dist"))) {
    fs.mkdirSync(path.join(home, "elsewhere/out"), { recursive: true });
    fs.symlinkSync("../elsewhere/out", path.join(app, "dist"));
  }
  return path.join(app, "dist");
}
