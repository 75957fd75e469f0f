import files from "coalc:standard-library";
import { partialLibrary } from "./partial-library.ts";

/** The standard library for a host with no disk. */
export const embeddedLibrary = partialLibrary(files);
