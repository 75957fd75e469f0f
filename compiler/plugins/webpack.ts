import type { WebpackPluginInstance } from "webpack";
import type { PluginOptions } from "../api.ts";
import { plugin } from "./unplugin.ts";

/** Lets webpack import `.coal` files. */
export default function coal(options?: PluginOptions): WebpackPluginInstance {
  return plugin.webpack(options);
}

// A CommonJS configuration gets the function from `require`, with or without `.default`.
Object.assign(coal, { default: coal });
export { coal as "module.exports" };
