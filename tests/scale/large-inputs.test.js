import { command, Folder, printed } from "../project/support.js";
import { inputs } from "./inputs.js";

test.each(Object.entries(inputs).map(([name, [size, make]]) => [size, name, make]))(
  "%i of %s compile and run in a 1 GB heap",
  (size, _, make) => {
    const { files, stdout } = make(size);
    const ran = new Folder(files).node(
      "--max-old-space-size=1024",
      command,
      "run",
      "--no-cache",
      "Main.coal",
    );
    expect(ran).toEqual(printed(stdout));
  },
);
