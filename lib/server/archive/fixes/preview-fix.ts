import type { Reply } from "@/lib/api/endpoint";
import type { previewFix as endpoint } from "@/lib/api/fixes";
import { stagesOf } from "@/lib/core/check/stages";
import { previewChanges } from "@/lib/core/fixes/answer-offer";
import { loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import { db } from "@/lib/server/platform/db/client";
import { documentRows } from "@/lib/server/archive/documents/document-rows";
import { targetNamer } from "./name-target";
import { changesOf, matchesOf, ownerOf, type Choice, type Match } from "./plan-fix";

const EXAMPLES = 5;

export async function previewFix(choice: Choice): Promise<Reply<typeof endpoint>> {
  const { value } = await matchesOf(db(), choice, EXAMPLES).next();
  const matches = ((value ?? []) as Match[]).slice(0, EXAMPLES);
  const [sources, rows] = await Promise.all([
    loadSources(db(), matches.map(ownerOf)),
    documentRows(matches.map(({ documentId }) => documentId)),
  ]);
  const names = await Promise.all(matches.map(targetNamer(db(), choice.answer)));
  const examples = matches.flatMap((match, index) => {
    const { documentId, offer } = match;
    const source = sources.find(({ id }) => id === ownerOf(match));
    if (!source) return [];
    const { before, after } =
      offer.after === undefined
        ? previewChanges(stagesOf(source.record, source.changes).fixed, changesOf(offer, choice.answer))
        : { before: offer.before, after: offer.after };
    const title = rows.find(({ id }) => id === documentId)?.title ?? "";
    const name = names[index];
    return [{ documentId, title, ...(name ? { before: offer.before, after: name } : { before, after }) }];
  });
  return { examples };
}
