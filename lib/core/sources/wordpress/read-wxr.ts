import type { TextPiece } from "@/lib/core/format/reader/decode-text";
import type { ReadItem } from "@/lib/core/format/reader/types";
import { idOrNone, type Entries, type Post, type Term } from "./entries";
import { WxrSplitter, type WxrRecord } from "./split-wxr";

/** A warning from PHP may stand before the XML. */
export const isWxr = (head: string): boolean =>
  !/^\s*[{[]\s*["{]/.test(head) && /<rss\b[^>]*wordpress\.org\/export\/|<wp:wxr_version>/.test(head);

// eslint-disable-next-line no-control-regex
const CONTROLS = /[\0-\x08\x0b\x0c\x0e-\x1f]/g;
/** An item has each of these once. Two of one mean that a broken item has swallowed the next. */
const SINGLE = ["link", "guid", "content:encoded", "wp:post_id", "wp:status"];

const all = ({ fields }: WxrRecord, wanted: string) => fields.filter(({ name }) => name === wanted);
const textOf = (record: WxrRecord, name: string): string => all(record, name)[0]?.text.trim() ?? "";

/** Files that were written by hand may give the number only in the post's addresses. */
const idOf = (item: WxrRecord): string =>
  textOf(item, "wp:post_id") ||
  (/[?&](?:p|page_id|attachment_id)=(\d+)/.exec(`${textOf(item, "guid")} ${textOf(item, "link")}`)?.[1] ??
    "");

function faultOf(item: WxrRecord): string | undefined {
  if (item.fault) return item.fault;
  const swallowed = /<\/content:encoded>[^]*<\/item>\s*<item>/.test(textOf(item, "content:encoded"));
  if (swallowed || SINGLE.some((name) => all(item, name).length > 1)) return "It runs on into the next item";
  return idOf(item) ? undefined : "It has no post id";
}

function termsOf(item: WxrRecord): Term[] {
  // Old exports name each term twice, and only once with its slug.
  const named = all(item, "category").map(({ attributes: { domain = "category", nicename }, text }) => {
    return { taxonomy: domain === "tag" ? "post_tag" : domain, key: nicename ?? "", name: text.trim() };
  });
  return named.flatMap((term) => {
    const twin = named.some(
      ({ taxonomy, key, name }) => key && taxonomy === term.taxonomy && name === term.name,
    );
    const key = term.key || (twin ? "" : term.name.toLowerCase().replace(/\s+/g, "-"));
    return key ? { ...term, key, slug: key } : [];
  });
}

function postOf(item: WxrRecord, site: string, file: string): Post {
  const text = (name: string): string => textOf(item, name);
  const fields = item.fields.flatMap(({ name, text: key }, index): Post["fields"] => {
    const next = item.fields[index + 1];
    return name === "wp:meta_key" ? [[key.trim(), next?.name === "wp:meta_value" ? next.text : ""]] : [];
  });
  const terms = termsOf(item);
  // Co-Authors Plus keeps the byline as terms. It then stands in place of the person who made the post.
  const coAuthors = terms
    .filter(({ taxonomy }) => taxonomy === "author")
    .map(({ key, name }) => ({ key: key.replace(/^cap-/, ""), name }));
  const creator = text("dc:creator");
  return {
    file,
    line: item.line,
    site: site || (URL.parse(text("link"))?.origin ?? ""),
    id: idOf(item),
    type: text("wp:post_type") || "post",
    status: text("wp:status"),
    hasPassword: text("wp:post_password") !== "",
    title: text("title"),
    content: text("content:encoded"),
    rendered: false,
    excerpt: text("excerpt:encoded"),
    link: text("link"),
    published: [text("wp:post_date_gmt"), text("wp:post_date")],
    modified: [text("wp:post_modified_gmt"), text("wp:post_modified")],
    authors: coAuthors.length > 0 ? coAuthors : creator ? [{ key: creator, name: creator }] : [],
    terms: terms.filter(({ taxonomy }) => taxonomy !== "author"),
    fields,
    featuredId: idOrNone(fields.find(([name]) => name === "_thumbnail_id")?.[1] ?? ""),
    parentId: idOrNone(text("wp:post_parent")),
    order: Number(text("wp:menu_order")) || 0,
    url: text("wp:attachment_url") || text("guid"),
    comments: item.comments,
  };
}

function describeSite(record: WxrRecord, site: string, entries: Entries): void {
  const text = (name: string): string => textOf(record, `wp:${name}`);
  const term = (taxonomy: string, slug: string, more: Partial<Term>): void => {
    // The description of a co-author's term holds that person's e-mail address.
    if (slug && taxonomy !== "author") entries.term(site, { taxonomy, key: slug, slug, ...more });
  };
  if (record.name === "wp:category") {
    term("category", text("category_nicename"), { name: text("cat_name"), parent: text("category_parent") });
  } else if (record.name === "wp:tag") {
    term("post_tag", text("tag_slug"), { name: text("tag_name"), description: text("tag_description") });
  } else if (record.name === "wp:term") {
    term(text("term_taxonomy"), text("term_slug"), {
      name: text("term_name"),
      parent: text("term_parent"),
      description: text("term_description"),
    });
  } else {
    const fullName = `${text("author_first_name")} ${text("author_last_name")}`.trim();
    entries.person(site, {
      key: text("author_login"),
      name: text("author_display_name") || fullName || text("author_login"),
    });
  }
}

/** Hands the entries of a WordPress export file (WXR) on, and yields what could not be read. */
export async function* readWxr(
  file: string,
  text: AsyncIterable<TextPiece[]>,
  entries: Entries,
): AsyncGenerator<ReadItem[], void> {
  const splitter = new WxrSplitter();
  const addresses = new Map<string, string>();
  let controls: { line: number; count: number } | undefined;

  function handOn(record: WxrRecord): ReadItem[] {
    const site =
      addresses.get("wp:base_blog_url") || addresses.get("link") || addresses.get("wp:base_site_url") || "";
    const fault = record.name === "item" ? faultOf(record) : undefined;
    if (fault) {
      // Only its id is kept: the rest may be a draft, or hold a commenter's address.
      const reason = `This WordPress item cannot be read. ${fault}`;
      return [
        {
          type: "broken",
          file,
          line: record.line,
          text: `<item> with the post id ${textOf(record, "wp:post_id").slice(0, 40) || "missing"}`,
          reason,
        },
      ];
    }
    if (record.name === "item") entries.post(postOf(record, site, file));
    else if (!/link|_url$/.test(record.name)) describeSite(record, site, entries);
    else if (!addresses.has(record.name)) addresses.set(record.name, textOf(record, record.name));
    return [];
  }

  for await (const pieces of text) {
    yield pieces.flatMap((piece): ReadItem[] => {
      const { line } = splitter;
      const clean = piece.text.replace(CONTROLS, (control, at: number) => {
        controls ??= { line: line + piece.text.slice(0, at).split("\n").length - 1, count: 0 };
        controls.count++;
        return control === "\v" || control === "\f" ? " " : "";
      });
      const notes: ReadItem[] = piece.guess ? [{ type: "note", file, line, message: piece.guess }] : [];
      return notes.concat(splitter.push(clean).flatMap(handOn));
    });
  }
  yield splitter.end().flatMap(handOn);
  if (controls) {
    const message = `Control characters, which XML does not allow, were left out: ${controls.count} in all, the first on this line.`;
    yield [{ type: "note", file, line: controls.line, message }];
  }
  if (!splitter.whole) {
    const reason =
      "This WordPress export is cut off here, so its later posts are missing. Export it again, in parts if it is large.";
    yield [{ type: "refused", file, line: splitter.line, reason }];
  }
}
