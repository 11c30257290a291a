import { decodeHTML } from "entities";
import { repairMojibake } from "@/lib/core/fixes/mojibake";
import { asList, asObject, asText, isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { authorKey, mediumKey, taxonomyKey } from "@/lib/core/format/keys";
import { isTooFine, toSeconds } from "@/lib/core/format/timestamps";
import { letters } from "@/lib/core/html/letters";
import { originalUrl } from "@/lib/core/html/original-url";
import { isPictureAddress, pictureName } from "@/lib/core/legacy-site/pages/address";
import { isImage, isLink, pictureNames, sourcesOf } from "@/lib/core/legacy-site/pages/media";
import {
  outlineOf,
  PLAYERS,
  textOf,
  TooDeep,
  withoutShortcodes,
  type Outline,
} from "@/lib/core/legacy-site/pages/outline";

/** The block of the body that holds something, and how many of the body's letters come before it. */
export interface Position {
  /** -1 for the hero. */
  block: number;
  offset: number;
}

export interface HeldMedium extends Position {
  /** A picture's names, or a player's addresses. Empty if they are not known. */
  names: string[];
  /** The letters of its caption and credit. `null` if its object is missing. */
  words: string | null;
  /** Of its object, unless it stands in the markup. */
  key?: string;
  hasCaption?: boolean;
}

/** What a reader would see of an uploaded article, in the form in which it is compared. */
export interface ArticleValues {
  url: string | null;
  title: string;
  /** The letters of the title and the alternate title. */
  titles: string[];
  /** The letters of the whole body, and of each paragraph in it. */
  body: string;
  lines: Set<string>;
  /** By position in the body, the range of each block's letters. */
  blocks: { from: number; to: number; hasHtml: boolean }[];
  /** The letters of all other text: description, captions, credits and fields that the format lacks. */
  other: string;
  /** Its letters, which `other` has too. */
  description: string;
  hasHero: boolean;
  links: { text: string; href: string }[];
  pictures: HeldMedium[];
  players: HeldMedium[];
  /** Where a shortcode or sub-article stands for content that the export does not spell out. */
  standIns: (Position & { anything: boolean })[];
  /** `null` if one of them is not defined. */
  authors: string[] | null;
  /** The letters of the names of its authors and taxonomies. */
  labels: string[];
  published: number | null;
  updated: number | null;
}

export type ObjectOf = (key: string) => JsonObject | undefined;

/** Used when no pattern has been set. */
const USUAL_PATTERNS = ["{opaque_data.url}", "{opaque_data.link}", "{opaque_data.permalink}"];
const STAND_IN =
  /\[(?!caption)[a-z][\w-]{2,30}(\s+[\w-]+=|\s+https?:|\]https?:)|\[(gallery|playlist)\]|\[\[\{|<drupal-|<!-- wp:block/;

export function addressOfArticle(document: JsonObject, pattern: string): string | null {
  return (
    (pattern ? [pattern] : USUAL_PATTERNS).map((each) => originalUrl(each, document)).find(Boolean) ?? null
  );
}

const ESCAPED_LINK = /&lt;a href=(?:"|&quot;)(.{1,500}?)(?:"|&quot;).{0,200}?&gt;(.{1,500}?)&lt;\/a&gt;/g;

const idOf = (value: Json | undefined): string => (typeof value === "number" ? String(value) : asText(value));

/** Other rules report broken encoding and double escaping, so neither counts as a loss here. */
const mended = (html: string): string => repairMojibake(html).replace(/&(amp;)+(?=#?\w+;)/g, "&");

function read(html: string): Outline {
  try {
    return outlineOf(mended(html), { showHidden: true });
  } catch (error) {
    if (error instanceof TooDeep) return read(html.replace(/<[^<>]*>/g, " ").replaceAll("<", " "));
    throw error;
  }
}

function plain(value: Json | undefined): string {
  const html = asText(value);
  return (html.includes("<") ? read(html).text : decodeHTML(mended(html))).replace(/\s+/g, " ").trim();
}

function stringsIn(value: Json | undefined): string[] {
  if (typeof value === "string") return [value];
  return (isJsonObject(value) ? Object.values(value) : asList(value)).flatMap(stringsIn);
}

function timeOf(value: Json | undefined): number | null {
  return typeof value !== "number" ? null : isTooFine(value) ? toSeconds(value) : value;
}

function ownObjects({ objects }: JsonObject): Map<string, JsonObject> {
  const { authors, media, taxonomies } = asObject(objects);
  const keyed = (
    list: Json | undefined,
    keyOf: (type: string, id: string) => string,
  ): [string, JsonObject][] =>
    asList(list)
      .map(asObject)
      .map((object) => [keyOf(asText(object.type), idOf(object.id)), object]);
  const all = [
    ...keyed(authors, (_, id) => authorKey(id)),
    ...keyed(media, mediumKey),
    ...keyed(taxonomies, taxonomyKey),
  ];
  return new Map(all.reverse());
}

/** Asks for every object that `articleValues` needs, as far as the answers allow, so that they can be loaded first. */
export function askForObjects(document: JsonObject, shared: ObjectOf): void {
  const own = ownObjects(document);
  const objectOf: ObjectOf = (key) => own.get(key) ?? shared(key);
  const [{ hero, body }, { authors, taxonomies }] = [asObject(document.content), asObject(document.metadata)];
  for (const { id } of asList(authors).map(asObject)) objectOf(authorKey(idOf(id)));
  for (const { type, id } of asList(taxonomies).map(asObject)) objectOf(taxonomyKey(asText(type), idOf(id)));
  for (const reference of [hero, ...asList(body).map((block) => asObject(block).media)].filter(
    isJsonObject,
  )) {
    const medium = objectOf(mediumKey(asText(reference.type), idOf(reference.id))) ?? {};
    const images = [...asList(medium.images), medium.thumbnail]
      .filter(Boolean)
      .map((id) => objectOf(mediumKey("image", idOf(id))));
    for (const each of [medium, ...images])
      for (const id of asList(each?.author_ids)) objectOf(authorKey(idOf(id)));
  }
}

class Collector {
  readonly values: ArticleValues;
  private readonly objectOf: ObjectOf;

  constructor(document: JsonObject, shared: ObjectOf, pattern: string) {
    const own = ownObjects(document);
    this.objectOf = (key) => own.get(key) ?? shared(key);
    const { title, alternate_title, description, hero, body, ...unknown } = asObject(document.content);
    const metadata = asObject(document.metadata);
    const bylines = asList(metadata.authors).filter(isJsonObject);
    const authors = bylines.map(({ id }) => this.objectOf(authorKey(idOf(id))));
    const taxonomies = asList(metadata.taxonomies)
      .map(asObject)
      .map(({ type, id }) => this.objectOf(taxonomyKey(asText(type), idOf(id))));
    const labels = [
      ...[...authors, ...taxonomies].map((object) => object?.name),
      ...bylines.flatMap((each) => [each.role, each.location]),
    ];
    this.values = {
      url: addressOfArticle(document, pattern),
      title: plain(title),
      titles: [title, alternate_title].map((each) => letters(plain(each))).filter(Boolean),
      body: "",
      lines: new Set(),
      blocks: [],
      other: "",
      description: letters(withoutShortcodes(plain(description))),
      hasHero: isJsonObject(hero),
      links: [],
      pictures: [],
      players: [],
      standIns: [],
      authors: authors.includes(undefined)
        ? null
        : authors.map((author) => plain(author?.name)).filter(Boolean),
      labels: labels.map((label) => letters(plain(label))).filter(Boolean),
      published: timeOf(metadata.published),
      updated: timeOf(metadata.updated),
    };
    const top = { block: -1, offset: 0 };
    const related = asList(metadata.related).map(asObject);
    this.addOther(
      [
        title,
        alternate_title,
        description,
        unknown,
        ...authors.map((author) => author?.bio),
        ...related.map((each) => each.title),
      ],
      top,
    );
    if (isJsonObject(hero)) this.addMedium(hero, top);
    (typeof body === "string" ? [body] : asList(body)).forEach((block, position) =>
      this.addBlock(block, position),
    );
  }

  private addBlock(value: Json, block: number): void {
    const { values } = this;
    const from = values.body.length;
    const { type, html, media, article, ...rest } =
      typeof value === "string" ? ({ html: value } as JsonObject) : asObject(value);
    const here = { block, offset: from };
    if (type === "media") this.addMedium(asObject(media), here);
    else if (type === "article" && article) values.standIns.push({ ...here, anything: true });
    else
      for (const line of this.addMarkup(asText(html), here)) {
        values.body += line;
        values.lines.add(line);
      }
    this.addOther([rest], here);
    values.blocks.push({ from, to: values.body.length, hasHtml: typeof asObject(value).html === "string" });
  }

  /** Notes the links, pictures and players in some markup, and returns the letters of its paragraphs. */
  private addMarkup(html: string, { block, offset }: Position): string[] {
    const { links, pictures, players, standIns } = this.values;
    if (STAND_IN.test(html)) standIns.push({ block, offset, anything: /<!-- wp:block/.test(html) });
    const alone = /^\s*(?:<p>|\[embed\])?\s*(https?:\/\/[^\s<[]+)\s*(?:<\/p>|\[\/embed\])?\s*$/.exec(
      html,
    )?.[1];
    if (alone)
      (isPictureAddress(alone) ? pictures : players).push({
        block,
        offset,
        names: [alone, pictureName(alone)],
        words: "",
      });
    // A link that the exporter escaped is there all the same, and another rule reports it.
    for (const [, href = "", words = ""] of html.matchAll(ESCAPED_LINK))
      links.push({ text: letters(plain(words)), href });
    if (!html.includes("<"))
      return withoutShortcodes(decodeHTML(mended(html)))
        .split(/\n\s*\n/)
        .map(letters)
        .filter(Boolean);

    const markup = read(html);
    let counted = { from: 0, offset };
    for (const element of markup.elements) {
      if (isLink(element))
        links.push({ text: letters(textOf(markup, element)), href: element.attributes.href ?? "" });
      if (element.attributes.title && /^(abbr|acronym)$/.test(element.tag))
        this.values.other += `|${letters(textOf(markup, element) + element.attributes.title)}`;
      if (!isImage(element) && !PLAYERS.has(element.tag)) continue;
      const between = withoutShortcodes(markup.text.slice(counted.from, element.from));
      counted = { from: element.from, offset: counted.offset + letters(between).length };
      const names = isImage(element) ? pictureNames(element) : sourcesOf(element);
      (isImage(element) ? pictures : players).push({ block, offset: counted.offset, names, words: "" });
    }
    this.values.other += [...html.matchAll(/\scaption="([^"]*)"/g)]
      .map(([, caption]) => `|${letters(plain(caption))}`)
      .join("");
    return markup.blocks.map((each) => each.letters);
  }

  private addOther(values: (Json | undefined)[], at: Position): string {
    const words = values
      .flatMap(stringsIn)
      .map((html) => this.addMarkup(html, at).join(""))
      .join("|");
    if (words) this.values.other += `|${words}`;
    return words;
  }

  private addMedium(reference: JsonObject, at: Position, within = ""): void {
    const { pictures, players, standIns } = this.values;
    const key = mediumKey(asText(reference.type), idOf(reference.id));
    const medium = this.objectOf(key);
    if (!medium) {
      pictures.push({ ...at, names: [], words: null });
      if (reference.type !== "image") standIns.push({ ...at, anything: false });
      return;
    }
    const credits = asList(medium.author_ids).map((id) => this.objectOf(authorKey(idOf(id)))?.name);
    const words = `${within}|${this.addOther([medium.title, medium.lead, medium.description, medium.author_names, ...credits, medium.html], at)}`;
    const url = asText(medium.url);
    const held = { ...at, words, key, hasCaption: plain(medium.description) !== "" };
    if (medium.type === "image" || isPictureAddress(url))
      pictures.push({ ...held, names: url ? [pictureName(url)] : [] });
    else if (url) players.push({ ...held, names: [url] });
    if (medium.type === "image") return;
    for (const id of [...asList(medium.images), medium.thumbnail].filter(Boolean))
      if (!within) this.addMedium({ type: "image", id }, at, words);
  }
}

/** `document` is in the current dialect. `shared` gives the objects that other documents define. */
export function articleValues(document: JsonObject, shared: ObjectOf, pattern: string): ArticleValues {
  return new Collector(document, shared, pattern).values;
}
