"use client";
import { Send } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useMay } from "@/components/api/use-me";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { plural } from "@/components/ui/format";
import { QueryState } from "@/components/ui/query-state";
import { FlushStats, Stat } from "@/components/ui/stat";
import { getPlan, type Plan } from "@/lib/api/push";
import type { Target } from "@/lib/api/targets";
import { PlanNotes } from "./plan-notes";
import { ResendDialog } from "./resend-dialog";
import { StartDialog } from "./start-dialog";

const toSend = ({ create, unconfirmed }: Plan): number => create.articles + create.stubs + unconfirmed;

function PlanFigures({ plan: { create, already, matched } }: { plan: Plan }): ReactNode {
  return (
    <FlushStats>
      <Stat
        label="New articles"
        value={create.articles}
        hint={create.stubs > 0 && `and ${plural(create.stubs, "stub")}`}
      />
      <Stat label="New media" value={create.media} />
      <Stat label="New authors" value={create.authors} />
      <Stat label="New categories and tags" value={create.taxonomies} />
      <Stat
        label="Already there"
        value={already.documents}
        hint={`${already.documents === 1 ? "document" : "documents"}, and ${plural(already.objects + matched, "author, picture or tag", "authors, pictures and tags")}`}
      />
    </FlushStats>
  );
}

export function PlanSection({ target, busy }: { target: Target; busy: boolean }): ReactNode {
  const { id } = useBatch();
  const mayPush = useMay("sign");
  const [dialog, setDialog] = useState<"push" | "pilot" | "resend" | null>(null);
  const plan = useApi(getPlan, { params: { id }, query: { target: target.id } });
  const count = plan.data ? toSend(plan.data) : 0;
  const close = (): void => setDialog(null);

  return (
    <Section
      flush
      title="Plan"
      description={`What a push to ${target.name} would do now.`}
      footer={
        <>
          <p className="flex-1 basis-60 text-sm text-muted">
            <strong className="font-semibold text-ink">Graf.ly has no undo.</strong>{" "}
            {target.kind === "sandbox"
              ? "This is the sandbox, which an admin can empty."
              : "Galley cannot take back what it sends."}
            {!mayPush && " A lead starts the push."}
          </p>
          {mayPush && (
            <div className="flex gap-2">
              <Button disabled={busy || count < 2} onClick={() => setDialog("pilot")}>
                Pilot…
              </Button>
              <Button
                variant="primary"
                icon={Send}
                disabled={busy || !plan.data || (count === 0 && plan.data.changed.count > 0)}
                onClick={() => setDialog("push")}
              >
                {count > 0 ? `Push ${plural(count, "document")}…` : "Push…"}
              </Button>
            </div>
          )}
        </>
      }
    >
      <QueryState query={plan}>
        {(data) => (
          <>
            <PlanFigures plan={data} />
            <PlanNotes
              plan={data}
              catalogue={
                <Link className="link" href={`/settings/targets/${target.id}/catalogue`}>
                  {target.catalogueReadAt ? "Open the catalogue" : "Read its catalogue"}
                </Link>
              }
              catalogueUnread={target.catalogueReadAt === null && target.kind !== "sandbox"}
              resend={
                mayPush && (
                  <Button size="sm" disabled={busy} onClick={() => setDialog("resend")}>
                    Send them again…
                  </Button>
                )
              }
            />
            {dialog === "resend" && (
              <ResendDialog target={target} count={data.changed.count} resend="changed" onClose={close} />
            )}
          </>
        )}
      </QueryState>
      {(dialog === "push" || dialog === "pilot") && (
        <StartDialog target={target} documents={count} asPilot={dialog === "pilot"} onClose={close} />
      )}
    </Section>
  );
}
