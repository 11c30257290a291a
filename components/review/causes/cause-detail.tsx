"use client";
import clsx from "clsx";
import { BookOpen, Download, List, Puzzle } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { href } from "@/components/api/search";
import { useApi } from "@/components/api/use-api";
import { FixDialog, type FixChoice } from "@/components/archive/fixes/fix-dialog";
import { gapHref, listHref } from "@/components/shell/links";
import { Button, LinkButton } from "@/components/ui/button";
import { FindingSample, FixDiff } from "@/components/archive/fixes/fix-diff";
import { formatNumber, plural } from "@/components/ui/format";
import { QueryState } from "@/components/ui/query-state";
import { SkeletonRows } from "@/components/ui/skeleton";
import { exportFindings, getCause, listRules, type Cause } from "@/lib/api/causes";
import type { Reply } from "@/lib/api/endpoint";
import { apiPath } from "@/lib/api/request";
import { ACCEPT } from "@/lib/core/fixes/accept";
import { KeepOneCopy, SameStories } from "./same-stories";

type Detail = Reply<typeof getCause>;

interface ExampleProps {
  example: Detail["examples"][number];
  batch?: string;
  onFix?: (choice: FixChoice) => void;
}

function Example({ example: { documentId, title, finding }, batch, onFix }: ExampleProps): ReactNode {
  const { cause, pointer, fixes = [] } = finding;
  const shown = fixes.find(({ after, kind }) => after !== undefined && kind !== ACCEPT);
  return (
    <li className="flex flex-col gap-2 py-3 first:pt-0 last:pb-0">
      <div>
        <Link
          href={href(`/articles/${documentId}`, { batch, cause, at: pointer })}
          className="headline break-words hover:underline"
        >
          {title || "Untitled"}
        </Link>
        <p className={clsx("text-sm wrap-anywhere text-muted", shown && "line-clamp-1")}>{finding.message}</p>
      </div>
      {shown ? (
        <FixDiff cause={cause} before={shown.before} after={shown.after ?? ""} />
      ) : (
        <FindingSample finding={finding} />
      )}
      {onFix && fixes.length > 0 && (
        <div className="flex flex-wrap items-center gap-x-3 text-sm text-muted">
          Only here:
          {fixes.map((offer) => (
            <button
              key={offer.kind}
              type="button"
              className="link py-0.5 text-left"
              onClick={() => onFix({ cause, offer, finding: { documentId, pointer } })}
            >
              {offer.label}
            </button>
          ))}
        </div>
      )}
    </li>
  );
}

export function CauseDetail({
  cause,
  batch,
  frozen,
}: {
  cause: Cause;
  batch?: string;
  frozen?: boolean;
}): ReactNode {
  const query = useApi(getCause, { query: { key: cause.key, batch } });
  const rule = useApi(listRules, {}, { staleTime: 60_000 }).data?.rules.find(({ id }) => id === cause.rule);
  const [choice, setChoice] = useState<FixChoice | null>(null);
  const filter = { batch, cause: cause.key };
  const copies = cause.rule === "same-story" && !frozen;
  return (
    <div className="grid gap-x-10 gap-y-6 border-t bg-canvas p-4 md:grid-cols-[minmax(0,2fr)_minmax(0,3fr)] md:py-5 md:pl-10">
      <div className="flex flex-col gap-4 text-sm">
        <div className="flex flex-col gap-1.5">
          <h2 className="eyebrow">What it means</h2>
          <p>{rule?.help}</p>
          <p className="text-muted">
            {plural(cause.findings, "finding")} in {plural(cause.documents, "document")}
            {cause.excluded > 0 && `, ${formatNumber(cause.excluded)} of them excluded`}.{" "}
            <Link href={href("/settings/rules", { rule: cause.rule })} className="link">
              About this rule
            </Link>
          </p>
        </div>
        {copies && <KeepOneCopy batch={batch} />}
        {!frozen &&
          query.data?.offers.map((offer, index) => (
            <div key={offer.kind} className="card flex items-center gap-3 p-3">
              <div className="min-w-0 flex-1">
                <p className="font-medium break-words">{offer.label}</p>
                <p className="text-xs text-muted">
                  {plural(offer.findings, "finding")} ·{" "}
                  {offer.safe ? "needs no judgement" : "look before you apply it"}
                </p>
              </div>
              <Button
                variant={index === 0 && offer.kind !== ACCEPT ? "primary" : "secondary"}
                aria-label={`${offer.kind === ACCEPT ? "Keep all" : "Fix all"}: ${offer.label}`}
                onClick={() => setChoice({ cause: cause.key, offer })}
              >
                {offer.kind === ACCEPT ? "Keep all" : "Fix all"}
              </Button>
            </div>
          ))}
        <div className="flex flex-wrap gap-2">
          {(cause.level === "gap" || cause.resolution) && (
            <LinkButton
              size="sm"
              variant={cause.resolution ? "secondary" : "primary"}
              icon={Puzzle}
              href={gapHref(cause.key)}
            >
              Open on the gap board
            </LinkButton>
          )}
          <LinkButton size="sm" icon={BookOpen} href={href("/review", filter)}>
            Review
          </LinkButton>
          <LinkButton size="sm" icon={List} href={listHref(filter)}>
            List
          </LinkButton>
          <LinkButton size="sm" download icon={Download} href={apiPath(exportFindings, { query: filter })}>
            CSV
          </LinkButton>
        </div>
      </div>
      <div>
        <h2 className="eyebrow mb-1.5">Examples</h2>
        {copies ? (
          <SameStories batch={batch} />
        ) : (
          <QueryState query={query} skeleton={<SkeletonRows rows={3} />}>
            {({ examples }) => (
              <ul className="divide-y">
                {examples.slice(0, 4).map((example, index) => (
                  <Example
                    key={index}
                    example={example}
                    batch={batch}
                    onFix={frozen ? undefined : setChoice}
                  />
                ))}
              </ul>
            )}
          </QueryState>
        )}
      </div>
      {choice && <FixDialog {...choice} batch={batch} onClose={() => setChoice(null)} />}
    </div>
  );
}
