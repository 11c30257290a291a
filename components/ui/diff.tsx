"use client";
import clsx from "clsx";
import { useMemo, type ReactNode } from "react";
import { diffParts, type DiffPart } from "./diff-parts";

function Side({ label, parts }: { label: string; parts: DiffPart[] }): ReactNode {
  return (
    <div className="flex gap-3 px-3 py-2">
      <span className="w-10 shrink-0 text-xs leading-5 text-muted">{label}</span>
      <span dir="auto" className="min-w-0 flex-1 whitespace-pre-wrap wrap-anywhere">
        {parts.every((part) => !part.text) && <span className="text-muted italic">Nothing</span>}
        {parts.map(({ text, kind }, index) =>
          kind === "same" ? (
            text
          ) : kind === "added" ? (
            <ins key={index} className="rounded-xs bg-success-soft text-success no-underline">
              {text}
            </ins>
          ) : (
            <del key={index} className="rounded-xs bg-danger-soft text-danger no-underline">
              {text}
            </del>
          ),
        )}
      </span>
    </div>
  );
}

export function Diff({
  before,
  after,
  className,
}: {
  before: string;
  after: string;
  className?: string;
}): ReactNode {
  const parts = useMemo(() => diffParts(before, after), [before, after]);
  return (
    <div className={clsx("divide-y rounded-md border bg-surface text-sm", className)}>
      <Side label="Before" parts={parts.filter((part) => part.kind !== "added")} />
      <Side label="After" parts={parts.filter((part) => part.kind !== "removed")} />
    </div>
  );
}
