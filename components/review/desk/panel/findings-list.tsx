"use client";
import { ChevronDown, ChevronRight, CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty-state";
import { plural } from "@/components/ui/format";
import { FindingCard, type CardProps } from "./finding-card";
import { cardKey, type Card, type Fold } from "./sort-findings";

export type { Repairs } from "./finding-card";

function Cards({ cards, label, ...props }: CardProps & { cards: Card[]; label: string }): ReactNode {
  return (
    <ul aria-label={label} className="divide-y border-b">
      {cards.map((card) => (
        <FindingCard key={cardKey(card[0])} card={card} {...props} />
      ))}
    </ul>
  );
}

function Folded({
  fold,
  label,
  heading,
  ...props
}: CardProps & { fold: Fold; label: string; heading: string }): ReactNode {
  const { cards, unfolded, unfold } = props.panel;
  if (cards[fold].length === 0) return null;
  const Chevron = unfolded[fold] ? ChevronDown : ChevronRight;
  return (
    <>
      <button
        type="button"
        aria-expanded={unfolded[fold]}
        onClick={() => unfold(fold, !unfolded[fold])}
        className="flex w-full items-center gap-1.5 border-b px-3 py-2.5 text-left text-sm text-muted -outline-offset-2 hover:bg-hover/60 hover:text-ink"
      >
        <Chevron /> {heading}
      </button>
      {unfolded[fold] && <Cards cards={cards[fold]} label={label} {...props} />}
    </>
  );
}

export function FindingsList(props: CardProps): ReactNode {
  const { main, gaps, quiet } = props.panel.cards;
  const notes = quiet.filter(([{ settled }]) => !settled).length;
  const quietOnes = [
    notes && plural(notes, "note"),
    quiet.length - notes && plural(quiet.length - notes, "settled gap"),
  ];
  return (
    <>
      {main.length > 0 ? (
        <Cards cards={main} label="Findings" {...props} />
      ) : (
        <div className={gaps.length + quiet.length > 0 ? "border-b" : undefined}>
          <EmptyState icon={CircleCheck} title="Nothing to flag">
            {gaps.length > 0
              ? "The checks found no error or warning. The gaps below need nothing from you."
              : "The checks found no error, warning or open gap."}
          </EmptyState>
        </div>
      )}
      <Folded fold="gaps" label="Gaps" heading={`${plural(gaps.length, "gap")} for a developer`} {...props} />
      <Folded
        fold="quiet"
        label="Notes and settled gaps"
        heading={quietOnes.filter(Boolean).join(" and ")}
        {...props}
      />
    </>
  );
}
