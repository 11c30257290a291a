import clsx from "clsx";
import { CircleHelp, FlaskConical, Globe } from "lucide-react";
import type { ReactNode } from "react";
import { CopyButton } from "@/components/ui/copy-button";
import { formatDate, formatDateTime } from "@/components/ui/format";
import type { LiveCopy } from "@/lib/api/documents";
import { liveLabel, liveSentence } from "./live-words";

function LiveIcon({ copy: { confirmed, targetKind } }: { copy: LiveCopy }): ReactNode {
  const Icon = !confirmed ? CircleHelp : targetKind === "sandbox" ? FlaskConical : Globe;
  const tone = !confirmed ? "text-warning" : targetKind !== "sandbox" && "text-success";
  return <Icon className={clsx("size-3.5 shrink-0", tone)} />;
}

/** One line for a row of a list. It names the copy that matters most. */
export function LiveLine({ live }: { live: LiveCopy[] }): ReactNode {
  const [copy] = live;
  if (!copy) return null;
  return (
    <p className="flex items-center gap-1 text-xs text-muted" title={live.map(liveSentence).join("\n")}>
      <LiveIcon copy={copy} />
      <span className="truncate">
        <span className="font-medium text-ink">{liveLabel(copy)}</span>
        {copy.since && ` · ${formatDate(copy.since)}`}
        {copy.graflyId && ` · ${copy.graflyId}`}
      </span>
    </p>
  );
}

/** Every copy, for the article's own page. */
export function LiveFacts({ live }: { live: LiveCopy[] }): ReactNode {
  if (live.length === 0) return null;
  return (
    <ul aria-label="Where it is live" className="flex flex-col gap-1.5 rounded-md bg-sunken px-2.5 py-1.5">
      {live.map((copy) => (
        <li key={copy.targetId} className="wrap-anywhere">
          <p className="flex items-center gap-1.5 font-medium">
            <LiveIcon copy={copy} /> {liveLabel(copy)}
          </p>
          {copy.since && <p className="text-xs text-muted">Since {formatDateTime(copy.since)}</p>}
          {copy.graflyId && (
            <p className="flex items-center justify-between gap-1 text-xs text-muted">
              <span>
                Graf.ly id <code className="text-[0.6875rem]">{copy.graflyId}</code>
              </span>
              <CopyButton iconOnly label={`Copy the id on ${copy.targetName}`} text={copy.graflyId} />
            </p>
          )}
        </li>
      ))}
    </ul>
  );
}
