import type { ReactNode } from "react";
import { Section } from "@/components/ui/card";
import { formatDateTime, formatNumber } from "@/components/ui/format";
import { Table, Td, Th, Tr } from "@/components/ui/table";
import type { Push } from "@/lib/api/push";
import { PushStatus } from "./push-status";

export function HistorySection({ history }: { history: Push[] }): ReactNode {
  return (
    <Section flush title="History" description="This batch’s pushes, to any target.">
      <Table
        label="Pushes"
        className="whitespace-nowrap"
        head={
          <>
            <Th>Started</Th>
            <Th>Target</Th>
            <Th>Outcome</Th>
            <Th numeric>Delivered</Th>
            <Th numeric>Failed</Th>
            <Th>By</Th>
          </>
        }
      >
        {history.map((push) => (
          <Tr key={push.id}>
            <Td>{formatDateTime(push.createdAt)}</Td>
            <Td>
              {push.targetName} {push.pilot && <span className="text-muted">(pilot)</span>}
            </Td>
            <Td>
              <PushStatus push={push} />
            </Td>
            <Td numeric>{formatNumber(push.delivered)}</Td>
            <Td numeric>{formatNumber(push.failed)}</Td>
            <Td>{push.actorName}</Td>
          </Tr>
        ))}
      </Table>
    </Section>
  );
}
