// undici can read these variables itself, but it knows no address ranges, and does not say which proxy it chose.
import { BlockList, isIP } from "node:net";

type Environment = Record<string, string | undefined>;

const LOOPBACK = ["localhost", "127.0.0.0/8", "::1"];

/** The lower-case variable comes first, as in curl. */
const settingOf = (name: string, environment: Environment): string =>
  (environment[name.toLowerCase()] || environment[name] || "").trim();

function readProxy(name: string, environment: Environment): URL | null {
  const given = settingOf(name, environment);
  if (!given) return null;
  const address = given.includes("://") ? given : `http://${given}`;
  if (/^https?:/i.test(address) && URL.canParse(address) && !/%(?![\da-f]{2})/i.test(address))
    return new URL(address);
  // The value is not shown, as it may hold a password.
  throw new Error(
    `${name} must be an http or https address such as http://proxy.example.org:3128, with any #, / or % in its password percent-encoded.`,
  );
}

function isInRange(address: string, range: string): boolean {
  const [start = "", bits] = range.split("/");
  const [family, most] = isIP(start) === 6 ? (["ipv6", 128] as const) : (["ipv4", 32] as const);
  const prefix = Number(bits || most);
  if (isIP(start) !== isIP(address) || !(Number.isInteger(prefix) && prefix >= 0 && prefix <= most))
    return false;
  const list = new BlockList();
  list.addSubnet(start, prefix, family);
  return list.check(address, family);
}

/** An entry is `*`, a host with its subdomains, an address or a range. A port may follow. */
function isListed(url: URL, entries: string[]): boolean {
  const host = url.hostname.replace(/^\[|\]$|\.$/g, "");
  const port = url.port || (url.protocol === "https:" ? "443" : "80");
  return entries.some((entry) => {
    const [, listed = entry, listedPort = port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
    const name = listed.toLowerCase().replace(/^\*?\.|^\[|\]$|\.$/g, "");
    if (!name || listedPort !== port) return false;
    return name === "*" || (isIP(host) ? isInRange(host, name) : `.${host}`.endsWith(`.${name}`));
  });
}

/** The proxy that `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY` choose for an address, if any. */
export function proxyFor(url: URL, environment: Environment = process.env): URL | null {
  if (isListed(url, settingOf("NO_PROXY", environment).split(/[\s,]+/))) return null;
  const proxy = readProxy(url.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY", environment);
  // To a proxy on another machine, this machine's own addresses would mean that machine.
  return proxy && isListed(url, LOOPBACK) && !isListed(proxy, LOOPBACK) ? null : proxy;
}

export function checkProxySettings(environment: Environment = process.env): void {
  for (const name of ["HTTPS_PROXY", "HTTP_PROXY"]) readProxy(name, environment);
}
