import type { ReactNode } from "react";

/** Plain text in which a search has marked some parts. */
export function MarkedText({ parts }: { parts: { text: string; marked: boolean }[] }): ReactNode {
  return parts.map(({ text, marked }, index) =>
    marked ? (
      <mark key={index} className="rounded-xs bg-warning-fill/30 text-ink">
        {text}
      </mark>
    ) : (
      text
    ),
  );
}
