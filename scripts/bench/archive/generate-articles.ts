import type { JsonObject } from "@/lib/core/format/json";
import type { Draft } from "./draft";
import { spoil } from "./faults";
import { Random } from "./random";
import { author, AUTHORS, CATEGORIES, category, genre, GENRES, tag, TAGS } from "./shared-objects";
import { capitalised, paragraph, phrase, sentence } from "./words";

export interface ArchivePart {
  seed: number;
  /** The number of the first article, so that one archive can come in several batches. */
  from: number;
  count: number;
  /** The share of articles with a fault or a gap. */
  faulty?: number;
}

const FIRST_YEAR = 1995;
const YEARS = 28;
const FIRST_SECOND = Date.UTC(FIRST_YEAR, 0, 1) / 1000;
const SPAN = YEARS * 365 * 86_400;

const articleId = (seed: number, number: number): string => `s${seed}-${number}`;

/** Articles of about 4 KB, with shared objects on first reference. */
export function* generateArticles({ seed, from, count, faulty = 0.1 }: ArchivePart): Generator<Draft> {
  const defined = new Set<unknown>();
  const isNew = ({ id }: JsonObject): boolean => !defined.has(id) && Boolean(defined.add(id));
  for (let number = from; number < from + count; number++) {
    const random = new Random(seed, number);
    const article = faultless(seed, number, random);
    article.objects.authors = article.objects.authors.filter(isNew);
    article.objects.taxonomies = article.objects.taxonomies.filter(isNew);
    if (random.chance(faulty)) spoil(article, random);
    yield article;
  }
}

function faultless(seed: number, number: number, random: Random): Draft {
  const id = articleId(seed, number);
  const some = (least: number, most: number, draw: () => number): number[] => [
    ...new Set(Array.from({ length: random.between(least, most) }, draw)),
  ];
  const authors = some(1, random.chance(0.2) ? 2 : 1, () => random.zipf(AUTHORS)).map(author);
  const taxonomies = [
    category(random.zipf(CATEGORIES.length)),
    ...some(0, 1, () => random.zipf(GENRES.length)).map(genre),
    ...some(1, 4, () => random.zipf(TAGS)).map(tag),
  ];
  const earlier = number ? some(0, 2, () => number - 1 - random.zipf(number)) : [];

  const media: JsonObject[] = [];
  function medium(type: string, fields: JsonObject): JsonObject {
    const reference = { type, id: `${id}-m${media.length}` };
    media.push({ ...reference, title: capitalised(phrase(random, 3, 7)), ...fields });
    return reference;
  }
  const file = (extension: string): JsonObject => ({
    url: `https://media.example.org/${id}/${media.length}.${extension}`,
    migrate: true,
  });
  const image = (): JsonObject =>
    medium("image", { description: sentence(random), author_names: ["Picture desk"], ...file("jpg") });
  function hero(): JsonObject {
    if (random.chance(0.9)) return image();
    return random.chance(0.5)
      ? medium("video", { thumbnail: image().id, ...file("mp4") })
      : medium("gallery", { images: [image().id ?? "", image().id ?? "", image().id ?? ""] });
  }
  function block(): JsonObject {
    if (random.chance(0.92)) return { type: "paragraph", html: paragraph(random) };
    return random.chance(0.6)
      ? { type: "quote", html: sentence(random), author_names: [capitalised(phrase(random, 2, 2))] }
      : { type: "media", media: { ...image(), width: 640, height: 427 } };
  }

  const published = FIRST_SECOND + random.between(0, SPAN);
  return {
    document: "migration.article",
    revision: "0.10",
    id,
    legacy_id: `${seed}${String(number).padStart(8, "0")}`,
    content: {
      title: capitalised(phrase(random, 6, 12)),
      description: sentence(random),
      hero: random.chance(0.8) ? hero() : undefined,
      body: Array.from(
        { length: random.chance(0.05) ? random.between(15, 40) : random.between(3, 11) },
        block,
      ),
    },
    metadata: {
      created: published - random.between(600, 86_400),
      published,
      updated: published + random.between(0, 86_400),
      authors: authors.map(({ id }) => ({ id })),
      related: earlier.map((other) => ({ type: "article", id: articleId(seed, other) })),
      taxonomies: taxonomies.map(({ type, id }) => ({ type, id })),
    },
    objects: { authors, media, taxonomies },
    opaque_data: { url: `https://www.example.org/news/${id}`, views: random.zipf(100_000) },
  };
}
