"use client";
import clsx from "clsx";
import { useMemo, type ReactNode } from "react";
import { Diff } from "@/components/ui/diff";
import type { Finding } from "@/lib/api/findings";
import { ReadRuns } from "./read-contrast";
import { contrastMarkup, isMarkup, readMarkup } from "./read-markup";

/** These findings are in plain text, where readers see tags and entities as they are written. */
const isLiteral = (cause = ""): boolean => cause.startsWith("markup-in-plain-text");

function Code({ children }: { children: ReactNode }): ReactNode {
  return (
    <details className="relative text-xs text-muted">
      <summary className="w-fit cursor-pointer py-1 hover:text-ink">Show the HTML</summary>
      <div className="font-mono text-ink">{children}</div>
    </details>
  );
}

interface Props {
  before: string;
  after: string;
  cause?: string;
  className?: string;
}

/** A change to some text as readers would see it. Its HTML shows only on request. */
export function FixDiff({ before, after, cause, className }: Props): ReactNode {
  const hasMarkup = !isLiteral(cause) && (isMarkup(before) || isMarkup(after));
  const reading = useMemo(
    () => (hasMarkup ? contrastMarkup(before, after) : null),
    [hasMarkup, before, after],
  );
  if (!hasMarkup) return <Diff before={before} after={after} className={className} />;
  return (
    <div className={className}>
      {reading ? (
        <div className="divide-y rounded-md border bg-surface text-sm">
          {(["Before", "After"] as const).map((side) => (
            <div key={side} className="flex gap-3 px-3 py-2">
              <span className="w-10 shrink-0 text-xs leading-5 text-muted">{side}</span>
              <span dir="auto" className="min-w-0 flex-1 whitespace-pre-wrap wrap-anywhere">
                <ReadRuns side={side} runs={reading[side === "Before" ? "before" : "after"][0]?.runs ?? []} />
              </span>
            </div>
          ))}
        </div>
      ) : (
        <p className="text-sm text-muted">
          The words, links and pictures stay. Only the code behind them changes.
        </p>
      )}
      <Code>
        <Diff before={before} after={after} />
      </Code>
    </div>
  );
}

/** The passage that a finding is about, unless its message already quotes it. */
export function FindingSample({
  finding: { sample, cause, message },
  className,
}: {
  finding: Pick<Finding, "sample" | "cause" | "message">;
  className?: string;
}): ReactNode {
  if (!sample || message.includes(sample)) return null;
  const hasMarkup = !isLiteral(cause) && isMarkup(sample);
  const runs = hasMarkup ? readMarkup(sample).filter(({ kind }) => kind !== "address") : [];
  const box = "rounded-md border bg-surface px-2 py-1 wrap-anywhere";
  return (
    <div className={className}>
      {(!hasMarkup || runs.length > 0) && (
        <p dir="auto" className={clsx(box, "text-sm")}>
          {hasMarkup ? (
            <ReadRuns side="Before" runs={runs.map((run) => ({ ...run, changed: false }))} />
          ) : (
            sample
          )}
        </p>
      )}
      {hasMarkup && (
        <Code>
          <p className={box}>{sample}</p>
        </Code>
      )}
    </div>
  );
}
