import { z } from "zod";
import { patternFault } from "@/lib/core/html/original-url";
import { endpoint } from "./endpoint";

export const STYLESHEET_LIMIT = 900_000;

function formatsDates(locale: string, timeZone: string): boolean {
  try {
    // The constructor throws for a malformed tag or an unknown zone.
    new Intl.DateTimeFormat(locale, { timeZone });
    return Intl.DateTimeFormat.supportedLocalesOf(locale).length > 0;
  } catch {
    return false;
  }
}

const Locale = z
  .string()
  .max(60)
  .refine((locale) => formatsDates(locale, "UTC"), "Give a language tag such as pt-PT or en-GB.");

// Offsets such as +01:00 are refused. They do not follow summer time, and Postgres reads their sign in the
// opposite way.
const TimeZone = z
  .string()
  .max(60)
  .refine(
    (zone) => /^[a-z]/i.test(zone) && formatsDates("en", zone),
    "Give a time zone such as Europe/Lisbon.",
  );

/** `site` is the look that was adopted from the saved site. Until there is one, it draws as `broadsheet` does. */
export const Theme = z.enum(["broadsheet", "bulletin", "none", "site"]);
export type Theme = z.infer<typeof Theme>;

export const Region = z.enum(["above", "header", "side", "footer", "hidden"]);
export type Region = z.infer<typeof Region>;

export const Placement = z.object({
  sections: Region.default("above").describe("Categories, labels and the genre"),
  byline: Region.default("header"),
  dates: Region.default("header"),
  tags: Region.default("footer"),
  authors: Region.default("footer").describe("The cards with each author's bio"),
  related: Region.default("footer"),
});
export type Placement = z.infer<typeof Placement>;

export const Appearance = z.object({
  theme: Theme.default("broadsheet"),
  masthead: z.string().max(120).default(""),
  tagline: z.string().max(200).default(""),
  locale: Locale.default("en-GB"),
  timeZone: TimeZone.default("UTC"),
  direction: z.enum(["auto", "ltr", "rtl"]).default("auto").describe("`auto` follows each article's script"),
  placement: Placement.prefault({}),
  originalUrlPattern: z
    .string()
    .max(500)
    .superRefine((pattern, context) => {
      const message = patternFault(pattern);
      if (message) context.addIssue({ code: "custom", message });
    })
    .default(""),
});
export type Appearance = z.infer<typeof Appearance>;

export const Stylesheet = z.object({
  name: z.string().min(1).max(200),
  css: z.string().max(STYLESHEET_LIMIT, "A stylesheet may hold up to 900,000 characters."),
});
export type Stylesheet = z.infer<typeof Stylesheet>;

/** Everything that decides how an article is drawn. */
export const Look = z.object({
  appearance: Appearance,
  stylesheet: Stylesheet.nullable(),
  allowedHosts: z.array(z.string()),
  siteAddress: z.string().nullable().describe("What relative URLs are resolved against"),
});
export type Look = z.infer<typeof Look>;

export const getLook = endpoint({
  method: "GET",
  path: "/appearance",
  summary: "Read the preview's appearance, stylesheet and allowed hosts",
  permission: "read",
  reply: Look,
});

export const saveAppearance = endpoint({
  method: "PUT",
  path: "/appearance",
  summary: "Set the preview's theme, masthead, locale, time zone and layout",
  permission: "administer",
  body: Appearance,
  reply: Look,
});

export const saveStylesheet = endpoint({
  method: "PUT",
  path: "/appearance/stylesheet",
  summary: "Upload the legacy site's stylesheet, or remove it with `null`",
  permission: "administer",
  body: z.object({ stylesheet: Stylesheet.nullable() }),
  reply: Look,
});

const Host = z.object({
  host: z.string().max(2000).describe("`example.org`, `host:8080` or `*.example.org`"),
});

export const allowHost = endpoint({
  method: "POST",
  path: "/allowed-hosts",
  summary: "Let the preview and the media check load media from a host",
  permission: "administer",
  body: Host,
  reply: Look,
});

export const disallowHost = endpoint({
  method: "DELETE",
  path: "/allowed-hosts",
  summary: "Stop loading media from a host",
  permission: "administer",
  query: Host,
  reply: Look,
});
