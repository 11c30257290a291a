import { z } from "zod";
import type { JsonObject } from "@/lib/core/format/json";
import { Mode } from "@/lib/core/legacy-site/look/template";
import { Theme } from "./appearance";
import { endpoint } from "./endpoint";

const Uploaded = z.record(z.string(), z.unknown()) as unknown as z.ZodType<JsonObject, JsonObject>;

/** All that the preview needs to draw one document. Any value may be malformed, and lists may hold `null`. */
export const PreviewModel = z.object({
  document: Uploaded.describe("In the current dialect"),
  objects: z
    .record(z.string(), Uploaded)
    .describe("By key: every object that the document, its sub-articles and its related articles reach"),
  articles: z
    .record(z.string(), z.object({ documentId: z.number(), document: Uploaded }))
    .describe("By key: its sub-articles and related articles. A related article may leave out its body"),
  savedPictures: z
    .record(z.string(), z.string())
    .optional()
    .describe("For each picture's URL that the saved site holds, its address there"),
});
export type PreviewModel = z.infer<typeof PreviewModel>;

/** The sandbox of the preview's frame, which both its element and its page's policy name. */
export const FRAME_SANDBOXES = {
  strict: "allow-same-origin",
  listeners: "allow-same-origin allow-scripts",
} as const;

export const getPreviewFrame = endpoint({
  method: "GET",
  path: "/preview/frame",
  summary: "The empty, sandboxed page in which the console draws an article",
  permission: "read",
  query: z.object({
    theme: Theme.default("broadsheet"),
    mode: Mode.default("no-quirks").describe("The rules of layout that the site's doctype asks for"),
    hosts: z
      .enum(["allowed", "none"])
      .default("allowed")
      .describe("Which other hosts it may load media from"),
    sandbox: z
      .enum(["strict", "listeners"])
      .default("strict")
      .describe(
        "WebKit needs `listeners` to pass events to the console. The page's policy forbids scripts in both.",
      ),
  }),
  reply: "text/html",
});

export const getThumbnailFrame = endpoint({
  method: "GET",
  path: "/preview/thumbnail",
  summary:
    "A sandboxed page that shows one picture from an allowed host, which the console's own pages cannot load",
  permission: "read",
  query: z.object({ url: z.string().max(8000) }),
  reply: "text/html",
});

export const getScriptFrame = endpoint({
  method: "GET",
  path: "/preview/script-frame",
  summary: "The isolated page in which an infographic's scripts run on request",
  permission: "read",
  reply: "text/html",
});

export const getPreviewFont = endpoint({
  method: "GET",
  path: "/preview/fonts/{family}/{file}",
  summary: "A typeface of the shipped themes, or its stylesheet",
  permission: "read",
  params: z.object({
    family: z.enum(["newsreader", "source-serif-4", "inter"]),
    file: z.string().regex(/^[a-z0-9-]{1,80}\.(css|woff2)$/),
  }),
  reply: "font/woff2",
});
