import type { Thing } from "./reading";

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address.replaceAll("%20", " ");
  }
}

/** The last step of an address, with its query. It stays the same when the address is made absolute or encoded. */
export function endOf(address: string): string {
  const [, path = "", query = ""] =
    /^([^?#]*)([^#]*)/.exec(
      address
        .replace(/^https?%3A.*/i, decoded)
        .replace(/^[\s\\"'“”‘’″]+|(?:\\+["']|["“”‘’″])\s*$/g, "")
        .trim()
        .replaceAll("&amp;", "&"),
    ) ?? [];
  const step = path.split(/[/\\]/).findLast((name) => !/^\.*$/.test(name)) ?? "";
  return decoded(step.replace(/^mailto:/i, "") + query).toLowerCase();
}

/** A picture's file name without the marks of a reduced copy. */
export function pictureName(address: string): string {
  return endOf(address.replace(/\?.*/s, ""))
    .replace(/\.\w{2,5}$/, "")
    .replace(/(?:[-_.](?:\d+x\d+|thumb(?:nail)?|scaled|small|medium|large|[a-z]))+$/, "");
}

const COMMON =
  /^(?:https?|www|embed(?:ded)?|player|videos?|watch|youtu(?:be)?|nocookie|vimeo|moogaloop|dailymotion|server|version|feature|autoplay|(?:allow)?fullscreen|transparent|opaque|width|height|color|false|true|en_[a-z]{2}|show_\w+|clip_id)$/i;

/** The pieces of an address that could be the id of a video or a post. Hosts have changed all the rest over the years. */
export function idsIn(address: string): string[] {
  const rest = decoded(address).replace(/^\s*(?:https?:)?\/\/[^/?]*/i, "");
  const pieces = rest.match(/[\w-]{5,}/g) ?? [];
  return [...pieces, ...pieces.flatMap((piece) => /^x[a-z\d]{4,}(?=_)/.exec(piece) ?? [])].filter(
    (piece) => !COMMON.test(piece),
  );
}

/** The keys under which a thing is looked for among those that are sent. */
export function keysOf({ kind, addresses, mayBeLink }: Thing): string[] {
  return addresses.flatMap((address) => {
    const end = endOf(address);
    if (kind === "link") return [`any ${end}`, ...(mayBeLink ? idsIn(address).map((id) => `any ${id}`) : [])];
    if (kind !== "player") return [`picture ${pictureName(address)}`];
    return [end, ...idsIn(address)].map((id) => `${mayBeLink ? "any" : "player"} ${id}`);
  });
}

/** The keys that a sent thing answers to. A link to a picture or a video may have become that picture or video. */
export function keysAnswered({ kind, addresses, mayBeLink }: Thing): string[] {
  return addresses.flatMap((address) => {
    const ids = [endOf(address), ...idsIn(address)];
    const keys = ids.map((id) => `any ${id}`);
    if (kind === "player" || mayBeLink) keys.push(...ids.map((id) => `player ${id}`));
    if (kind !== "link") keys.push(`picture ${pictureName(address)}`);
    return keys;
  });
}
