import { asList, asObject, asText, isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import type { FileLine, ReadRecord } from "@/lib/core/format/reader/types";
import { letters } from "@/lib/core/html/letters";
import { plainText } from "@/lib/core/html/plain-text";
import { idOrNone, type Entries, type Post } from "./entries";

const scalar = (value: Json | undefined): string =>
  typeof value === "number" ? String(value) : asText(value);
const rendered = (value: Json | undefined): string => asText(asObject(value).rendered);
const isRendered = (value: Json | undefined): boolean =>
  isJsonObject(value) && typeof value.rendered === "string";

function siteOf(entry: JsonObject): string {
  const self = asText(asObject(asList(asObject(entry._links).self)[0]).href);
  return (
    /^(.+?)\/(?:index\.php\/?)?(?:wp-json\/|\?rest_route=)/.exec(self)?.[1] ??
    URL.parse(asText(entry.link))?.origin ??
    ""
  );
}

/** Where a post has no excerpt, the API gives its first words in that place. */
function writtenExcerpt({ excerpt, content }: JsonObject): string {
  if (typeof asObject(excerpt).raw === "string") return asText(asObject(excerpt).raw);
  const opening = letters(plainText(rendered(excerpt))).slice(0, 30);
  return letters(plainText(rendered(content))).includes(opening) ? "" : rendered(excerpt);
}

function authorsOf({ author, authors, coauthors }: JsonObject): Post["authors"] {
  const named = [...asList(authors), ...asList(coauthors)].map(asObject).flatMap((each) => {
    const name = asText(each.display_name) || asText(each.name);
    return name ? { key: idOrNone(scalar(each.user_id)) || asText(each.slug) || name, name } : [];
  });
  return named.length > 0 ? named : idOrNone(scalar(author)) ? [{ key: scalar(author) }] : [];
}

function postOf(entry: JsonObject, site: string, { file, line }: FileLine): Post {
  const numbered = (taxonomy: string, list: Json | undefined) =>
    asList(list).map((id) => ({ taxonomy, key: scalar(id) }));
  const fields = Object.entries({
    ...asObject(entry.meta),
    ...asObject(entry.acf),
    _wp_attachment_image_alt: entry.alt_text,
  });
  const attachment = entry.type === "attachment";
  return {
    file,
    line,
    site,
    id: scalar(entry.id),
    type: asText(entry.type) || "post",
    // Without a status the entry comes from a call that anyone may make, and those give only what is published.
    status: asText(entry.status) || "publish",
    hasPassword: asObject(entry.content).protected === true || Boolean(entry.password),
    title: rendered(entry.title),
    content: attachment ? "" : rendered(entry.content),
    rendered: true,
    excerpt: attachment ? rendered(entry.caption) : writtenExcerpt(entry),
    link: asText(entry.link),
    published: [asText(entry.date_gmt), asText(entry.date)],
    modified: [asText(entry.modified_gmt), asText(entry.modified)],
    authors: authorsOf(entry),
    terms: [...numbered("category", entry.categories), ...numbered("post_tag", entry.tags)],
    fields: fields.flatMap(([name, value]): Post["fields"] =>
      value ? [[name, scalar(value) || JSON.stringify(value)]] : [],
    ),
    featuredId: idOrNone(scalar(entry.featured_media)),
    parentId: idOrNone(scalar(entry.post)),
    order: 0,
    url: asText(entry.source_url),
    comments: 0,
  };
}

function handOn(entry: JsonObject, place: FileLine, entries: Entries, site = siteOf(entry)): boolean {
  const [key, name, slug] = [scalar(entry.id), asText(entry.name), asText(entry.slug)];
  if (isRendered(entry.content) && "author_name" in entry) entries.other("Comments");
  else if (isRendered(entry.title) || isRendered(entry.content)) {
    entries.post(postOf(entry, site, place));
    // `_embed` puts a post's author, terms and featured image inside it.
    for (const inner of Object.values(asObject(entry._embedded)).flatMap((list) => asList(list).flat())) {
      if (isJsonObject(inner) && typeof inner.id === "number" && !inner.content)
        handOn({ ...inner, _embedded: null }, place, entries, site);
    }
  } else if (slug && typeof entry.taxonomy === "string") {
    entries.term(site, {
      taxonomy: entry.taxonomy,
      key,
      name,
      slug,
      parent: idOrNone(scalar(entry.parent)),
      description: asText(entry.description),
    });
  } else if (
    slug &&
    name &&
    (entry.avatar_urls || /\/users\//.test(JSON.stringify(asObject(entry._links).self ?? "")))
  ) {
    entries.person(site, { key, name, bio: asText(entry.description) });
  } else return false;
  return true;
}

/** Hands on a record from WordPress's REST API, and says whether it was one. */
export function readRest(record: ReadRecord, entries: Entries): boolean {
  const { value } = record;
  if (!isJsonObject(value) || "document" in value) return false;
  if (typeof value.id === "number" || isRendered(value.content)) return handOn(value, record, entries);
  // A mirror of the API also holds its index, and the previews that it offers to other sites.
  const isAbout =
    value.id === undefined && ((value.namespaces && value.routes) || (value.provider_url && value.version));
  if (isAbout) entries.other("Descriptions of the API and of embeds");
  return Boolean(isAbout);
}
