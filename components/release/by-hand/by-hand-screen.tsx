"use client";
import { keepPreviousData } from "@tanstack/react-query";
import { Download, ListChecks, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useUrlState } from "@/components/api/use-url-state";
import { KindBadge } from "@/components/release/targets/kind-badge";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Notice } from "@/components/ui/notice";
import { OffsetPager } from "@/components/ui/offset-pager";
import { Page, PageHeader } from "@/components/ui/page";
import { QueryState } from "@/components/ui/query-state";
import { Segmented } from "@/components/ui/segmented";
import { Select } from "@/components/ui/select";
import { ByHandKind, downloadByHand, listByHand } from "@/lib/api/by-hand";
import { apiPath } from "@/lib/api/request";
import { listTargets, type Target } from "@/lib/api/targets";
import { ByHandRow, KINDS } from "./by-hand-row";

const LIMIT = 25;
const UPDATING_MS = 2000;
const IDLE_MS = 15_000;

function Items({ target }: { target: Target }): ReactNode {
  const [{ kind, show = "open", offset = 0 }, patch] = useUrlState(listByHand.query);
  const page = useApi(
    listByHand,
    { query: { target: target.id, kind, show, offset, limit: LIMIT } },
    {
      placeholderData: keepPreviousData,
      refetchInterval: ({ state }) => (state.data?.updating ? UPDATING_MS : IDLE_MS),
    },
  );
  return (
    <QueryState query={page}>
      {({ items, total, open, updating }) => (
        <>
          <div className="flex flex-wrap items-center justify-between gap-2">
            <Segmented
              label="Kind"
              value={kind ?? "all"}
              onChange={(next) => patch({ kind: next === "all" ? undefined : next, offset: undefined })}
              options={[
                { value: "all" as const, label: "All" },
                ...ByHandKind.options
                  .filter(
                    (each) => open[each] > 0 || each === kind || (each !== "put_back" && each !== "taxonomy"),
                  )
                  .map((value) => ({
                    value,
                    label: KINDS[value].plural,
                    count: show === "open" ? open[value] : undefined,
                  })),
              ]}
            />
            <Segmented
              label="Progress"
              value={show}
              onChange={(next) => patch({ show: next === "open" ? undefined : next, offset: undefined })}
              options={[
                { value: "open", label: "To do" },
                { value: "done", label: "Done" },
              ]}
            />
          </div>
          {updating && (
            <Notice icon={LoaderCircle}>Recent changes are being compared, so the list may grow.</Notice>
          )}
          <Card>
            {total > 0 ? (
              <ul aria-label="Things to do by hand" className="divide-y">
                {items.map((item) => (
                  <ByHandRow key={item.id} item={item} />
                ))}
              </ul>
            ) : (
              <EmptyState
                icon={ListChecks}
                title={
                  show === "done"
                    ? "Nothing has been ticked"
                    : kind
                      ? "None of this kind"
                      : `Nothing to do on ${target.name}`
                }
              >
                When someone excludes or corrects what has been delivered, it appears here.
              </EmptyState>
            )}
            <OffsetPager
              label="Pages"
              offset={offset}
              limit={LIMIT}
              total={total}
              onTurn={(next) => patch({ offset: next || undefined })}
            />
          </Card>
        </>
      )}
    </QueryState>
  );
}

export function ByHandScreen(): ReactNode {
  const [{ target: wanted }, patch] = useUrlState(listByHand.query);
  const query = useApi(listTargets, {});
  const targets = query.data?.targets ?? [];
  const target = targets.find(({ id }) => id === wanted) ?? targets[0];
  return (
    <Page>
      <PageHeader
        title="By hand"
        badge={target && <KindBadge kind={target.kind} />}
        description="Galley cannot change or remove what it has delivered. Do these things in Graf.ly, and tick each one when it is done."
        actions={
          target && (
            <>
              <Select
                aria-label="Target"
                className="w-48"
                value={target.id}
                onChange={(id) => patch({ target: id, offset: undefined })}
                options={targets.map(({ id, name }) => ({ value: id, label: name }))}
              />
              <LinkButton
                icon={Download}
                href={apiPath(downloadByHand, { query: { target: target.id } })}
                download
              >
                CSV
              </LinkButton>
            </>
          )
        }
      />
      <QueryState query={query}>{() => target && <Items key={target.id} target={target} />}</QueryState>
    </Page>
  );
}
