import { useState, type ReactNode } from "react";
import { ArticleFrame } from "@/components/preview/article-frame";
import { DEVICES, type Device } from "@/components/preview/devices";
import { Segmented } from "@/components/ui/segmented";
import { Select } from "@/components/ui/select";
import type { Look } from "@/lib/api/appearance";
import type { TrialArticle } from "./use-trial-article";

export function LivePreview({
  look,
  article: { model, ...choice },
}: {
  look: Look;
  article: TrialArticle;
}): ReactNode {
  const [device, setDevice] = useState<Device>("fit");
  return (
    <section
      aria-label="Preview"
      className="card flex h-[calc(100dvh-5rem)] flex-col overflow-hidden lg:sticky lg:top-16"
    >
      <div className="flex items-center justify-between gap-2 border-b p-2">
        <Select aria-label="Article to preview" className="w-72" {...choice} />
        <Segmented
          label="Width"
          iconsOnly
          className="shrink-0"
          options={DEVICES}
          value={device}
          onChange={setDevice}
        />
      </div>
      <ArticleFrame title="Article preview" model={model} look={look} device={device} className="flex-1" />
    </section>
  );
}
