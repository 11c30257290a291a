import type { getRevisionChanges } from "@/lib/api/desk";
import type { Reply } from "@/lib/api/endpoint";
import { stagesOf } from "@/lib/core/check/stages";
import { appearanceSetting } from "@/lib/server/archive/appearance/appearance-setting";
import { loadSources } from "@/lib/server/archive/stored-checks/load-sources";
import { readPolicy } from "@/lib/server/archive/stored-checks/policy";
import { addSavedPictures } from "@/lib/server/archive/site-look/add-saved-pictures";
import { db } from "@/lib/server/platform/db/client";
import { findDocument } from "@/lib/server/review/desk/find-document";
import { Refusal } from "@/lib/server/platform/base/errors";
import { buildModel } from "@/lib/server/archive/preview-model/build-model";
import { contrastModels, dateWriter } from "./contrast-models";
import { uploadedLookups } from "@/lib/server/archive/preview-model/lookups";

/** What the exporter changed: both revisions as uploaded, each with the objects that it defines. */
export async function compareRevisions(id: number): Promise<Reply<typeof getRevisionChanges>> {
  const { previousId } = await findDocument(id);
  const [previous, current] = previousId === null ? [] : await loadSources(db(), [previousId, id]);
  if (!previous || !current) throw new Refusal("not_found", "This is the article's first revision.");
  const old = stagesOf(previous.record, []).upgraded;
  const now = stagesOf(current.record, []).upgraded;
  const [before, after, batch, { timeZone }] = await Promise.all([
    buildModel(old, uploadedLookups(old, now)),
    buildModel(now, uploadedLookups(now, old)),
    db().batch.findUniqueOrThrow({ where: { id: previous.batchId } }),
    appearanceSetting.read(db()),
  ]);
  await addSavedPictures([after, before], await readPolicy(db()));
  return {
    previousBatchName: batch.name,
    before,
    after,
    contrasts: contrastModels(before, after, dateWriter(timeZone)),
  };
}
