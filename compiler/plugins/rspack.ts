import type { RspackPluginInstance } from "@rspack/core";
import type { PluginOptions } from "../api.ts";
import { plugin } from "./unplugin.ts";

/** Lets Rspack import `.coal` files. */
export default function coal(options?: PluginOptions): RspackPluginInstance {
  return plugin.rspack(options);
}

// A CommonJS configuration gets the function from `require`, with or without `.default`.
Object.assign(coal, { default: coal });
export { coal as "module.exports" };
