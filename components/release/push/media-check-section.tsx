"use client";
import { CircleHelp, ImageOff, Images } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { AllowHostButton } from "@/components/preview/allow-host-button";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { listHref } from "@/components/shell/links";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { formatNumber, plural } from "@/components/ui/format";
import { Progress } from "@/components/ui/progress";
import { QueryState } from "@/components/ui/query-state";
import { FlushStats, Stat } from "@/components/ui/stat";
import { getMediaCheck, startMediaCheck, stopMediaCheck, type MediaCheck } from "@/lib/api/media-check";
import { useRefreshOn } from "./use-refresh-on";

const LIVE_MS = 1000;
const ROW = "flex flex-wrap items-center gap-x-3 gap-y-1 px-4 py-2.5";

function Results({ check }: { check: MediaCheck }): ReactNode {
  const { running, waiting, alive, dead, skipped, hosts, problems } = check;
  const batch = useBatch().id;
  const checked = alive + dead + skipped;
  return (
    <>
      {running && (
        <Progress
          className="border-b p-4"
          label="Checking"
          value={checked}
          max={checked + waiting}
          detail={`${formatNumber(waiting)} to go`}
        />
      )}
      <FlushStats>
        <Stat label="Answering" value={alive} />
        <Stat label="Dead" value={dead} tone={dead > 0 ? "danger" : undefined} />
        <Stat label="Not checked" value={running ? skipped : skipped + waiting} />
      </FlushStats>
      {hosts.length + problems.length > 0 && (
        <ul
          aria-label="Media that need attention"
          className="max-h-96 divide-y overflow-y-auto border-t text-sm"
        >
          {hosts.map(({ host, media }) => (
            <li key={host} className={ROW}>
              <p className="min-w-0 flex-1 basis-56 wrap-anywhere">
                <span className="font-medium">{host}</span>{" "}
                <span className="text-muted">
                  was not an allowed host, so {plural(media, "file was", "files were")} not checked.
                </span>
              </p>
              <AllowHostButton host={host} success="The host is allowed. Check again to include its media." />
            </li>
          ))}
          {problems.map(({ key, title, url, verdict, reason }) => (
            <li key={key} className={ROW}>
              <span className="w-24 shrink-0">
                {verdict === "dead" ? (
                  <Badge tone="danger" icon={ImageOff}>
                    Dead
                  </Badge>
                ) : (
                  <Badge icon={CircleHelp}>Skipped</Badge>
                )}
              </span>
              <div className="min-w-0 flex-1 basis-56 wrap-anywhere">
                <span className="font-medium">{title}</span> {reason}
                <p className="text-xs text-muted">{url}</p>
              </div>
              <Link className="link" href={listHref({ batch, uses: key })}>
                Articles that use it
              </Link>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

export function MediaCheckSection(): ReactNode {
  const params = { id: useBatch().id };
  const mayCheck = useMay("settle");
  const read = useApi(
    getMediaCheck,
    { params },
    { refetchInterval: ({ state }) => !!state.data?.check?.running && LIVE_MS },
  );
  const start = useApiMutation(startMediaCheck);
  const stop = useApiMutation(stopMediaCheck);
  const check = read.data?.check;
  useRefreshOn(read.data && String(check?.endedAt));

  return (
    <Section
      flush
      title="Media check"
      description="Asks whether the address of each picture, video and document still answers with the right kind of content, on allowed hosts only."
      actions={
        mayCheck && (
          <Button icon={Images} onClick={() => (check?.running ? stop : start).mutate({ params })}>
            {check?.running ? "Stop checking" : check ? "Check again" : "Check the media"}
          </Button>
        )
      }
    >
      <QueryState query={read}>
        {() =>
          check ? (
            <Results check={check} />
          ) : (
            <p className="p-4 text-sm text-muted">
              Not checked yet. It is best done before signing: a dead medium that is to be migrated blocks the
              articles that use it.
            </p>
          )
        }
      </QueryState>
    </Section>
  );
}
