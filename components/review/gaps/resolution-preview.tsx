"use client";
import { keepPreviousData } from "@tanstack/react-query";
import clsx from "clsx";
import { ChevronLeft, ChevronRight } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { ProposalDifferences } from "@/components/archive/differences/proposal-differences";
import { IconButton } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Diff } from "@/components/ui/diff";
import { plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { QueryState } from "@/components/ui/query-state";
import type { Resolution } from "@/lib/api/findings";
import { previewResolution, type ResolutionExample } from "@/lib/api/gaps";
import { exampleHref } from "./gap-search";

/** Markup as text, with the tags tinted so that the words stand out. */
function Source({ text }: { text: string }): ReactNode {
  return text.split(/(<[^<>]*>)/).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <span key={index} className="text-gap">
        {part}
      </span>
    ),
  );
}

function Side({ title, snippets }: { title: string; snippets: ResolutionExample["before"] }): ReactNode {
  return (
    <div className="flex min-w-0 flex-col gap-2">
      <h3 className="eyebrow">{title}</h3>
      {snippets.length === 0 && (
        <p className="rounded-md border border-dashed px-3 py-2 text-sm text-muted italic">Nothing</p>
      )}
      {snippets.map(({ label, text }, index) => (
        <div key={index} className="rounded-md border bg-sunken/50 px-3 py-2">
          <p className="mb-0.5 text-xs font-medium text-muted wrap-anywhere">{label}</p>
          <p dir="auto" className="font-mono text-xs leading-5 whitespace-pre-wrap wrap-anywhere">
            <Source text={text} />
          </p>
        </div>
      ))}
    </div>
  );
}

function Comparison({ example: { before, after, errors } }: { example: ResolutionExample }): ReactNode {
  const [was, is] = [before[0], after[0]];
  const edited = was && is && before.length + after.length === 2 && was.label === is.label;
  return (
    <>
      {errors.map((error) => (
        <Notice key={error} tone="warning" title="This article would be blocked">
          {error}
        </Notice>
      ))}
      {edited ? (
        <Diff
          before={was.text}
          after={is.text}
          className="[&_[dir]]:font-mono [&_[dir]]:text-xs [&_[dir]]:leading-5"
        />
      ) : was || is ? (
        <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
          <Side title="Before" snippets={before} />
          <Side title="After" snippets={after} />
        </div>
      ) : (
        errors.length === 0 && <Notice>Nothing changes: it is sent as it is.</Notice>
      )}
    </>
  );
}

interface Props {
  cause: string;
  resolution: Resolution;
  batch: string | undefined;
  inForce: boolean;
}

/** What the chosen resolution does to real articles, worked out by the code that writes the export. */
export function ResolutionPreview({ inForce, ...body }: Props): ReactNode {
  const query = useApi(previewResolution, { body }, { placeholderData: keepPreviousData });
  const [position, setPosition] = useState(0);
  const { examples = [], approved = 0 } = query.data ?? {};
  const index = position % Math.max(1, examples.length);
  const example = examples[index];
  const pager = examples.length > 1 && (
    <>
      <IconButton
        size="sm"
        label="Previous example"
        icon={ChevronLeft}
        onClick={() => setPosition(index + examples.length - 1)}
      />
      <span aria-live="polite" className="text-sm text-muted tabular-nums">
        {index + 1} of {examples.length}
      </span>
      <IconButton size="sm" label="Next example" icon={ChevronRight} onClick={() => setPosition(index + 1)} />
    </>
  );
  const source = example && (
    <>
      In{" "}
      <Link className="link" href={exampleHref(example, body.cause, body.batch)}>
        {example.title || "an untitled document"}
      </Link>
    </>
  );
  return (
    <Section title="Before and after" description={source} actions={pager}>
      <QueryState query={query}>
        {() => (
          <div
            aria-busy={query.isPlaceholderData}
            className={clsx("flex flex-col gap-3", query.isPlaceholderData && "animate-pulse")}
          >
            {approved > 0 && !inForce && (
              <Notice tone="warning">
                This gap is in {plural(approved, "approved article")}. An approval lapses if the article’s
                output changes.
              </Notice>
            )}
            <ProposalDifferences proposal={body} />
            {example ? <Comparison example={example} /> : <Notice>No article has this gap now.</Notice>}
          </div>
        )}
      </QueryState>
    </Section>
  );
}
