import files from "coalc:standard-library";
import { StandardLibrary } from "../engine/standard-library.ts";

/** The standard library for a host with no disk. It has its sources only if the bundle was made with them. */
export const embeddedLibrary = new StandardLibrary((file) => files[file]);
