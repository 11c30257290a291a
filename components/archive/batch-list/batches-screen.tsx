"use client";
import type { ReactNode } from "react";
import { useMay } from "@/components/api/use-me";
import { Card } from "@/components/ui/card";
import { Page, PageHeader } from "@/components/ui/page";
import { QueryState } from "@/components/ui/query-state";
import { UploadButtons } from "@/components/archive/upload/upload-buttons";
import { BatchTable } from "./batch-table";
import { SampleButton } from "./sample-button";
import { useLiveBatches } from "@/components/archive/batch-state/use-live";
import { Welcome } from "./welcome";

export function BatchesScreen(): ReactNode {
  const query = useLiveBatches();
  // Wait for the list. If it turns out empty, the welcome screen replaces these buttons, even while a file
  // picker is open.
  const mayUpload = useMay("upload") && query.data !== undefined;
  if (query.data?.batches.length === 0)
    return (
      <Page>
        <Welcome />
      </Page>
    );
  return (
    <Page>
      <PageHeader
        title="Batches"
        description="Each upload is a batch, which is reviewed, signed and pushed as one."
        actions={mayUpload && <UploadButtons />}
      />
      <Card>
        <QueryState query={query}>{({ batches }) => <BatchTable batches={batches} />}</QueryState>
      </Card>
      {mayUpload && (
        <div className="flex flex-wrap items-center justify-between gap-3 rounded-lg border border-dashed border-line-strong py-2.5 pr-2.5 pl-4 text-sm text-muted">
          <p className="flex-1 basis-72">
            Drop files or a folder anywhere on this page. In a corrected export, unchanged articles keep their
            decisions.
          </p>
          <SampleButton variant="ghost" />
        </div>
      )}
    </Page>
  );
}
