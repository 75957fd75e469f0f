import type { Plugin } from "rollup";
import type { PluginOptions } from "../api.ts";
import { plugin } from "./unplugin.ts";

/** Lets Rollup import `.coal` files. */
export default function coal(options?: PluginOptions): Plugin {
  return plugin.rollup(options);
}
