"use client";
import { Download, ScanSearch } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { Button, LinkButton } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { formatNumber, plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { Progress } from "@/components/ui/progress";
import { QueryState } from "@/components/ui/query-state";
import { FlushStats, Stat } from "@/components/ui/stat";
import { TimeAgo } from "@/components/ui/time-ago";
import {
  downloadRedirects,
  faultsOf,
  getProof,
  listProofProblems,
  resendMissing,
  startProof,
  type Proof,
} from "@/lib/api/proof";
import { apiPath } from "@/lib/api/request";
import type { Target } from "@/lib/api/targets";
import { ProblemList } from "./problem-list";

const LIVE_MS = 700;

function Findings({ proof, target }: { proof: Proof; target: Target }): ReactNode {
  const { status, articles, arrived, missing, duplicated, different, unsure } = proof;
  const problems = faultsOf(proof);
  return (
    <>
      {status !== "finished" && (
        <div className="p-4 not-last:border-b">
          {status === "failed" ? (
            <Notice
              tone="danger"
              title={arrived + problems === 0 ? "Nothing could be read back" : "The read-back stopped short"}
            >
              {proof.reason}
            </Notice>
          ) : (
            <Progress
              label="Reading back"
              value={arrived + problems}
              max={articles}
              detail={`${formatNumber(arrived + problems)} of ${formatNumber(articles)}`}
            />
          )}
        </div>
      )}
      {(status !== "failed" || arrived + problems > 0) && (
        <FlushStats>
          <Stat
            label="Arrived"
            value={arrived}
            tone={arrived === articles ? "success" : undefined}
            hint={`of ${plural(articles, "article")} sent`}
          />
          <Stat label="Missing" value={missing} tone={missing > 0 ? "danger" : undefined} />
          <Stat label="Duplicated" value={duplicated} tone={duplicated > 0 ? "danger" : undefined} />
          <Stat label="Different" value={different} tone={different > 0 ? "warning" : undefined} />
          {unsure > 0 && (
            <Stat label="Unsure" value={unsure} tone="warning" hint="look for them in Graf.ly" />
          )}
        </FlushStats>
      )}
      {problems > 0 && (
        <ProblemList
          key={status}
          label="Read back with a fault"
          endpoint={listProofProblems}
          target={target}
          live={status === "running"}
        />
      )}
    </>
  );
}

export function ProofSection({ target }: { target: Target }): ReactNode {
  const params = { id: useBatch().id };
  const query = { target: target.id };
  const mayPush = useMay("sign");
  const [confirming, setConfirming] = useState(false);
  const read = useApi(
    getProof,
    { params, query },
    {
      refetchInterval: ({ state }) => state.data?.proof?.status === "running" && LIVE_MS,
    },
  );
  const start = useApiMutation(startProof);
  const resend = useApiMutation(resendMissing, { onSuccess: () => setConfirming(false) });
  const proof = read.data?.proof;
  const missing = proof?.endedAt ? proof.missing : 0;

  return (
    <Section
      flush
      title="Proof"
      description={
        <>
          Each delivered article, read back from {target.name}
          {proof?.endedAt && (
            <>
              {" "}
              <TimeAgo when={proof.endedAt} />
            </>
          )}{" "}
          and compared with what was signed.
        </>
      }
      actions={
        <>
          {mayPush && missing > 0 && (
            <Button onClick={() => setConfirming(true)}>Send the missing again…</Button>
          )}
          {mayPush && (
            <Button
              icon={ScanSearch}
              loading={start.isPending || proof?.status === "running"}
              onClick={() => start.mutate({ params, body: query })}
            >
              {proof ? "Read back again" : "Read back"}
            </Button>
          )}
          <LinkButton icon={Download} href={apiPath(downloadRedirects, { params, query })} download>
            Redirects CSV
          </LinkButton>
        </>
      }
    >
      <QueryState query={read}>
        {() =>
          proof ? (
            <Findings proof={proof} target={target} />
          ) : (
            <p className="p-4 text-sm text-muted">Nothing has been read back yet.</p>
          )
        }
      </QueryState>
      {confirming && (
        <ConfirmDialog
          title={`Send ${plural(missing, "missing article")} again?`}
          description={`Someone may have deleted them on purpose. Each is looked up once more, then sent with its authors, media and taxonomies. Whatever else ${target.name} lacks from this batch goes too.`}
          confirmLabel="Send again"
          loading={resend.isPending}
          onClose={() => setConfirming(false)}
          onConfirm={() => resend.mutate({ params, body: query })}
        />
      )}
    </Section>
  );
}
