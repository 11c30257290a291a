import { momentOf } from "@/lib/core/format/dates/time-zones";
import type { JsonObject } from "@/lib/core/format/json";
import type { SourceOptions } from "@/lib/core/sources/source";
import type { Post } from "./entries";
import { listOf } from "./library";
import { shortText } from "./post-media";
import { writeBody, type Writing } from "./write-body";

export const HEADING = { document: "migration.article", revision: "0.10" };

function clockTime(text: string): number | undefined {
  const time = /^(?!0000)\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d/.exec(text)?.[0];
  const seconds = Date.parse(`${time?.replace(" ", "T")}Z`) / 1000;
  return Number.isNaN(seconds) ? undefined : seconds;
}

/** WordPress leaves the GMT field at zero for some imported posts. */
function timeOf([gmt, local]: Post["published"], timeZone: string): number | undefined {
  const clock = clockTime(local);
  return clockTime(gmt) ?? (clock === undefined ? undefined : (momentOf(clock, timeZone) ?? undefined));
}

const unique = <T>(items: T[], keyOf: (item: T) => string): T[] => [
  ...new Map(items.map((item) => [keyOf(item), item])).values(),
];

function chosenFields({ fields }: Post, chosen: string[]): JsonObject | undefined {
  const entries = chosen.flatMap((wanted) => {
    const values = fields.flatMap(([name, value]) => (name === wanted ? value : []));
    return values.length > 0 ? [[wanted, values.length === 1 ? values[0] : values]] : [];
  });
  return entries.length > 0 ? (Object.fromEntries(entries) as JsonObject) : undefined;
}

/** A document carries all its objects, so that it stays the same whatever else an export holds. */
export function writeDocument(
  post: Post,
  writing: Writing,
  { timeZone, customFields }: SourceOptions,
): JsonObject {
  const { library, media, leaveOut } = writing;
  const hero = post.featuredId ? media.refer(post.featuredId) : undefined;
  const body = writeBody(post, writing);
  for (const attachment of library.attachmentsOf(post.id)) media.attach(attachment);

  const authors = unique(
    post.authors.map((author) => library.author(author)),
    ({ id }) => id,
  );
  const terms = post.terms.flatMap(
    (term) => library.taxonomy(term) ?? leaveOut(`Terms of the taxonomy “${term.taxonomy}”`) ?? [],
  );
  const taxonomies = unique(terms, ({ type, id }) => `${type} ${id}`);
  const [published, updated] = [timeOf(post.published, timeZone), timeOf(post.modified, timeZone)];
  return {
    ...HEADING,
    id: library.idOf(post.id),
    legacy_id: post.id,
    content: {
      title: post.title,
      description: shortText(post.excerpt, !post.rendered) || undefined,
      hero,
      body,
    },
    metadata: {
      published,
      // A post that was scheduled was last changed before it was published.
      updated: updated !== undefined && updated > (published ?? 0) ? updated : undefined,
      authors: authors.map(({ id }) => ({ id })),
      taxonomies: taxonomies.map(({ type, id }) => ({ type, id })),
    },
    objects: {
      authors: authors.flatMap(listOf),
      media: media.all,
      taxonomies: taxonomies.flatMap(listOf),
    },
    opaque_data: { url: post.link || undefined, custom_fields: chosenFields(post, customFields) },
  };
}
