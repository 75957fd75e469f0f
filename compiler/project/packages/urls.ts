/** Where a repository is, as manifests write it: a URL, `host:path` for SSH, or a folder. */
import path from "node:path";
import { fileURLToPath } from "node:url";
import { attempt } from "../files.ts";

const SCHEMES = ["https", "http", "ssh", "git", "file"];

const WITH_SCHEME = /^([^/:]*):\/\/([^/]*)(.*)$/;
/** One letter before the colon is a Windows drive. */
const WITH_HOST = /^([^/\\:]{2,}):(.*)$/;

interface Address {
  readonly scheme: string;
  /** With any user and port. */
  readonly host: string;
  readonly path: string;
}

/** Null for a folder. */
function addressOf(source: string): Address | null {
  const url = WITH_SCHEME.exec(source);
  if (url) return { scheme: url[1], host: url[2], path: url[3] };
  const short = WITH_HOST.exec(source);
  return short && { scheme: "ssh", host: short[1], path: short[2] };
}

export const isFolderSource = (source: string): boolean => addressOf(source) === null;

/** Git runs a program for `name::address` and for a scheme that it does not know, and ssh has options too. */
export function isSafeSource(source: string): boolean {
  if (/^$|^[\s-]|\p{Cc}|^[^/[]*::/u.test(source)) return false;
  const address = addressOf(source);
  if (address === null) return true;
  const hasOption = /(^|[@[])(-|%2d)/i.test(address.host) || address.path.startsWith("-");
  return SCHEMES.includes(address.scheme) && !hasOption;
}

/** Authors reach one repository by HTTPS or by SSH, with or without `.git`, and a folder by any path or URL. */
export const isSameRepository = (a: string, b: string, projectRoot: string): boolean =>
  identityOf(a, projectRoot) === identityOf(b, projectRoot);

export const repositoryName = (source: string, projectRoot: string): string =>
  identityOf(source, projectRoot).split(/[/\\]/).at(-1)!;

function identityOf(source: string, projectRoot: string): string {
  return placeOf(source, projectRoot).replace(/\/*(\.git)?\/*$/, "");
}

function placeOf(source: string, projectRoot: string): string {
  const address = addressOf(source);
  if (address === null) return path.resolve(projectRoot, source);
  if (address.scheme === "file") return path.resolve(attempt(() => fileURLToPath(source)) ?? address.path);
  return `${address.host.replace(/^.*@/, "").toLowerCase()}/${address.path.replace(/^\//, "")}`;
}
