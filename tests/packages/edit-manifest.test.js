import { withDependency, withoutDependency } from "../../compiler/project/packages/install/edit-manifest.ts";

test.each([
  ["{}\n", '{\n  "dependencies": {\n    "k": {\n      "git": "u"\n    }\n  }\n}\n'],
  ['{ "name": "x" }', '{ "name": "x", "dependencies": { "k": { "git": "u" } } }'],
  [
    '\ufeff{\r\n\t"modules": ["A",  "B"]\r\n}',
    '\ufeff{\r\n\t"modules": ["A",  "B"],\r\n\t"dependencies": {\r\n\t\t"k": {\r\n\t\t\t"git": "u"\r\n\t\t}\r\n\t}\r\n}',
  ],
  [
    '{\n  "dependencies": {\n    "a": { "git": "v" }\n  },\n  "n": 1.50\n}',
    '{\n  "dependencies": {\n    "a": { "git": "v" },\n    "k": {\n      "git": "u"\n    }\n  },\n  "n": 1.50\n}',
  ],
  ['{\u00a0"dependencies":\u00a0null }', '{\u00a0"dependencies":\u00a0{ "k": { "git": "u" } } }'],
  ['{ "dependencies": ["a"] }', '{ "dependencies": { "a": "*", "k": { "git": "u" } } }'],
  [
    '{ "dependencies": { "k": { "git": "v", "note": 1 } } }',
    '{ "dependencies": { "k": { "git": "u", "note": 1 } } }',
  ],
  [
    '{ "dependencies": {}, "dependencies": { "k": "*" } }',
    '{ "dependencies": {}, "dependencies": { "k": { "git": "u" } } }',
  ],
])("adding to %j", (before, after) => {
  expect(withDependency(before, "k", { git: "u" })).toBe(after);
});

test.each([
  ['{\n  "k": {},\n  "a": { "k": 1 }\n}', '{\n  "a": { "k": 1 }\n}'],
  ['{\n  "a": 1,\n  "k": {}\n}', '{\n  "a": 1\n}'],
  ['{ "k": 1, "a": 2, "k": 3 }', '{ "a": 2 }'],
  ['{\n  "k": "*"\n}', "{}"],
  ['["a", "k"]', '["a"]'],
])("removing from %j", (before, after) => {
  const manifest = (dependencies) => `{ "k": 0, "dependencies": ${dependencies} }`;
  expect(withoutDependency(manifest(before), "k")).toBe(manifest(after));
});
