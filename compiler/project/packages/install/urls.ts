/** Where a repository is, as manifests write it: a URL, `host:path` for SSH, or a folder. */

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

/** Authors reach one repository by HTTPS or by SSH, with or without `.git`. */
export const isSameRepository = (a: string, b: string): boolean => identityOf(a) === identityOf(b);

function identityOf(source: string): string {
  const { host = "", path = source } = addressOf(source) ?? {};
  const place = host === "" ? path : `${host.replace(/^.*@/, "").toLowerCase()}/${path.replace(/^\//, "")}`;
  return place.replace(/\/*(\.git)?\/*$/, "");
}

export const repositoryName = (source: string): string => identityOf(source).split(/[/\\]/).at(-1)!;
