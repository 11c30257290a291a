import type { Sample } from "@/lib/api/sampling";
import { sampleSize } from "@/lib/core/sampling/sample-size";
import { upperBound } from "@/lib/core/sampling/upper-bound";
import { db } from "@/lib/server/platform/db/client";
import type { SampleDraw } from "@/lib/server/platform/db/generated/client";
import { counted } from "@/lib/server/platform/base/wording";
import { loadPicks, type Picks } from "./load-picks";

const NEXT = 8;

function shown({ batchId: _batch, lastFixId: _fix, createdAt, ...draw }: SampleDraw): Sample["draw"] {
  const size = sampleSize(draw.confidence, draw.defectRate, draw.population, draw.allowedDefects);
  return { ...draw, size, createdAt: createdAt.toISOString() };
}

function obstacleOf({ random, cover }: Picks): string | null {
  const unread = [...random, ...cover].filter(({ read }) => !read);
  const count = (picks: typeof unread): number => new Set(picks.map(({ documentId }) => documentId)).size;
  const replaced = count(unread.filter((pick) => pick.replaced));
  if (replaced > 0)
    return `A later export replaced ${counted(replaced, "article")} of the sample. Draw it again.`;
  return unread.length > 0 ? `The sample has ${counted(count(unread), "article")} still to be read.` : null;
}

/** `null` until the batch's sample has been drawn. */
export async function readSample(batchId: string): Promise<Sample | null> {
  const [latest, ...earlier] = await db().sampleDraw.findMany({
    where: { batchId },
    orderBy: { id: "desc" },
  });
  if (!latest) return null;
  const picks = await loadPicks(latest);
  const { random, cover } = picks;
  const draw = shown(latest);
  const { confidence, defectRate, population } = draw;
  const unread = random.filter(({ read }) => !read);
  const defects = random.filter(({ defect }) => defect);
  const size = random.length;
  return {
    draw,
    earlierDraws: earlier.map(shown),
    random: {
      size,
      read: size - unread.length,
      defects,
      next: unread.slice(0, NEXT),
      replaced: unread.filter(({ replaced }) => replaced).length,
      bound:
        unread.length > 0
          ? null
          : upperBound(defects.length, size, confidence, draw.size < population ? Infinity : size),
      sizeForTarget: sampleSize(confidence, defectRate, population, defects.length),
    },
    cover,
    obstacle: obstacleOf(picks),
  };
}
