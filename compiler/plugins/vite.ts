import type { Plugin } from "vite";
import type { PluginOptions } from "../api.ts";
import { plugin } from "./unplugin.ts";

/** Lets Vite import `.coal` files. */
export default function coal(options?: PluginOptions): Plugin {
  return plugin.vite(options);
}
