import { Palette } from "lucide-react";
import type { ReactNode } from "react";
import { comparedSentence } from "@/components/archive/batch-page/compared-notice";
import { LinkButton } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { formatNumber, plural } from "@/components/ui/format";
import { Progress } from "@/components/ui/progress";
import { FlushStats, Stat } from "@/components/ui/stat";
import type { LegacySite, SiteSummary } from "@/lib/api/legacy-site";

const METHODS = { address: "by address", canonical: "by canonical link", title: "by title", text: "by text" };
const REASONS = {
  not_saved: "not saved",
  no_address: "with no address",
  broken_page: "broken",
  other_content: "showing something else",
};

function breakdown(
  { outcomes }: SiteSummary,
  words: Partial<Record<keyof SiteSummary["outcomes"], string>>,
): string {
  return Object.entries(words)
    .flatMap(([outcome, label]) => {
      const count = outcomes[outcome as keyof typeof outcomes];
      return count ? [`${formatNumber(count)} ${label}`] : [];
    })
    .join(", ");
}

function Counts({ summary }: { summary: SiteSummary }): ReactNode {
  const { pages, copies, articles, compared, matching, pagesWithoutArticle } = summary;
  const differing = compared - matching;
  return (
    <FlushStats>
      <Stat
        label="Pages saved"
        value={pages}
        hint={copies > 0 && `and ${plural(copies, "copy", "copies")}`}
      />
      <Stat label="Articles with a page" value={compared} hint={breakdown(summary, METHODS)} />
      <Stat
        label="Articles that differ"
        value={differing}
        tone={differing > 0 ? "warning" : undefined}
        hint="as uploaded"
        href={differing > 0 ? "/causes" : undefined}
      />
      <Stat label="Articles without a page" value={articles - compared} hint={breakdown(summary, REASONS)} />
      <Stat
        label="Pages without an article"
        value={pagesWithoutArticle}
        tone={pagesWithoutArticle > 0 ? "warning" : undefined}
      />
    </FlushStats>
  );
}

export function MatchSummary({ site: { summary, comparing } }: { site: LegacySite }): ReactNode {
  const sentence =
    summary &&
    (summary.articles > 0
      ? comparedSentence(summary)
      : "Each batch that you upload will be compared with these pages.");
  return (
    <Section
      flush
      title="Articles and their pages"
      description={sentence}
      actions={
        summary &&
        summary.compared > 0 && (
          <LinkButton size="sm" icon={Palette} href="/settings/appearance/site-look">
            The site’s look
          </LinkButton>
        )
      }
    >
      {comparing && (
        <Progress
          className="px-4 py-3"
          label={
            comparing.total > 0
              ? "Comparing articles with their pages"
              : "Reading the pages, and learning how they are built"
          }
          value={comparing.total > 0 ? comparing.done : undefined}
          max={comparing.total}
          detail={
            comparing.total > 0 ? `${formatNumber(comparing.done)} of ${formatNumber(comparing.total)}` : ""
          }
        />
      )}
      {summary && summary.pages > 0 && <Counts summary={summary} />}
    </Section>
  );
}
