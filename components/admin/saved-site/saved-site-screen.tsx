"use client";
import { useQueryClient } from "@tanstack/react-query";
import { Download, Globe, Upload } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { apiKey, useApi } from "@/components/api/use-api";
import { useMay } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { QueryState } from "@/components/ui/query-state";
import { getLegacySite, listLegacySite, type LegacySite } from "@/lib/api/legacy-site";
import { FetchDialog } from "./fetch-dialog";
import { FurnitureSection } from "./furniture-section";
import { MatchSummary } from "./match-summary";
import { SiteLists } from "./site-lists";
import { UploadDialog } from "./upload-dialog";
import { UploadsSection } from "./uploads-section";

function SavedSite({ site }: { site: LegacySite }): ReactNode {
  const [dialog, setDialog] = useState<"upload" | "fetch">();
  const close = (): void => setDialog(undefined);
  const client = useQueryClient();
  const { status, summary, uploads } = site;
  useEffect(() => {
    if (status === "ready") void client.invalidateQueries({ queryKey: apiKey(listLegacySite) });
  }, [client, status]);

  const isEmpty = uploads.length === 0;
  const actions = useMay("upload") && (
    <div className="flex flex-wrap justify-center gap-2">
      <Button size={isEmpty ? undefined : "sm"} icon={Download} onClick={() => setDialog("fetch")}>
        Fetch the pages
      </Button>
      <Button
        size={isEmpty ? undefined : "sm"}
        variant={isEmpty ? "primary" : undefined}
        icon={Upload}
        onClick={() => setDialog("upload")}
      >
        {isEmpty ? "Upload a saved site" : "Add files"}
      </Button>
    </div>
  );
  const broken = uploads.reduce((sum, upload) => sum + upload.broken, 0);
  const isRead = summary !== null && summary.pages + broken > 0;
  return (
    <>
      {isEmpty ? (
        <Card>
          <EmptyState icon={Globe} title="No saved site yet" action={actions}>
            With a copy of the legacy site, Galley compares each article with its own page and finds what the
            exporter lost. It can also show every article in the site’s own design. A few pages are enough to
            start.
          </EmptyState>
        </Card>
      ) : (
        <>
          {((summary?.pages ?? 0) > 0 || site.comparing) && <MatchSummary site={site} />}
          <UploadsSection uploads={uploads} actions={actions} />
          {isRead && <SiteLists summary={summary} broken={broken} />}
          {isRead && summary.compared > 0 && <FurnitureSection site={site} repeated={summary.repeated} />}
        </>
      )}
      {dialog === "upload" && (
        <UploadDialog
          limits={site.limits}
          lastUrl={uploads.findLast(({ url }) => url)?.url ?? ""}
          onClose={close}
        />
      )}
      {dialog === "fetch" && <FetchDialog onClose={close} />}
    </>
  );
}

export function SavedSiteScreen(): ReactNode {
  const query = useApi(
    getLegacySite,
    {},
    { refetchInterval: ({ state }) => (state.data?.status === "reading" ? 1000 : false) },
  );
  return <QueryState query={query}>{(site) => <SavedSite site={site} />}</QueryState>;
}
