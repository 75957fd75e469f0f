import type { Plugin } from "esbuild";
import type { PluginOptions } from "../api.ts";
import { plugin } from "./unplugin.ts";

/** Lets esbuild import `.coal` files. */
export default function coal(options?: PluginOptions): Plugin {
  return plugin.esbuild(options);
}
