"use client";
import clsx from "clsx";
import { Check, ChevronRight, WandSparkles, Wrench } from "lucide-react";
import { useEffect, useRef, type ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { formatYears, plural } from "@/components/ui/format";
import { Meter } from "@/components/ui/meter";
import { LevelBadge, LEVELS } from "@/components/ui/status-badges";
import type { Cause } from "@/lib/api/causes";
import { CauseDetail } from "./cause-detail";
import { resolutionWords } from "./resolution-words";

function Remedy({ cause }: { cause: Cause }): ReactNode {
  if (cause.resolution) {
    return (
      <Badge tone="success" icon={Check}>
        {resolutionWords(cause.resolution)}
      </Badge>
    );
  }
  if (cause.safe > 0) return <Badge icon={WandSparkles}>Safe fix</Badge>;
  return cause.fixable > 0 && <Badge icon={Wrench}>Fix offered</Badge>;
}

/** Hidden from screen readers, because each row says the same in words. */
export function CauseColumns(): ReactNode {
  return (
    <div aria-hidden className="flex gap-3 border-b px-4 py-2 text-xs font-medium text-muted max-md:hidden">
      <span className="w-26 pl-6">Level</span>
      <span className="flex-1">Cause</span>
      <span className="w-20 text-right">Years</span>
      <span className="w-34 text-right">Reach</span>
      <span className="w-31 text-right">Share of articles</span>
    </div>
  );
}

interface Props {
  cause: Cause;
  articles: number;
  batch?: string;
  frozen?: boolean;
  open: boolean;
  onToggle: () => void;
}

export function CauseRow({ cause, articles, open, onToggle, ...scope }: Props): ReactNode {
  const heading = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (open) heading.current?.scrollIntoView({ block: "nearest" });
  }, [open]);
  return (
    <li>
      <button
        ref={heading}
        type="button"
        aria-expanded={open}
        onClick={onToggle}
        className="flex w-full scroll-mt-16 scroll-mb-80 flex-wrap items-center gap-x-3 gap-y-1.5 px-4 py-2.5 text-left text-sm -outline-offset-2 hover:bg-hover/60"
      >
        <span className="flex w-26 shrink-0 items-center gap-2">
          <ChevronRight className={clsx("text-faint transition-transform", open && "rotate-90")} />
          <LevelBadge level={cause.level} />
        </span>{" "}
        <span className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2 gap-y-1 max-sm:order-last max-sm:basis-full max-sm:pl-6">
          <span className="font-medium wrap-anywhere">{cause.title}</span> <Remedy cause={cause} />
        </span>{" "}
        <span className="w-20 text-right text-muted tabular-nums max-md:hidden">
          {formatYears(cause.firstYear, cause.lastYear)}
        </span>{" "}
        <span className="ml-auto w-34 text-right tabular-nums">{plural(cause.documents, "document")}</span>{" "}
        <span className="max-sm:hidden">
          <Meter
            part={cause.documents}
            whole={articles}
            tone={cause.resolution ? "neutral" : LEVELS[cause.level].tone}
          />
        </span>
      </button>
      {open && <CauseDetail cause={cause} {...scope} />}
    </li>
  );
}
