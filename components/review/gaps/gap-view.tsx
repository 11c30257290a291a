"use client";
import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { href } from "@/components/api/search";
import { useApi } from "@/components/api/use-api";
import { useUrlState } from "@/components/api/use-url-state";
import { RecheckProgress } from "@/components/archive/batch-state/recheck-progress";
import { causeHref } from "@/components/shell/links";
import { LinkButton } from "@/components/ui/button";
import { plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { Page, PageHeader } from "@/components/ui/page";
import { QueryState } from "@/components/ui/query-state";
import type { Reply } from "@/lib/api/endpoint";
import { getGap, type listGaps } from "@/lib/api/gaps";
import { GapCare } from "./gap-care";
import { GapReach } from "./gap-reach";
import { GapSearch } from "./gap-search";
import { GapStatus } from "./gap-status";
import { GapThread } from "./gap-thread";
import { MarkdownButton } from "./markdown-button";
import { ResolutionPicker } from "./resolution-picker";

/** One gap: how to settle it, how far it reaches, and what people say of it. */
export function GapView({ cause, board }: { cause: string; board?: Reply<typeof listGaps> }): ReactNode {
  const [search] = useUrlState(GapSearch);
  const { batch } = search;
  const { gaps = [], rechecking = 0 } = board ?? {};
  const query = useApi(
    getGap,
    { query: { cause, batch } },
    { refetchInterval: rechecking > 0 ? 1000 : 15_000 },
  );
  const gap = query.data;
  const position = gaps.findIndex(({ key }) => key === cause);
  const next = [...gaps.slice(position + 1), ...gaps.slice(0, Math.max(0, position))].find(
    ({ settled }) => !settled,
  );

  return (
    <Page>
      <PageHeader
        back={{ href: href("/gaps", { ...search, gap: undefined }), label: "Gap board" }}
        title={gap?.title ?? gaps[position]?.title ?? "Gap"}
        badge={gap && <GapStatus gap={gap} />}
        description={gap?.help}
        actions={
          <>
            {gap && <MarkdownButton cause={cause} batch={batch} />}
            {next && (
              <LinkButton
                href={href("/gaps", { ...search, gap: next.key })}
                variant={gap?.settled ? "primary" : "secondary"}
              >
                Next open gap <ArrowRight />
              </LinkButton>
            )}
          </>
        }
      />
      <RecheckProgress waiting={rechecking} />
      <QueryState query={query}>
        {(gap) => (
          <>
            {gap.stuckCause && gap.stuck > 0 && (
              <Notice
                tone="danger"
                title={`The resolution cannot be carried out in ${plural(gap.stuck, "article")}`}
                action={<LinkButton href={causeHref(gap.stuckCause, batch)}>See why</LinkButton>}
              >
                Nothing was lost: they are blocked, and each says what to do.
              </Notice>
            )}
            <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-[minmax(0,1fr)_21rem]">
              <ResolutionPicker gap={gap} batch={batch} />
              <div className="flex flex-col gap-5">
                <GapReach gap={gap} batch={batch} />
                <GapCare gap={gap} />
                <GapThread gap={gap} />
              </div>
            </div>
          </>
        )}
      </QueryState>
    </Page>
  );
}
