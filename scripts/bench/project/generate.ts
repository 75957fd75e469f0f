/** One program in both languages: ten layers of modules, each of which imports from the layer below. */
import { type Random, seededRandom } from "../random.ts";
import { FEATURES } from "./features.ts";

export interface Sources {
  readonly coal: string;
  readonly rescript: string;
}

const LAYERS = 10;
/** Features are added until they have this many lines, which makes a Coal module about 100 long. */
const FEATURE_LINES = 76;
const MODULUS = 10007;

/** Every module's `score` starts from this number, for an edit to replace. */
export const EDITABLE = "123456";

/** The module to edit: it has layers below it and above it. */
export const editedModule = (count: number): string => `Unit${count / 2}`;

export const lineCount = (text: string): number => text.split("\n").length - 1;

/** A module of the lowest layer has no imports, and calls its own helpers. */
function generateModule(index: number, imports: readonly number[], random: Random): Sources {
  const unused = [...FEATURES];
  const parts: string[] = [];
  let coal = "";
  let rescript = "";
  while (lineCount(coal) < FEATURE_LINES) {
    const id = `_${parts.length}`;
    const [feature] = unused.splice(random(unused.length), 1);
    const used = imports.length > 0 ? imports[random(imports.length)] : index;
    const made = feature({ id, a: 3 + random(30), b: 3 + random(40), used });
    coal += made.coal.replaceAll(`Unit${index}.`, "") + "\n";
    rescript += made.rescript.replaceAll(`Unit${index}.`, "") + "\n";
    parts.push(`part${id}(n)`);
  }
  const limit = 500 + random(500);
  const score = `${EDITABLE} + ${parts.join(" + ")}`;
  const total = [random(MODULUS), ...imports.map((other) => `Unit${other}.total`)].join(" + ");
  const libraries = ["List", "Number", "Option", "String"].filter((name) => coal.includes(`${name}.`));
  const header = [...libraries, ...imports.map((other) => `Unit${other}`)].map(
    (name) => `import namespace ${name}\n`,
  );
  const body = `${header.join("")}
fun entry(label : string, weight : int32) = { label = label, weight = weight }

fun clamp(n : int32) = if n > ${limit} then ${limit} else n

fun total_by(measure, items) = reduce(fn(item, so_far) => so_far + measure(item), 0, items)
${coal}
fun score(n : int32) : int32 = ${score}

let total = score((${total}) % ${MODULUS}) % ${MODULUS}
`;
  return {
    coal: `module Unit${index} {\n${body.replace(/^(?=.)/gm, "  ")}}\n`,
    rescript: `type entry = {label: string, weight: int}

let entry = (label, weight) => {label, weight}

let clamp = n => n > ${limit} ? ${limit} : n

let totalBy = (items, measure) => items->List.reduce(0, (soFar, item) => soFar + measure(item))
${rescript}
let score = n => ${score}

let total = mod(score(mod(${total}, ${MODULUS})), ${MODULUS})
`,
  };
}

function generateMain(top: readonly string[]): Sources {
  const total = top.map((name) => `${name}.total`).join(" + ");
  const imports = top.map((name) => `  import namespace ${name}\n`).join("");
  return {
    coal: `module Main {\n${imports}\n  let total = ${total}\n}\n`,
    rescript: `let total = ${total}\n`,
  };
}

/** The sources by module name. `Main.total` depends on every module. `count` is a multiple of ten. */
export function generateProject(count: number): Map<string, Sources> {
  const random = seededRandom();
  const width = count / LAYERS;
  const modules = new Map<string, Sources>();
  for (let index = 0; index < count; index++) {
    const lower = index - (index % width);
    const imports = lower === 0 ? [] : [index - width, lower - 1 - random(width), random(lower)];
    modules.set(`Unit${index}`, generateModule(index, [...new Set(imports)], random));
  }
  return modules.set("Main", generateMain([...modules.keys()].slice(-width)));
}
