import path from "node:path";
import { checkout } from "../support/places.js";
import { failedRenamings, modulesIn, projectOf, unexplainedNames } from "./sweep.js";

const fixture = (name) => modulesIn(path.join(checkout, "fixtures/programs", name));

test.each(["coal:List", "coal:Map", "coal:Coal.Builtin", "coal:Codata.Stream"])(
  "every name in %s has a symbol and a description",
  (id) => expect(unexplainedNames(projectOf({}), id)).toEqual([]),
);

test.each(["modules/imports-and-exports", "samples/codata", "samples/traits", "records/sections"])(
  "every name in %s leads to its definition, and every definition can be renamed",
  (name) => {
    const modules = fixture(name);
    const project = projectOf(modules);
    const ids = project.checkAll();
    expect(ids).toContain("Main");
    expect(ids.flatMap((id) => unexplainedNames(project, id))).toEqual([]);
    expect(ids.flatMap((id) => failedRenamings(project, modules, id))).toEqual([]);
  },
);
