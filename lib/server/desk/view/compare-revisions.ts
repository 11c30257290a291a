import type { getRevisionChanges } from "@/lib/api/desk";
import type { Reply } from "@/lib/api/endpoint";
import { stagesOf } from "@/lib/check/stages";
import { appearanceSetting } from "@/lib/server/appearance/appearance-setting";
import { loadSources } from "@/lib/server/checking/load-sources";
import { db } from "@/lib/server/db/client";
import { findDocument } from "@/lib/server/desk/find-document";
import { Refusal } from "@/lib/server/errors";
import { buildModel } from "./build-model";
import { contrastModels, dateWriter } from "./contrast-models";
import { legacyShelves } from "./shelves";

/** What the exporter changed: both revisions as uploaded, each with the objects that it defines. */
export async function compareRevisions(id: number): Promise<Reply<typeof getRevisionChanges>> {
  const { previousId } = await findDocument(id);
  const [previous, current] = previousId === null ? [] : await loadSources(db(), [previousId, id]);
  if (!previous || !current) throw new Refusal("not_found", "This is the article's first revision.");
  const old = stagesOf(previous.record, []).upgraded;
  const now = stagesOf(current.record, []).upgraded;
  const [before, after, batch, { timeZone }] = await Promise.all([
    buildModel(old, legacyShelves(old, now)),
    buildModel(now, legacyShelves(now, old)),
    db().batch.findUniqueOrThrow({ where: { id: previous.batchId } }),
    appearanceSetting.read(db()),
  ]);
  return {
    previousBatchName: batch.name,
    before,
    after,
    contrasts: contrastModels(before, after, dateWriter(timeZone)),
  };
}
