import { z } from "zod";

/** The parts of an article that a template can have a place for. */
export const Part = z.enum([
  "title",
  "alternateTitle",
  "description",
  "hero",
  "byline",
  "published",
  "updated",
  "categories",
  "tags",
  "body",
]);
export type Part = z.infer<typeof Part>;

/** `backdrop` is a hero that is the background of its box. `content` is what a wrap or a list item holds. */
export const SlotName = z.enum([
  "title",
  "alternateTitle",
  "description",
  "picture",
  "backdrop",
  "caption",
  "credit",
  "byline",
  "date",
  "terms",
  "body",
  "content",
]);
export type SlotName = z.infer<typeof SlotName>;

/** An element of a saved page. Its name and attributes have been through the sanitiser. */
export interface Box {
  tag: string;
  attributes: Record<string, string>;
  children: Piece[];
  /** It is left out for an article that has nothing for the slots in it. */
  optional?: boolean;
  /** Classes that the site gives it only for articles with a trait, by trait. */
  classesFor?: Record<string, string>;
}

/** The place where a value of the article stands. */
export interface Slot {
  slot: SlotName;
  /** The date's field, or the types of taxonomy that are listed. */
  fields?: string[];
  /** How one name is wrapped, how the date is written, or the picture's own element. */
  item?: Piece[];
  /** What stands between two names, and between the last two. */
  between?: Piece[];
  beforeLast?: Piece[];
  /** The language of a date. */
  locale?: string;
  /** The title once more, such as in a breadcrumb. */
  echo?: boolean;
}

export type Piece = string | Box | Slot;

const Pieces: z.ZodType<Piece[], Piece[]> = z.lazy(() => z.array(z.union([z.string(), Box, Slot])));

export const Box: z.ZodType<Box, Box> = z.object({
  tag: z.string(),
  attributes: z.record(z.string(), z.string()),
  children: Pieces,
  optional: z.boolean().optional(),
  classesFor: z.record(z.string(), z.string()).optional(),
});

const Slot: z.ZodType<Slot, Slot> = z.object({
  slot: SlotName,
  fields: z.array(z.string()).optional(),
  item: Pieces.optional(),
  between: Pieces.optional(),
  beforeLast: Pieces.optional(),
  locale: z.string().optional(),
  echo: z.boolean().optional(),
});

export const Sheet = z.union([
  z.object({ href: z.string(), media: z.string() }),
  z.object({ css: z.string(), media: z.string() }),
]);
export type Sheet = z.infer<typeof Sheet>;

/** A browser lays out a page with an old doctype, or with none, by older rules. */
export const Mode = z.enum(["no-quirks", "limited-quirks", "quirks"]);
export type Mode = z.infer<typeof Mode>;

/** A saved page without scripts, in which every address leads to the saved copy. */
export const SafePage = z.object({
  mode: Mode,
  sheets: z.array(Sheet),
  root: Box.describe("The `html` element. Its only child is the `body`"),
});
export type SafePage = z.infer<typeof SafePage>;

/** Elements within each other, outermost first. */
const Chain = z.array(Box);

export const Wraps = z.object({
  run: Chain.describe("Around paragraphs that follow each other"),
  block: Chain.describe("Around each paragraph, heading or list"),
  paragraph: Chain.describe(
    "The element of the text itself. Empty if the site parts paragraphs by line breaks",
  ),
  opening: z
    .object({ chain: Chain, apart: z.boolean().describe("It stands outside the run") })
    .optional()
    .describe("The first paragraph, if the site sets it differently"),
  quote: Box.optional(),
  picture: Box.optional(),
  captionedPicture: Box.optional(),
});
export type Wraps = z.infer<typeof Wraps>;

export const Template = SafePage.extend({
  wraps: Wraps,
  traits: z
    .array(z.string())
    .describe("It is for articles with one of these. The last template is for the rest"),
  pages: z.number().describe("How many pages it was learnt from"),
});
export type Template = z.infer<typeof Template>;

export const isBox = (piece: Piece | undefined): piece is Box => typeof piece === "object" && "tag" in piece;
export const isSlot = (piece: Piece | undefined): piece is Slot =>
  typeof piece === "object" && "slot" in piece;

export const boxOf = (tag: string, children: Piece[] = [], attributes: Box["attributes"] = {}): Box => ({
  tag,
  attributes,
  children,
});

export const classesOf = (box: Box): string[] => box.attributes.class?.split(" ").filter(Boolean) ?? [];

export function slotsIn(piece: Piece): Slot[] {
  if (typeof piece === "string") return [];
  return isBox(piece) ? piece.children.flatMap(slotsIn) : [piece];
}

export function textIn(piece: Piece): string {
  if (typeof piece === "string") return piece;
  return isBox(piece) ? piece.children.map(textIn).join("") : "";
}

export function boxesIn(piece: Piece): Box[] {
  return isBox(piece) ? [piece, ...piece.children.flatMap(boxesIn)] : [];
}

/** The parts that a slot of a template shows. */
export function partsOf({ slot, fields = [], echo }: Slot): Part[] {
  if (slot === "picture" || slot === "backdrop") return ["hero"];
  if (slot === "terms") return [...new Set(fields.map((type) => (type === "tag" ? "tags" : "categories")))];
  const part = Part.safeParse(slot === "date" ? fields[0] : slot).data;
  return part && !echo ? [part] : [];
}

export function templateFor<T extends Pick<Template, "traits">>(
  templates: T[],
  traits: string[],
): T | undefined {
  return templates.find((each) => each.traits.some((trait) => traits.includes(trait))) ?? templates.at(-1);
}
