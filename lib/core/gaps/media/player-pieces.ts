import { escapeAttribute, escapeText } from "entities/escape";
import { resolveAddress } from "@/lib/core/fixes/resolve-address";
import { valueOf } from "@/lib/core/gaps/markup/element-content";
import { draftOf, type MediumDraft } from "@/lib/core/gaps/markup/medium-draft";
import { content, medium, spaced, type Piece } from "@/lib/core/gaps/markup/pieces";
import type { Rewriting } from "@/lib/core/gaps/markup/rewriting";
import type { HtmlElement } from "@/lib/core/html/inventory";
import type { MapTarget } from "@/lib/core/model/resolutions";
import type { Player } from "./known-hosts";

export const VIDEO: MapTarget = { to: "video", label: "a video" };
export const AS_LINK: MapTarget = { to: "as-link", label: "a link" };

export const linkPiece = (url: string, label = url): Piece =>
  content(`<a href="${escapeAttribute(url)}">${escapeText(label)}</a>`);

function videoDraft({ kind, url }: Player, { bases }: Rewriting, from?: HtmlElement): MediumDraft {
  const poster = from && resolveAddress(valueOf(from, "poster"), bases).url;
  const source = kind === "hosted" ? { url, migrate: false, external: true } : { url, migrate: true };
  return {
    ...draftOf("video", source, from),
    ...(poster && { thumbnail: draftOf("image", { url: poster, migrate: true }) }),
  };
}

function frameDraft({ frame = "" }: Player, from?: HtmlElement): MediumDraft {
  const { width, height, ...draft } = draftOf("infographic", {}, from);
  const size = width && height ? { width, height } : { width: 560, height: 315 };
  const html = `<iframe src="${escapeAttribute(frame)}" width="${size.width}" height="${size.height}" frameborder="0" allowfullscreen></iframe>`;
  return { ...draft, ...size, source: { html } };
}

/** The player as a medium or, where there can be none, as a link. `to` is the target that was chosen. */
export function playerPieces(player: Player, to: string, rewriting: Rewriting, from?: HtmlElement): Piece[] {
  const { kind, url, isVideo } = player;
  if (kind === "page" || to === AS_LINK.to || !rewriting.splittable)
    return spaced("space", [rewriting.allowed.includes("a") ? linkPiece(url) : content(escapeText(url))]);
  if (kind === "video-file" || (isVideo && to === VIDEO.to))
    return [medium(videoDraft(player, rewriting, from))];
  if (kind === "hosted") return [medium(frameDraft(player, from))];
  const html = `<audio controls src="${escapeAttribute(url)}"></audio>`;
  return [medium({ ...draftOf("infographic", { html }), from })];
}
