"use client";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { listHref } from "@/components/shell/links";
import { LinkButton } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { plural } from "@/components/ui/format";
import { QueryState } from "@/components/ui/query-state";
import { FlushStats, Stat } from "@/components/ui/stat";
import type { DocumentFilter } from "@/lib/api/documents";
import { downloadAccount, getAccount, type Account } from "@/lib/api/proof";
import { apiPath } from "@/lib/api/request";
import type { Target } from "@/lib/api/targets";

function describe(account: Account): string {
  const records = plural(
    Object.values(account).reduce((sum, count) => sum + count),
    "uploaded record",
  );
  const open = account.changed + account.failed + account.waiting;
  return open === 0
    ? `All accounted for: ${records}, with none outstanding.`
    : `Of ${records}, ${plural(open, "is", "are")} outstanding.`;
}

export function AccountSection({ target }: { target: Target }): ReactNode {
  const { id } = useBatch();
  const input = { params: { id }, query: { target: target.id } };
  const account = useApi(getAccount, input);
  const link = (count: number, filter: DocumentFilter): string | undefined =>
    count > 0 ? listHref({ batch: id, ...filter }) : undefined;

  return (
    <Section
      flush
      title="Every record"
      description={account.data ? describe(account.data) : "What became of each uploaded record."}
      actions={
        <LinkButton icon={Download} href={apiPath(downloadAccount, input)} download>
          Records CSV
        </LinkButton>
      }
    >
      <QueryState query={account}>
        {({ delivered, excluded, superseded, unreadable, changed, failed, waiting }) => (
          <FlushStats>
            <Stat label="Delivered" value={delivered} />
            <Stat label="Excluded" value={excluded} href={link(excluded, { state: "excluded" })} />
            <Stat label="Superseded" value={superseded} href={link(superseded, { state: "superseded" })} />
            <Stat label="Unreadable" value={unreadable} href={link(unreadable, { kind: "unreadable" })} />
            {changed > 0 && <Stat label="Changed after delivery" value={changed} tone="warning" />}
            {failed > 0 && <Stat label="Failed" value={failed} tone="danger" />}
            {waiting > 0 && <Stat label="Not sent yet" value={waiting} />}
          </FlushStats>
        )}
      </QueryState>
    </Section>
  );
}
