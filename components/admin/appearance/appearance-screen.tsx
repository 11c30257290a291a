"use client";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { QueryState } from "@/components/ui/query-state";
import { getLook, type Look } from "@/lib/api/appearance";
import { AllowedHosts } from "./allowed-hosts";
import { AppearanceForm } from "./appearance-form";
import { LivePreview } from "./live-preview";
import { StylesheetUpload } from "./stylesheet-upload";
import { useDraft } from "./use-draft";
import { useTrialArticle } from "./use-trial-article";

function Settings({ look }: { look: Look }): ReactNode {
  const draft = useDraft(look.appearance);
  const article = useTrialArticle();
  return (
    <div className="grid items-start gap-5 lg:grid-cols-[22rem_minmax(0,1fr)]">
      <div className="flex min-w-0 flex-col gap-5">
        <AppearanceForm draft={draft} document={article.model.document} />
        <StylesheetUpload look={look} />
        <AllowedHosts hosts={look.allowedHosts} />
      </div>
      <LivePreview look={{ ...look, appearance: draft.usable }} article={article} />
    </div>
  );
}

export function AppearanceScreen(): ReactNode {
  return <QueryState query={useApi(getLook, {})}>{(look) => <Settings look={look} />}</QueryState>;
}
