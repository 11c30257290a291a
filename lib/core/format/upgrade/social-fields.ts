import { digitsOf, type BigIntegers } from "@/lib/core/format/big-integers";
import { asList, withField, type Json, type JsonObject } from "@/lib/core/format/json";
import { isEmpty } from "@/lib/core/format/presence";
import { encodeUrl } from "@/lib/core/format/urls";
import type { UpgradeLog } from "./upgrade-log";

const FIELDS = [
  { name: "twitter", type: "twitter", site: "https://twitter.com/" },
  { name: "facebook", type: "facebook", site: "https://www.facebook.com/" },
  { name: "url", type: "other", site: null },
] as const;

function profileUrl(site: string, user: Json, integers: BigIntegers): Json {
  if (typeof user === "number" && Number.isInteger(user)) return site + digitsOf(user, integers);
  if (typeof user !== "string") return user;
  const name = user.trim();
  // Some people filled in the whole address.
  if (/^https?:\/\//i.test(name)) return name;
  return encodeUrl(site + name.replace(/^(www\.)?(twitter|facebook)\.com\//i, "").replace(/^[@/]/, ""));
}

/** Revision 0.9 gave an author two user names and one address, where 0.10 has a list of links. */
export function joinSocialFields(
  author: JsonObject,
  path: string,
  log: UpgradeLog,
  integers: BigIntegers,
): JsonObject {
  if (!Array.isArray(author.social ?? [])) return author;
  const social = [...asList(author.social)];
  let rest = author;
  for (const { name, type, site } of FIELDS) {
    const value = author[name];
    if (value === undefined) continue;
    rest = withField(rest, name, undefined);
    if (isEmpty(value)) continue;
    const to = `${path}/social/${social.length}`;
    log.moves[to] = log.moves[`${to}/url`] = `${path}/${name}`;
    log.upgrades.push({ kind: "social", path: to });
    social.push({ type, url: site ? profileUrl(site, value, integers) : value });
  }
  return rest === author || social.length === 0 ? rest : withField(rest, "social", social);
}
