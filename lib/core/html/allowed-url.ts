const HOST_PATTERN = /^(\*\.(?=.+\.))?[a-z0-9-]+(\.[a-z0-9-]+)*(:\d{1,5})?$/;

/** The URL, if it is absolute (or made so by `base`) and http(s). */
export function webUrl(url: string, base?: string | null): URL | null {
  try {
    const parsed = new URL(url, base ?? undefined);
    return parsed.protocol === "http:" || parsed.protocol === "https:" ? parsed : null;
  } catch {
    return null;
  }
}

/**
 * An entry for the list of allowed hosts, from a host or a pasted address: `img.example.org`,
 * `img.example.org:8080` or `*.example.org`. The grammar is one that a content security policy can hold.
 */
export function hostEntry(typed: string): string | null {
  const text = typed.trim().toLowerCase();
  const wildcard = text.startsWith("*.") ? "*." : "";
  const rest = text.slice(wildcard.length);
  const host = webUrl(rest.includes("://") ? rest : `https://${rest}`)?.host;
  return host && host.length <= 260 && HOST_PATTERN.test(wildcard + host) ? wildcard + host : null;
}

/** An entry without a port allows the default ports only, and `*.example.org` allows only subdomains. */
export function isAllowedUrl(url: string, hosts: readonly string[]): boolean {
  const host = webUrl(url)?.host;
  if (!host) return false;
  return hosts.some((entry) => (entry.startsWith("*.") ? host.endsWith(entry.slice(1)) : host === entry));
}
