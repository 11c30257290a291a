"use client";
import { keepPreviousData } from "@tanstack/react-query";
import { Ban, CircleHelp, CircleX, Copy, Diff, Hand, SearchX } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { Button } from "@/components/ui/button";
import { OffsetPager } from "@/components/ui/offset-pager";
import { QueryState } from "@/components/ui/query-state";
import { StatusBadge, type Status } from "@/components/ui/status-badges";
import type { listProofProblems } from "@/lib/api/proof";
import type { listPushProblems, Problem } from "@/lib/api/push";
import type { Target } from "@/lib/api/targets";
import { ResendDialog } from "./resend-dialog";
import { AllUnsureDialog, UnsureDialog } from "./unsure-dialog";

const LIMIT = 10;
const LIVE_MS = 2000;

const LOOKS: Record<Problem["kind"], Status> = {
  refused: { label: "Refused", tone: "danger", icon: CircleX },
  held: { label: "Held back", tone: "warning", icon: Hand },
  unsure: { label: "Unsure", tone: "danger", icon: CircleHelp },
  changed: { label: "Changed", tone: "warning", icon: Diff },
  withheld: { label: "Withheld", tone: "neutral", icon: Ban },
  missing: { label: "Missing", tone: "danger", icon: SearchX },
  duplicated: { label: "Duplicated", tone: "danger", icon: Copy },
  different: { label: "Different", tone: "warning", icon: Diff },
};

interface Props {
  label: string;
  endpoint: typeof listPushProblems | typeof listProofProblems;
  target: Target;
  live: boolean;
  mayResend?: boolean;
}

export function ProblemList({ label, endpoint, target, live, mayResend }: Props): ReactNode {
  const { id } = useBatch();
  const [offset, setOffset] = useState(0);
  const [resending, setResending] = useState<string | null>(null);
  const [unsure, setUnsure] = useState<Problem | "all" | null>(null);
  const page = useApi(
    endpoint,
    { params: { id }, query: { target: target.id, offset, limit: LIMIT } },
    { refetchInterval: live && LIVE_MS, placeholderData: keepPreviousData },
  );

  return (
    <QueryState query={page}>
      {({ problems, total }) => (
        <>
          <ul aria-label={label} className="divide-y border-t text-sm">
            {problems.map(({ documentId, articleId, title, kind, message }) => (
              <li key={documentId} className="flex flex-wrap items-start gap-x-3 gap-y-1 px-4 py-2.5">
                <span className="w-24 shrink-0">
                  <StatusBadge {...LOOKS[kind]} />
                </span>
                <div className="min-w-0 flex-1 basis-64 wrap-anywhere">
                  <Link href={`/articles/${documentId}`} className="headline hover:underline">
                    {title || articleId}
                  </Link>
                  <p className="text-muted">{message}</p>
                </div>
                {mayResend && kind === "unsure" && (
                  <Button
                    size="sm"
                    onClick={() => setUnsure({ documentId, articleId, title, kind, message })}
                  >
                    Is it there?
                  </Button>
                )}
                {mayResend && kind === "changed" && (
                  <Button size="sm" onClick={() => setResending(articleId)}>
                    Send again…
                  </Button>
                )}
              </li>
            ))}
          </ul>
          {mayResend && problems.filter(({ kind }) => kind === "unsure").length > 1 && (
            <div className="flex justify-end border-t px-4 py-2.5">
              <Button size="sm" onClick={() => setUnsure("all")}>
                Send all the unsure articles…
              </Button>
            </div>
          )}
          <OffsetPager
            label={`Pages: ${label}`}
            offset={offset}
            limit={LIMIT}
            total={total}
            onTurn={setOffset}
          />
          {unsure === "all" && <AllUnsureDialog target={target} onClose={() => setUnsure(null)} />}
          {unsure && unsure !== "all" && (
            <UnsureDialog target={target} problem={unsure} onClose={() => setUnsure(null)} />
          )}
          {resending !== null && (
            <ResendDialog target={target} count={1} resend={[resending]} onClose={() => setResending(null)} />
          )}
        </>
      )}
    </QueryState>
  );
}
