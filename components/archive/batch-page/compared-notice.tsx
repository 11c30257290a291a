"use client";
import { GitCompareArrows } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { LinkButton } from "@/components/ui/button";
import { formatNumber, plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { getBatchCompared, type Compared } from "@/lib/api/legacy-site";

export const comparedSentence = ({ articles, compared, matching }: Compared): string =>
  `${formatNumber(compared)} of ${plural(articles, "article")} ${compared === 1 ? "was compared with its" : "were compared with their"} page, and ${formatNumber(matching)} ${matching === 1 ? "matches" : "match"}.`;

function restOf(differing: number, open: number): string {
  if (differing === 0) return "";
  if (open === 0) return "Every difference has been dealt with.";
  return `${plural(open, "article")} still ${open === 1 ? "lacks something that its page shows" : "lack something that their pages show"}.`;
}

/** Shows nothing until there is a saved site. */
export function ComparedNotice({ batch }: { batch: string }): ReactNode {
  const { data } = useApi(
    getBatchCompared,
    { params: { id: batch } },
    { refetchInterval: ({ state }) => (state.data?.comparing ? 2000 : false) },
  );
  if (!data?.counts) return null;
  const { counts, open, comparing } = data;
  return (
    <Notice
      tone={open > 0 ? "warning" : "neutral"}
      icon={GitCompareArrows}
      title={comparedSentence(counts)}
      action={
        <div className="flex gap-2">
          {open > 0 && (
            <LinkButton size="sm" href={`/batches/${batch}/causes`}>
              See what was lost
            </LinkButton>
          )}
          <LinkButton size="sm" href="/settings/saved-site">
            Saved site
          </LinkButton>
        </div>
      }
    >
      {comparing ? "The comparison is still running." : restOf(counts.compared - counts.matching, open)}
    </Notice>
  );
}
