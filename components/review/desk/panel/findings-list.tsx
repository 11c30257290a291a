"use client";
import { CircleCheck, Merge, PencilLine, WandSparkles } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { resolutionWords } from "@/components/review/causes/resolution-words";
import { causeHref, gapHref } from "@/components/shell/links";
import { Badge } from "@/components/ui/badge";
import { Button, LinkButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { plural } from "@/components/ui/format";
import { LevelBadge } from "@/components/ui/status-badges";
import type { Part } from "@/lib/api/edits";
import type { FixOffer } from "@/lib/api/findings";
import { ItemHeading, SelectableItem } from "./selectable-item";
import type { ListedFinding, Panel } from "./use-panel";

export interface Repairs {
  fix(finding: ListedFinding, offer: FixOffer): void;
  edit(part: Part): void;
}

interface Props {
  panel: Panel;
  batchId: string;
  /** Absent when the article is read-only. */
  repairs: Repairs | undefined;
}

function FindingItem({ finding, panel, batchId, repairs }: Props & { finding: ListedFinding }): ReactNode {
  const { id, level, cause, settled, part, fixes = [] } = finding;
  const selected = panel.selected?.id === id;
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
      <p className={selected ? "relative" : "line-clamp-3 text-muted"}>
        {settled ? resolutionWords(settled) : finding.message}
      </p>
      {selected && finding.sample && (
        <p dir="auto" className="relative rounded-md border bg-surface px-2 py-1 font-mono text-xs">
          {finding.sample}
        </p>
      )}
      <div className="flex flex-wrap items-center gap-1.5 *:relative empty:hidden">
        {repairs &&
          fixes.slice(0, selected ? undefined : 1).map((offer) => (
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

export function FindingsList(props: Props): ReactNode {
  const { findings, quiet, quietShown, showQuiet } = props.panel;
  const list = (items: ListedFinding[], label: string): ReactNode => (
    <ul aria-label={label} className="divide-y border-b">
      {items.map((finding) => (
        <FindingItem key={finding.id} finding={finding} {...props} />
      ))}
    </ul>
  );
  const notes = quiet.filter(({ settled }) => !settled).length;
  const hidden = [
    notes && plural(notes, "note"),
    quiet.length - notes && plural(quiet.length - notes, "settled gap"),
  ];
  return (
    <>
      {findings.length > 0 ? (
        list(findings, "Findings")
      ) : (
        <EmptyState icon={CircleCheck} title="Nothing to flag">
          The checks found no error, warning or open gap.
        </EmptyState>
      )}
      {quiet.length > 0 && (
        <div className="p-2 text-center">
          <Button size="sm" variant="ghost" aria-expanded={quietShown} onClick={() => showQuiet(!quietShown)}>
            {quietShown ? "Hide" : "Show"} {hidden.filter(Boolean).join(" and ")}
          </Button>
        </div>
      )}
      {quietShown && quiet.length > 0 && list(quiet, "Notes and settled gaps")}
    </>
  );
}
