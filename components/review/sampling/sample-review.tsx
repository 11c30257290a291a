"use client";
import { Dices } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useMay } from "@/components/api/use-me";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { LinkButton } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { QueryState } from "@/components/ui/query-state";
import { getSample } from "@/lib/api/sampling";
import { DrawForm } from "./draw-form";
import { DrawnSample } from "./drawn-sample";

const STEPS = [
  ["Draw", "Galley picks articles at random, and a few more that cover every layout and warning."],
  [
    "Read",
    "Editors decide on each. One that is sent back, excluded or corrected by hand is a defect, even once it is fixed.",
  ],
  [
    "Approve the rest",
    "The random articles show how many in the whole batch can be faulty at most, which goes on record.",
  ],
];

function FirstDraw(): ReactNode {
  const { id, counts } = useBatch();
  return (
    <>
      {counts.blocked > 0 && (
        <Notice
          tone="warning"
          title={`${plural(counts.blocked, "document")} still blocked`}
          action={<LinkButton href={`/batches/${id}/causes`}>See the causes</LinkButton>}
        >
          Clear errors and settle gaps first, so that editors read the articles as they will be sent.
        </Notice>
      )}
      <div className="grid grid-cols-1 gap-5 lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]">
        <Section
          title="Review by sample"
          description="Read some articles closely, and know how safe the rest are."
        >
          <DrawForm sample={null} />
        </Section>
        <Section title="How it works">
          <ol className="flex flex-col gap-3 text-sm">
            {STEPS.map(([title, text], index) => (
              <li key={title} className="flex gap-3">
                <span
                  aria-hidden
                  className="flex size-6 shrink-0 items-center justify-center rounded-full bg-sunken text-xs font-medium"
                >
                  {index + 1}
                </span>
                <p className="text-muted">
                  <span className="font-medium text-ink">{title}.</span> {text}
                </p>
              </li>
            ))}
          </ol>
        </Section>
      </div>
    </>
  );
}

export function SampleReview(): ReactNode {
  const { id, status } = useBatch();
  const mayAct = useMay("sign") && status === "in_review";
  const query = useApi(getSample, { params: { id } }, { refetchInterval: 10_000, staleTime: 0 });
  return (
    <QueryState query={query}>
      {({ sample }) => {
        if (sample) return <DrawnSample sample={sample} mayAct={mayAct} />;
        if (mayAct) return <FirstDraw />;
        return (
          <Card>
            <EmptyState icon={Dices} title="No sample has been drawn">
              {status === "in_review" &&
                "A lead can draw one, so that a large batch is judged by reading part of it."}
              {status === "ingesting" && "A lead can draw one once the whole batch has been read in."}
            </EmptyState>
          </Card>
        );
      }}
    </QueryState>
  );
}
