import { asObject, type JsonObject } from "@/lib/core/format/json";
import type { AuthorName } from "./authors";
import { MEDIA, type MediumName } from "./media";
import { SAMPLE_PAPER, sampleId } from "./paper";
import { taxonomyReference, type TaxonomyName } from "./taxonomies";

interface Byline {
  author: AuthorName;
  location?: string;
  role?: string;
  contribution?: string;
}

export interface Story {
  slug: string;
  /** ISO times. */
  published: string;
  updated?: string;
  title: string;
  alternateTitle?: string;
  description?: string;
  hero?: MediumName;
  by: (AuthorName | Byline)[];
  filed: TaxonomyName[];
  /** A string is a paragraph. */
  body: (string | JsonObject)[];
  related?: JsonObject[];
  hidden?: boolean;
  /** Laid over the finished parts, to plant a fault or a gap. */
  content?: JsonObject;
  metadata?: JsonObject;
}

const mediumReference = (name: MediumName): JsonObject => ({
  type: asObject(MEDIA[name]).type,
  id: sampleId(name),
});

export const quote = (html: string, ...names: string[]): JsonObject => ({
  type: "quote",
  html,
  author_names: names,
});

export const medium = (name: MediumName, width?: number, height?: number): JsonObject => ({
  type: "media",
  media: { ...mediumReference(name), width, height },
});

export const live = (slug: string): JsonObject => ({
  type: "article",
  article: { type: "live", id: sampleId(slug) },
});

export const seeArticle = (slug: string): JsonObject => ({ type: "article", id: sampleId(slug) });
export const seeMedium = (name: MediumName): JsonObject => ({ type: "media", id: sampleId(name) });
export const seeLink = (title: string, url: string): JsonObject => ({ type: "link", title, url });

const seconds = (time: string): number => Date.parse(time) / 1000;

function bylineOf(byline: AuthorName | Byline): JsonObject {
  const { author, ...details } = typeof byline === "string" ? { author: byline } : byline;
  return { id: sampleId(author), ...details };
}

/** A story as a migration document, without its objects. */
export function documentOf(story: Story): JsonObject {
  const published = seconds(story.published);
  return {
    document: "migration.article",
    revision: "0.10",
    id: sampleId(story.slug),
    legacy_id: String(Math.floor(published / 600) - 2_000_000),
    hidden: story.hidden ?? false,
    content: {
      title: story.title,
      alternate_title: story.alternateTitle,
      description: story.description,
      hero: story.hero && mediumReference(story.hero),
      body: story.body.map((block) =>
        typeof block === "string" ? { type: "paragraph", html: block } : block,
      ),
      ...story.content,
    },
    metadata: {
      created: published - 5400,
      published,
      updated: story.updated ? seconds(story.updated) : published,
      authors: story.by.map(bylineOf),
      related: story.related,
      taxonomies: story.filed.map(taxonomyReference),
      ...story.metadata,
    },
    opaque_data: {
      url: `${SAMPLE_PAPER.site}/${story.published.slice(0, 4)}/${story.slug}`,
      template: story.hero ? "feature" : "standard",
    },
  };
}
