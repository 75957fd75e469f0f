import type { ClientCapabilities } from "vscode-languageserver";
import type { Workspace } from "./workspace.ts";

/** What every handler of a request is given, beside the request's parameters. */
export interface Context {
  readonly workspace: Workspace;
  readonly client: ClientCapabilities;
}
