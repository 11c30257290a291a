import type { BatchCounts } from "@/lib/api/batches";
import type { Signature } from "@/lib/api/signing";
import { db } from "@/lib/server/platform/db/client";
import type { Batch } from "@/lib/server/platform/db/generated/client";
import { signatureOf } from "./signature-of";
import { SIGNED } from "./signed-sql";

type Stopped = { batchId: string; excluded: number; changesRequested: number };

export interface SignedCounts {
  signatures: number;
  counts: Pick<BatchCounts, "signed" | "withheld"> & Partial<BatchCounts>;
}

function countsOf(batch: Batch, parts: Signature[], stopped: Stopped | undefined): SignedCounts["counts"] {
  const { excluded = 0, changesRequested = 0 } = stopped ?? {};
  const signed = parts.reduce((sum, part) => sum + part.statement.sent.articles - part.takenBack, 0);
  const withheld = excluded + changesRequested;
  const whole = parts.find(({ id }) => id === batch.signatureId);
  if (!whole) return { signed, withheld };

  // A later export may supersede its documents, but not what was signed.
  const { leftOut, approvedVia: via, part } = whole.statement;
  const before = part?.signedBefore ?? { read: 0, bulk: 0, sample: 0 };
  return {
    signed,
    withheld,
    approved: signed - withheld,
    excluded: leftOut.excluded - leftOut.excludedStubs + excluded,
    superseded: leftOut.superseded,
    approvedVia: {
      read: via.read + before.read,
      bulk: via.bulk + before.bulk,
      sample: via.sample + before.sample,
    },
  };
}

/** The counts that come from each batch's signatures. For a batch that is signed whole, they replace the tallies'. */
export async function signedCounts(batches: Batch[]): Promise<(batch: Batch) => SignedCounts> {
  const rows = await db().signature.findMany({
    where: { batchId: { in: batches.map(({ id }) => id) }, inForce: true },
  });
  const stopped = await db().$queryRaw<Stopped[]>`
    SELECT d.batch_id AS "batchId", count(*) FILTER (WHERE d.state = 'excluded')::int AS excluded,
      count(*) FILTER (WHERE d.state = 'changes_requested')::int AS "changesRequested"
    FROM document d WHERE d.state IN ('excluded', 'changes_requested') AND d.kind = 'article'
      AND d.batch_id = ANY(${rows.map(({ batchId }) => batchId)}::text[]) AND ${SIGNED}
    GROUP BY 1`;
  return (batch) => {
    const own = ({ batchId }: { batchId: string }): boolean => batchId === batch.id;
    const parts = rows.filter(own).map(signatureOf);
    return { signatures: parts.length, counts: countsOf(batch, parts, stopped.find(own)) };
  };
}
