"use client";
import type { ReactNode } from "react";
import { z } from "zod";
import { useApi } from "@/components/api/use-api";
import { useUrlState } from "@/components/api/use-url-state";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { QueryState } from "@/components/ui/query-state";
import { Segmented } from "@/components/ui/segmented";
import type { Reply } from "@/lib/api/endpoint";
import { getPartSignOff, getSignOff, type Signature } from "@/lib/api/signing";
import { GoneNotice } from "./gone-notice";
import { Report } from "./report";
import { SignPanel } from "./sign-panel";
import { SignedPanel } from "./signed-panel";
import { SinceSigning } from "./since-signing";

/** `report` is `part` for the draft of the approved part, or a signature's id. */
const Address = z.object({ report: z.string().optional() });
const DRAFT = "draft";
const PART = "part";

function Columns({ panel, children }: { panel: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="grid items-start gap-5 xl:grid-cols-[minmax(0,1fr)_21rem] print:block">
      <div className="min-w-0 xl:sticky xl:top-17 xl:order-last print:hidden">{panel}</div>
      {children}
    </div>
  );
}

function PartDraft({ onSigned }: { onSigned: (signature: Signature) => void }): ReactNode {
  const batch = useBatch();
  return (
    <QueryState query={useApi(getPartSignOff, { params: { id: batch.id } })}>
      {({ blockers, statement }) => (
        <Columns
          panel={
            <SignPanel partial batch={batch} blockers={blockers} statement={statement} onSigned={onSigned} />
          }
        >
          <Report batch={batch} statement={statement} signature={null} />
        </Columns>
      )}
    </QueryState>
  );
}

function SignOff({
  blockers,
  statement,
  signature,
  signatures,
  stoppedSince,
  gone,
}: Reply<typeof getSignOff>): ReactNode {
  const batch = useBatch();
  const [{ report }, patch] = useUrlState(Address);
  const show = (next: string): void => patch({ report: next === DRAFT ? undefined : next });
  const undecided = blockers.some(({ code }) =>
    ["blocked", "pending", "changes_requested", "embeds"].includes(code),
  );
  const hasPart = batch.status === "in_review" && undecided && statement.sent.articles > 0;
  const signed = signatures.find(({ id }) => String(id) === report) ?? signature;
  const shown = signed ? String(signed.id) : report === PART && hasPart ? PART : DRAFT;
  const reports = [
    ...signatures.map(({ id }, index) => ({ value: String(id), label: `Part ${index + 1}, signed` })),
    ...(hasPart ? [{ value: PART, label: "The approved part" }] : []),
    ...(signature
      ? []
      : [{ value: DRAFT, label: signatures.length > 0 ? "All the rest" : "The whole batch" }]),
  ];
  return (
    <div className="flex flex-col gap-4">
      {reports.length > 1 && (
        <Segmented label="Report" className="print:hidden" value={shown} onChange={show} options={reports} />
      )}
      <SinceSigning stopped={stoppedSince} />
      <GoneNotice gone={gone} batch={batch.id} />
      {signed ? (
        <Columns panel={<SignedPanel batch={batch} signature={signed} />}>
          <Report batch={batch} statement={signed.statement} signature={signed} />
        </Columns>
      ) : shown === PART ? (
        <PartDraft onSigned={({ id }) => show(String(id))} />
      ) : (
        <Columns
          panel={
            <SignPanel
              batch={batch}
              blockers={blockers}
              statement={statement}
              onPart={hasPart ? () => show(PART) : undefined}
            />
          }
        >
          <Report batch={batch} statement={statement} signature={null} />
        </Columns>
      )}
    </div>
  );
}

export function SignOffScreen(): ReactNode {
  const query = useApi(getSignOff, { params: { id: useBatch().id } });
  return <QueryState query={query}>{(signOff) => <SignOff {...signOff} />}</QueryState>;
}
