import { keepPreviousData } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import { useApi } from "@/components/api/use-api";
import { getDocumentView } from "@/lib/api/desk";
import { listDocuments } from "@/lib/api/documents";
import type { PreviewModel } from "@/lib/api/preview";
import { SAMPLE_PAPER } from "@/lib/demo/paper";
import { sampleModel } from "./sample-model";

const SAMPLES = [
  { value: "last-boats-out", label: "Sample: a feature" },
  { value: "storm-live", label: "Sample: a live blog" },
  { value: "year-on-the-water", label: "Sample: a gallery" },
  { value: "in-praise-of-february", label: "Sample: a column" },
  { value: "noite-de-sao-pedro", label: "Sample: Portuguese, near midnight" },
  { value: "arabic-library", label: "Sample: right to left" },
] as const;

export interface TrialArticle {
  model: PreviewModel;
  value: string;
  options: { value: string; label: string }[];
  onChange: (value: string) => void;
}

/** The article on which settings are tried: one of the sample's, or one from the archive. */
export function useTrialArticle(): TrialArticle {
  const [value, onChange] = useState<string>(SAMPLES[0].value);
  const isOwn = /^\d+$/.test(value);
  const listed = useApi(listDocuments, { query: { limit: 70 } }).data?.documents ?? [];
  const view = useApi(
    getDocumentView,
    { params: { id: value } },
    { enabled: isOwn, placeholderData: keepPreviousData },
  );
  const sample = useMemo(() => sampleModel(isOwn ? SAMPLES[0].value : value), [isOwn, value]);

  const own = listed
    .filter(({ articleId }) => !articleId?.startsWith(SAMPLE_PAPER.idPrefix))
    .map(({ id, title }) => ({ value: String(id), label: title.slice(0, 70) || "Untitled" }));
  return {
    model: (isOwn && view.data?.forms?.legacy) || sample,
    value,
    options: [...SAMPLES, ...own],
    onChange,
  };
}
