import { escapeText } from "entities/escape";
import { basesOf } from "@/lib/core/fixes/resolve-address";
import { asList, asObject, asText, type JsonObject } from "@/lib/core/format/json";
import { isEmpty } from "@/lib/core/format/presence";
import { inventory } from "@/lib/core/html/inventory";
import type { Finding, Resolution } from "@/lib/core/model/types";
import { CLAIMANTS, conversionFor } from "./gap-lookup";
import { anchorsOf, showsNothing } from "./markup/blank-markup";
import { markupContext, type MarkupGap } from "./markup/claims";
import { finishDraft, type MediumDraft } from "./markup/medium-draft";
import { rewriteMarkup } from "./markup/rewrite-markup";
import { scanMarkup } from "./markup/scan-markup";
import type { Surroundings } from "./markup/surroundings";
import { parentOf, type Settlement } from "./settlement/settlement";
import { canHoldKept } from "./settlement/splice-kept";

export interface Settling {
  gap: Finding;
  resolution: Resolution;
}

/** Carries out "drop", "keep" and "map" on all the gaps of one HTML string. */
export function settleMarkup(
  settlement: Settlement,
  path: string,
  settlings: Settling[],
  article: Surroundings,
): void {
  const { policy } = settlement;
  const whole = asText(settlement.get(path));
  const parsed = inventory(whole);
  // A tag that is cut off would swallow whatever is written after it, so it is set aside and put back last.
  const cut = parsed.problems.find(({ kind }) => kind === "cut-off")?.start ?? whole.length;
  const html = whole.slice(0, cut);
  const sound = cut === whole.length ? parsed : inventory(html);
  const context = markupContext(path);
  const markup = { html, inventory: sound, context, policy, article };
  const gaps = scanMarkup(markup, CLAIMANTS);
  const usable = settlings.filter(
    ({ gap, resolution }) => resolution.action !== "keep" || settlement.mayKeep(gap),
  );
  const byCause = new Map(usable.map((settling) => [settling.gap.cause, settling]));
  const resolutionOf = (gap?: MarkupGap): Resolution | undefined => gap && byCause.get(gap.cause)?.resolution;
  if (!gaps.some(resolutionOf)) return;

  keepOriginals(
    settlement,
    path,
    html,
    gaps.filter((gap) => resolutionOf(gap)?.action === "keep"),
  );
  const failed = new Set<string>();
  const parts = rewriteMarkup(gaps, {
    ...markup,
    allowed: context === "title" ? policy.profile.titleTags : policy.profile.textTags,
    bases: basesOf(article.document, policy),
    splittable: context === "body",
    paragraph: context === "body" && settlement.get(`${parentOf(path)}/type`) === "paragraph",
    resolutionOf,
    conversionOf: conversionFor,
    save(gap) {
      if (canHoldKept(settlement.document.opaque_data)) keepOriginals(settlement, path, html, [gap]);
    },
    warnOfLoss: ({ key, start, end }) => settlement.warnOfLoss(path, key, html.slice(start, end)),
    fail({ cause, start, end }, reason) {
      const settling = byCause.get(cause) ?? usable[0];
      if (failed.has(cause) || !settling) return;
      failed.add(cause);
      settlement.fail({ ...settling.gap, sample: html.slice(start, Math.min(end, start + 200)) }, reason);
    },
  });
  if (cut < whole.length)
    parts.push((typeof parts.at(-1) === "string" ? String(parts.pop()) : "") + whole.slice(cut));

  if (context === "body") replaceBlock(settlement, path, parts);
  else settlement.set(path, parts.filter((part) => typeof part === "string").join(""));
}

/** An occurrence inside one of the same cause is saved with it. */
function keepOriginals(settlement: Settlement, path: string, html: string, gaps: MarkupGap[]): void {
  const savedUntil = new Map<string, number>();
  for (const { cause, start, end } of gaps) {
    if (start < (savedUntil.get(cause) ?? 0)) continue;
    savedUntil.set(cause, end);
    settlement.keep(cause, path, html.slice(start, end));
  }
}

/** Text that is left with nothing but anchors is reduced to them, so that they can join the next paragraph. */
function reduced(html: string): string {
  const parsed = { html, inventory: inventory(html) };
  if (!showsNothing(parsed)) return html;
  return parsed.inventory.elements.map((element) => anchorsOf(element)).join("") || html;
}

function replaceBlock(settlement: Settlement, path: string, parts: (string | MediumDraft)[]): void {
  const blockPath = parentOf(path);
  const { type, html: _html, author_names: speakers, ...others } = asObject(settlement.get(blockPath));
  const blocks = parts.map((part): JsonObject => {
    if (typeof part === "string") return { type, html: reduced(part) };
    const { media, block } = finishDraft(part);
    for (const medium of media) settlement.addMedium(medium, path);
    return block;
  });
  // The speakers of a quote are named once, at its end, even when none of its words are left.
  const lastText = blocks.findLast((block) => block.type === type);
  const signature =
    type === "quote" ? asList(speakers).filter((name) => typeof name === "string" && name) : [];
  if (lastText && speakers !== undefined) lastText.author_names = speakers;
  else if (signature.length > 0)
    blocks.push({ type: "paragraph", html: escapeText(`— ${signature.join(", ")}`) });
  // Nobody chose to drop the block's other fields, so an emptied block stays to carry them.
  if (blocks.length === 0 && !Object.values(others).every(isEmpty)) blocks.push({ type, html: "" });
  const first = blocks.findIndex((block) => "html" in block);
  // The block's other fields go on the first text block. They must not overwrite the fields of a new block.
  const carrier = Math.max(first, 0);
  if (blocks[carrier]) blocks[carrier] = { ...others, ...blocks[carrier] };
  settlement.replacements.set(Number(blockPath.slice(blockPath.lastIndexOf("/") + 1)), blocks);
}
