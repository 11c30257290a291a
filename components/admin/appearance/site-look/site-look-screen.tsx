"use client";
import { keepPreviousData } from "@tanstack/react-query";
import { Check, LayoutTemplate } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { ArticleFrame } from "@/components/preview/article-frame";
import { DEVICES, type Device } from "@/components/preview/devices";
import { PageSkeleton } from "@/components/preview/page-skeleton";
import { SavedPageFrame } from "@/components/preview/saved-page-frame";
import { useLook, useSiteLook } from "@/components/preview/use-look";
import { Button, LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { QueryState } from "@/components/ui/query-state";
import { Segmented } from "@/components/ui/segmented";
import { Select } from "@/components/ui/select";
import { getLook } from "@/lib/api/appearance";
import { getDocumentView } from "@/lib/api/desk";
import type { Reply } from "@/lib/api/endpoint";
import { ApiError } from "@/lib/api/request";
import { adoptSiteLook, getOriginalPage, getSiteLook, trySiteLook } from "@/lib/api/site-look";
import type { Corrections } from "@/lib/core/legacy-site/look/corrections";
import type { Part } from "@/lib/core/legacy-site/look/template";
import { CorrectionBar } from "./correction-bar";
import { ElementPicker, type Positions } from "./element-picker";
import { PartList } from "./part-list";

function Pane({ heading, children }: { heading: string; children: ReactNode }): ReactNode {
  return (
    <div className="flex min-h-0 min-w-0 flex-col bg-surface">
      <p className="eyebrow shrink-0 border-b bg-canvas px-3 py-1.5">{heading}</p>
      {children}
    </div>
  );
}

interface TrialProps {
  trial: Reply<typeof trySiteLook>;
  learning: boolean;
  onCorrect: (corrections: Corrections) => void;
}

function Trial({ trial: { look: learnt, parts, articles }, learning, onCorrect }: TrialProps): ReactNode {
  const [wanted, setWanted] = useState<string>();
  const id = wanted ?? String(articles[0]?.documentId ?? 0);
  const [device, setDevice] = useState<Device>("desktop");
  const [correcting, setCorrecting] = useState<{ part: Part; picked?: Positions }>();
  const look = useLook().data;
  const adopted = useSiteLook().data?.look;
  const kept = { placeholderData: keepPreviousData, enabled: articles.length > 0 };
  const model = useApi(getDocumentView, { params: { id } }, kept).data?.forms?.legacy;
  const saved = useApi(getOriginalPage, { params: { id } }, kept).data?.original;
  const adopt = useApiMutation(adoptSiteLook, {
    success: "The preview now has the site's look",
    invalidates: [getLook, getSiteLook],
  });

  const { templates, corrections } = learnt;
  const pages = templates.reduce((sum, template) => sum + template.pages, 0);
  const inForce = look?.appearance.theme === "site" && JSON.stringify(adopted) === JSON.stringify(learnt);
  const pick = (picked: Positions): void => setCorrecting((now) => now && { ...now, picked });

  return (
    <div className="flex flex-col gap-3" aria-busy={learning}>
      <div className="flex flex-wrap items-center justify-between gap-3">
        <div className="min-w-0 flex-1 basis-72">
          <h2 className="font-semibold">The legacy site’s look</h2>
          <p className="text-sm text-muted">
            {plural(templates.length, "template")}, learnt from {plural(pages, "page")}. Choose a part to
            correct it. One without a place is still shown, next to the text.
          </p>
        </div>
        <Button
          variant={inForce ? "secondary" : "primary"}
          icon={inForce ? Check : undefined}
          disabled={inForce || templates.length === 0}
          loading={learning || adopt.isPending}
          onClick={() => adopt.mutate({ body: { corrections } })}
        >
          {inForce ? "Adopted" : "Adopt this look"}
        </Button>
      </div>
      {templates.length === 0 && (
        <Notice tone="warning">No saved page shows its article’s text. Choose Body, and point at it.</Notice>
      )}
      <PartList
        parts={parts}
        corrections={corrections}
        chosen={correcting?.part}
        onChoose={(part) => setCorrecting(part && { part })}
      />
      {correcting && saved && (
        <CorrectionBar
          {...correcting}
          picked={correcting.picked}
          root={saved.page.root}
          onPick={pick}
          isCorrected={corrections[correcting.part] !== undefined}
          onCorrect={(steps) => {
            onCorrect({ ...corrections, [correcting.part]: steps });
            setCorrecting(undefined);
          }}
        />
      )}
      <section aria-label="Comparison" className="card flex h-[calc(100dvh-8rem)] flex-col overflow-hidden">
        <div className="flex items-center justify-between gap-2 border-b p-2">
          <Select
            aria-label="Article to compare"
            className="w-96"
            value={id}
            options={articles.map(({ documentId, title }) => ({
              value: String(documentId),
              label: title.slice(0, 80) || "Untitled",
            }))}
            onChange={(value) => {
              setWanted(value);
              setCorrecting((now) => now && { part: now.part });
            }}
          />
          <Segmented
            label="Width"
            iconsOnly
            className="shrink-0"
            options={DEVICES}
            value={device}
            onChange={setDevice}
          />
        </div>
        <div className="grid min-h-0 flex-1 grid-rows-2 gap-px bg-line-strong md:grid-cols-2 md:grid-rows-1">
          <Pane heading="Saved page">
            {saved ? (
              <SavedPageFrame
                title="The saved page"
                saved={saved}
                device={device}
                scrollGroup="look"
                className="flex-1"
                overlay={(page) =>
                  correcting && <ElementPicker page={page} picked={correcting.picked} onPick={pick} />
                }
              />
            ) : (
              <PageSkeleton />
            )}
          </Pane>
          <Pane heading="Preview, from the export">
            {model && look ? (
              <ArticleFrame
                title="Article preview"
                model={model}
                look={{ ...look, appearance: { ...look.appearance, theme: "site" } }}
                siteLook={learnt}
                device={device}
                scrollGroup="look"
                className="flex-1"
              />
            ) : (
              <PageSkeleton />
            )}
          </Pane>
        </div>
      </section>
    </div>
  );
}

export function SiteLookScreen(): ReactNode {
  const mayAdopt = useMay("administer");
  const [corrections, setCorrections] = useState<Corrections>();
  const trial = useApi(
    trySiteLook,
    { body: { corrections } },
    { enabled: mayAdopt, placeholderData: keepPreviousData, refetchOnWindowFocus: false },
  );
  if (!mayAdopt) {
    return (
      <EmptyState icon={LayoutTemplate} title="Only an admin can adopt the site’s look">
        To see an article beside its saved page, open it and choose the view Original.
      </EmptyState>
    );
  }
  if (trial.error instanceof ApiError && trial.error.status === 409) {
    return (
      <EmptyState
        icon={LayoutTemplate}
        title="No page to learn from yet"
        action={<LinkButton href="/settings/saved-site">Go to the saved site</LinkButton>}
      >
        Galley learns the look from saved pages that are matched to articles. One page is enough to start.
      </EmptyState>
    );
  }
  return (
    <QueryState query={trial}>
      {(data) => <Trial trial={data} learning={trial.isPlaceholderData} onCorrect={setCorrections} />}
    </QueryState>
  );
}
