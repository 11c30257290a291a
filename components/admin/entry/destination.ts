/** Where to go after signing in. `next` comes from a link, so it may lead only to a page of this console. */
export function destination(here: string): string {
  const { origin, searchParams } = new URL(here);
  try {
    const next = new URL(searchParams.get("next") ?? "/", origin);
    if (next.origin === origin && next.protocol.startsWith("http")) return next.href;
  } catch {
    // Not an address at all.
  }
  return `${origin}/`;
}
