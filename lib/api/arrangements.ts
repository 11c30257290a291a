import { z } from "zod";
import { endpoint, RowParams } from "./endpoint";
import { ObjectKey, Picture } from "./objects";

const Position = z.number().int().min(0).max(9_999_999);

const ShownMedium = z.object({
  key: z.string(),
  type: z.string(),
  label: z.string(),
  missing: z.boolean(),
  picture: Picture.nullable(),
});

export const OutlineBlock = z.object({
  position: Position.describe("Where it is stored, which a move does not change"),
  type: z.string(),
  words: z.string().describe("The start of its text"),
  editable: z.boolean().describe("It has text to edit"),
  joinable: z.boolean().describe("The next block can be joined to it"),
  medium: ShownMedium.nullable(),
  pictures: z.array(Picture).describe("Those inside its text"),
});
export type OutlineBlock = z.infer<typeof OutlineBlock>;

export const Outline = z.object({
  version: z.string().describe("Changes whenever the body or the hero does"),
  hero: ShownMedium.nullable(),
  blocks: z.array(OutlineBlock).describe("In reading order"),
});
export type Outline = z.infer<typeof Outline>;

export const getOutline = endpoint({
  method: "GET",
  path: "/documents/{id}/outline",
  summary: "List an article's hero and blocks, with its fixes applied, in order to arrange them",
  permission: "read",
  params: RowParams,
  reply: Outline,
});

export const ChosenMedium = z.union([
  z.object({ key: ObjectKey.describe("A medium of the library") }),
  z.object({ url: z.string().trim().min(1).max(2000).describe("The address of a new picture") }),
]);
export type ChosenMedium = z.infer<typeof ChosenMedium>;

const after = Position.nullable().describe("The block that it follows; `null` puts it first");
const picture = Position.optional().describe("One of the block's `pictures`, instead of the block itself");

export const Step = z.discriminatedUnion("do", [
  z.object({ do: z.literal("move"), block: Position, after }),
  z.object({ do: z.literal("join"), block: Position.describe("The next block is joined to this one") }),
  z.object({ do: z.literal("add-paragraph"), after, html: z.string().max(1_000_000) }),
  z.object({ do: z.literal("add-medium"), after, medium: ChosenMedium }),
  z.object({ do: z.literal("remove"), block: Position, picture }),
  z.object({ do: z.literal("replace"), block: Position, picture, medium: ChosenMedium }),
  z.object({ do: z.literal("hero"), medium: ChosenMedium.nullable() }),
]);
export type Step = z.infer<typeof Step>;

export const Arrangement = z.object({
  seen: z.string().max(100).describe("The outline's `version`"),
  step: Step,
});
export type Arrangement = z.infer<typeof Arrangement>;

export const arrangeDocument = endpoint({
  method: "POST",
  path: "/documents/{id}/arrangements",
  summary: "Move, join, add or remove a block, replace a picture or choose the hero, as one edit",
  permission: "fix",
  params: RowParams,
  body: Arrangement,
  reply: z.object({
    fixId: z.number().nullable().describe("`null` when nothing differed"),
    label: z.string(),
    outline: Outline,
  }),
});
