export const SITE = "https://www.gazette.example.org";

const tag = (name: string, text: string | number): string => `<${name}><![CDATA[${text}]]></${name}>`;

interface Parts {
  title?: string;
  content?: string;
  excerpt?: string;
  fields?: Record<string, string>;
  /** Further elements, as they are written. */
  more?: string;
  /** Values of `wp:` elements. */
  [name: string]: unknown;
}

/** One item of a WordPress export: a published post, unless its parts say otherwise. */
export function item(
  id: number,
  {
    title = `Tide report ${id}`,
    content = `The tide stood at ${id} feet.`,
    excerpt = "",
    fields = {},
    more = "",
    ...own
  }: Parts = {},
): string {
  const values = {
    post_id: id,
    post_date: "2015-05-07 14:00:00",
    post_date_gmt: "2015-05-07 13:00:00",
    status: "publish",
    post_type: "post",
    ...own,
  };
  return [
    "<item>",
    `<title>${title}</title>`,
    `<link>${SITE}/news/${id}/</link>`,
    tag("dc:creator", "desk"),
    tag("content:encoded", content),
    tag("excerpt:encoded", excerpt),
    ...Object.entries(values).map(([name, value]) => tag(`wp:${name}`, String(value))),
    ...Object.entries(fields).map(
      ([key, value]) => `<wp:postmeta>${tag("wp:meta_key", key)}${tag("wp:meta_value", value)}</wp:postmeta>`,
    ),
    `${more}</item>`,
  ].join("\n");
}

export const attachment = (id: number, parts: Parts = {}): string =>
  item(id, {
    title: `quay-${id}`,
    content: "",
    post_type: "attachment",
    status: "inherit",
    attachment_url: `${SITE}/files/quay-${id}.jpg`,
    ...parts,
  });

export const wxr = (entries: string[], site = SITE): string =>
  `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:wp="http://wordpress.org/export/1.2/"><channel>
<link>${site}</link><wp:wxr_version>1.2</wp:wxr_version><wp:base_blog_url>${site}</wp:base_blog_url>
<wp:author>${tag("wp:author_login", "desk")}${tag("wp:author_email", "desk@mail.example")}${tag("wp:author_display_name", "Harbour &amp; city desk")}</wp:author>
${entries.join("\n")}
</channel></rss>
`;
