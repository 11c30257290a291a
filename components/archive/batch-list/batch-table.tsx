import { CircleAlert } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { BatchStatusBadge } from "@/components/archive/batch-state/batch-status-badge";
import { ShareBar } from "@/components/archive/charts/share-bar";
import { decidedOf, stateShares } from "@/components/archive/charts/state-shares";
import { formatBytes, formatNumber, formatPercent, plural } from "@/components/ui/format";
import { Progress } from "@/components/ui/progress";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import { TimeAgo } from "@/components/ui/time-ago";
import type { Batch } from "@/lib/api/batches";

function Decided({ batch: { status, counts, bytesRead, size } }: { batch: Batch }): ReactNode {
  if (status === "ingesting") return <Progress label="Reading" value={bytesRead} max={size} />;
  const [decided, total] = decidedOf(counts);
  if (total === 0) return null;
  return (
    <div className="flex items-center gap-2">
      <ShareBar shares={stateShares(counts)} className="h-1.5 flex-1" />
      <span className="w-9 text-right text-xs text-muted tabular-nums">{formatPercent(decided, total)}</span>
    </div>
  );
}

export function BatchTable({ batches }: { batches: Batch[] }): ReactNode {
  return (
    <Table
      label="Batches"
      className="table-fixed"
      head={
        <>
          <Th>Batch</Th>
          <Th className="w-32">Status</Th>
          <Th numeric className="w-24 max-sm:hidden">
            Articles
          </Th>
          <Th numeric className="w-24 max-md:hidden">
            Blocked
          </Th>
          <Th className="w-56 pl-8 max-md:hidden">Decided</Th>
        </>
      }
    >
      {batches.map((batch) => (
        <Tr key={batch.id}>
          <Td>
            <Link
              href={`/batches/${batch.id}`}
              className="headline block truncate after:absolute after:inset-0"
            >
              {batch.name}
            </Link>
            <p className="truncate text-xs text-muted">
              <span className="sm:hidden">{plural(batch.counts.articles, "article")} · </span>
              <TimeAgo when={batch.createdAt} /> · {batch.createdByName} · {formatBytes(batch.size)}
            </p>
          </Td>
          <Td>
            <BatchStatusBadge batch={batch} />
          </Td>
          <Td numeric className="max-sm:hidden">
            {formatNumber(batch.counts.articles)}
          </Td>
          <Td numeric className="text-muted max-md:hidden">
            {batch.counts.blocked > 0 ? (
              <span className="flex items-center justify-end gap-1 font-medium text-danger">
                <CircleAlert className="size-3.5" />
                {formatNumber(batch.counts.blocked)}
              </span>
            ) : (
              0
            )}
          </Td>
          <Td className="pl-8 max-md:hidden">
            <Decided batch={batch} />
          </Td>
        </Tr>
      ))}
    </Table>
  );
}
