"use client";
import { ChevronLeft, ChevronRight, CircleCheck, Merge, PencilLine, WandSparkles } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { FindingSample } from "@/components/archive/fixes/fix-diff";
import { resolutionWords } from "@/components/review/causes/resolution-words";
import { causeHref, gapHref } from "@/components/shell/links";
import { Badge } from "@/components/ui/badge";
import { Button, LinkButton } from "@/components/ui/button";
import { formatNumber, plural } from "@/components/ui/format";
import { LevelBadge } from "@/components/ui/status-badges";
import type { Part } from "@/lib/api/edits";
import type { FixOffer } from "@/lib/api/findings";
import { ItemHeading, SelectableItem } from "./selectable-item";
import type { Card, ListedFinding } from "./sort-findings";
import { neighbour, type Panel } from "./use-panel";

export interface Repairs {
  fix(finding: ListedFinding, offer: FixOffer): void;
  edit(part: Part): void;
}

export interface CardProps {
  panel: Panel;
  batchId: string;
  /** Absent when the article is read-only. */
  repairs: Repairs | undefined;
}

function Places({ card, panel }: { card: Card; panel: Panel }): ReactNode {
  const at = card.findIndex(({ id }) => id === panel.selected?.id);
  const step = (by: 1 | -1) => (): void =>
    panel.select((neighbour(card, panel.selected?.id, by) ?? card[0]).id);
  return (
    <div className="-my-1 -mr-2 flex items-center text-xs text-muted tabular-nums *:[button]:relative">
      <span aria-live="polite" className="flex-1 font-medium">
        {at < 0 ? `In ${plural(card.length, "place")}` : `Place ${at + 1} of ${formatNumber(card.length)}`}
      </span>
      <Button size="sm" variant="ghost" icon={ChevronLeft} aria-label="Previous place" onClick={step(-1)} />
      <Button size="sm" variant="ghost" icon={ChevronRight} aria-label="Next place" onClick={step(1)} />
    </div>
  );
}

/** One cause. Its message and buttons are those of the selected place, or else of the first. */
export function FindingCard({ card, panel, batchId, repairs }: CardProps & { card: Card }): ReactNode {
  const current = card.find(({ id }) => id === panel.selected?.id);
  const finding = current ?? card[0];
  const { id, level, cause, settled, part, fixes = [] } = finding;
  const selected = current !== undefined;
  return (
    <SelectableItem selected={selected}>
      <div className="flex items-start gap-2">
        <ItemHeading onSelect={() => panel.select(id)}>{finding.causeTitle}</ItemHeading>
        {settled && level !== "error" ? (
          <Badge tone="success" icon={CircleCheck}>
            Settled
          </Badge>
        ) : (
          <LevelBadge level={level} />
        )}
      </div>
      {card.length > 1 && <Places card={card} panel={panel} />}
      <p className={selected ? "relative" : "line-clamp-3 text-muted"}>
        {settled ? resolutionWords(settled) : finding.message}
      </p>
      {selected && <FindingSample finding={finding} className="relative" />}
      <div className="flex flex-wrap items-center gap-1.5 *:relative empty:hidden">
        {repairs &&
          fixes
            .filter(({ among }, index) => selected || index === 0 || among)
            .map((offer) => (
              <Button
                key={offer.kind}
                size="sm"
                icon={WandSparkles}
                className="max-w-full"
                onClick={() => repairs.fix(finding, offer)}
              >
                <span className="truncate">{offer.label}</span>
              </Button>
            ))}
        {repairs && part && (selected || (fixes.length === 0 && level !== "gap")) && (
          <Button size="sm" icon={PencilLine} onClick={() => repairs.edit(part)}>
            Edit
          </Button>
        )}
        {repairs && finding.rule === "duplicate-name" && (
          <LinkButton
            size="sm"
            icon={Merge}
            href={`/library/${cause.endsWith(":author") ? "authors" : "taxonomies"}?show=duplicates`}
          >
            Merge in the library
          </LinkButton>
        )}
        {selected && (
          <Link
            href={level === "gap" || settled ? gapHref(cause) : causeHref(cause, batchId)}
            className="link ml-auto text-xs"
          >
            {level === "gap" || settled ? "Open on the gap board" : "All with this cause"}
          </Link>
        )}
      </div>
    </SelectableItem>
  );
}
