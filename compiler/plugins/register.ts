/** `node --import coalc/register app.mjs` lets the application import `.coal` files. */
import { register } from "node:module";

register("./hooks.js", import.meta.url);
