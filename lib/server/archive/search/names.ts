// A name finds a document only when it is given whole: an id, an address, or a value from which addresses are made.
import { RE2JS } from "re2js";
import { fold } from "@/lib/core/format/keys";

const LONGEST_NAME = 1000;
const TRACKING = /(?<=[?&])(utm_\w+|fbclid|gclid)=[^&]*&?/g;
const FIELD = /\{([^{}]*)\}/g;
/** Stands for a field while a pattern is tidied like an address. */
const HOLE = "\u0001";

export function decodeAddress(address: string): string {
  if (!address.includes("%")) return address;
  return address.replace(/(%[0-9a-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll("%", ""), "hex").toString(),
  );
}

/** The same with or without the scheme, `www.`, a last slash, a fragment, tracking, escapes and case. */
function tidy(address: string): string {
  let text = address.trim().replace(/^((https?:)?\/\/)?(www\.)?/i, "");
  if (text.includes("#")) text = text.slice(0, text.indexOf("#"));
  if (text.includes("?")) text = text.replace(TRACKING, "").replace(/[?&]$/, "").replace("/?", "?");
  text = /[^ -$&-~]/.test(text) ? decodeAddress(text).normalize("NFC") : text;
  return text.toLowerCase().replace(/\/(index\.(html?|php))?$/, "");
}

const pathOf = (tidied: string): string => tidied.replace(/^[^/?]*/, "");

export const idName = (id: string): string => `id ${fold(id)}`;

export const fieldName = (field: string, value: string): string =>
  `${field} ${decodeAddress(value)
    .toLowerCase()
    .replace(/^\/|\/$/g, "")}`;

/** Nothing for text that is not an address. One without a host matches that path on any host. */
export function addressNames(text: string): string[] {
  if (text.length > LONGEST_NAME || !/^(https?:\/|[\w-]+\.[\w.-]+)?\//i.test(text)) return [];
  const address = tidy(text);
  const path = pathOf(address);
  return [`address ${address}`, `path ${path}`];
}

/** Reads the fields back from an address that the link to the original would make. */
function patternNames(address: string, pattern: string): string[][] {
  const fields = [...pattern.matchAll(FIELD)].map(([, field = ""]) => field);
  const whole = tidy(pattern.replace(FIELD, HOLE));
  const parts = (address.startsWith("/") ? pathOf(whole) : whole).split(HOLE);
  if (parts.join("") === "" || parts.length !== fields.length + 1) return [];
  // In "{slug}-{id}" the first field must take all that it can, and in "{id}-{slug}" as little.
  return ["(.+)", "(.+?)"].flatMap((group) => {
    const matcher = RE2JS.compile(parts.map((part) => RE2JS.quote(part)).join(group)).matcher(address);
    if (!matcher.matches()) return [];
    const names = fields.map((field, index) => {
      const value = matcher.group(index + 1) ?? "";
      return field.startsWith("opaque_data") ? fieldName(field, value) : idName(value);
    });
    return [names];
  });
}

/** What a query may be the name of. A document is found if it has all the names of one of these lists. */
export function namesAskedFor(query: string, originalUrlPattern: string): string[][] {
  const address = tidy(query);
  const path = pathOf(address);
  if (!/^\S*[/?]/.test(address)) return [[idName(query)]];
  const names =
    address === path ? [`path ${path}`] : [`address ${address}`, `address ${path}`, `path /${address}`];
  return [[idName(query)], ...names.map((name) => [name]), ...patternNames(address, originalUrlPattern)];
}
