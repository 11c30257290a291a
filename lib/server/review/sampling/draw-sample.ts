import { randomBytes } from "node:crypto";
import type { Parsed } from "@/lib/api/endpoint";
import type { Actor } from "@/lib/api/roles";
import type { drawSample as endpoint } from "@/lib/api/sampling";
import { drawAtRandom } from "@/lib/core/sampling/draw-at-random";
import { sampleSize } from "@/lib/core/sampling/sample-size";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { lockBatch } from "@/lib/server/archive/batch-state/lock-batch";
import { transaction, type Tx } from "@/lib/server/platform/db/client";
import { LIVE } from "@/lib/server/archive/documents/filter-sql";
import { Refusal } from "@/lib/server/platform/base/errors";
import { counted } from "@/lib/server/platform/base/wording";
import { chooseCover } from "./choose-cover";

type Request = Parsed<typeof endpoint>["body"];

/** A batch keeps its first seed. Otherwise a lead could try seeds until a sample had no defects. */
async function seedFor(tx: Tx, batchId: string, asked: string | undefined): Promise<string> {
  const first = await tx.sampleDraw.findFirst({ where: { batchId } });
  if (first && asked !== undefined && asked !== first.seed) {
    throw new Refusal("conflict", `The first draw fixed this batch’s seed as “${first.seed}”.`);
  }
  return first?.seed ?? asked ?? randomBytes(4).toString("hex");
}

/** Draws from the articles that could be sent: those that are neither excluded nor replaced. */
export async function drawSample(
  actor: Actor,
  batchId: string,
  { seed: asked, ...target }: Request,
): Promise<void> {
  await transaction(async (tx) => {
    await lockBatch(tx, batchId, ["in_review"], "share");
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('galley.sample'), hashtext(${batchId}))`;
    const seed = await seedFor(tx, batchId, asked);
    const [{ ids } = { ids: [] }] = await tx.$queryRaw<{ ids: number[] }[]>`
      SELECT coalesce(array_agg(id), '{}') AS ids FROM document d
      WHERE batch_id = ${batchId} AND kind = 'article' AND ${LIVE} AND state <> 'excluded'`;
    if (ids.length === 0) throw new Refusal("conflict", "This batch has no articles to draw a sample from.");

    const size = sampleSize(target.confidence, target.defectRate, ids.length, target.allowedDefects);
    const random = drawAtRandom(ids, size, seed);
    const cover = await chooseCover(tx, batchId, random);
    const lastFixId = (await tx.fix.aggregate({ _max: { id: true } }))._max.id ?? 0;
    const { id: drawId } = await tx.sampleDraw.create({
      data: { ...target, batchId, seed, population: ids.length, lastFixId, actorName: actor.name },
    });
    const picks = [
      ...random.map((documentId) => ({ purpose: "random" as const, documentId, covers: [] })),
      ...cover.map(({ id, features }) => ({
        purpose: "cover" as const,
        documentId: id,
        covers: [...features],
      })),
    ];
    await tx.samplePick.createMany({ data: picks.map((pick) => ({ drawId, ...pick })) });
    await tx.sampleMember.deleteMany({ where: { batchId } });
    await tx.sampleMember.createMany({
      data: picks.map(({ documentId, purpose }) => ({ batchId, documentId, purpose })),
    });
    await recordAudit(tx, actor, {
      action: "sample.draw",
      summary: `Drew ${size} of ${counted(ids.length, "article")} at random, and ${cover.length} to cover every layout and warning`,
      batchId,
      detail: { drawId, seed, ...target },
    });
  });
}
