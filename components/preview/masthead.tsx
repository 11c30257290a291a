import type { ReactNode } from "react";
import { asObject } from "@/lib/core/format/json";
import { SAMPLE_PAPER } from "@/lib/demo/paper";
import { formatTime, momentOf } from "./format-time";
import { usePage } from "./page-context";
import { shown } from "./read-model";

const UNNAMED = { masthead: "The Archive", tagline: "" };

export function Masthead(): ReactNode {
  const { model, appearance } = usePage();
  const fallback = shown(model.document.id).startsWith(SAMPLE_PAPER.idPrefix) ? SAMPLE_PAPER : UNNAMED;
  const tagline = appearance.tagline || (appearance.masthead ? "" : fallback.tagline);
  const published = momentOf(asObject(model.document.metadata).published);
  return (
    <div className="masthead">
      <p className="masthead-name" dir="auto">
        {appearance.masthead || fallback.masthead}
      </p>
      <p className="masthead-line">
        {published && <bdi className="masthead-date">{formatTime(published, "day", appearance)}</bdi>}
        {tagline && <bdi className="masthead-tagline">{tagline}</bdi>}
      </p>
    </div>
  );
}
